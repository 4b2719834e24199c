using HighwayPricing.Results;
using HighwayPricing.Running;

namespace HighwayPricing;

/// <summary>A tariff, what it earns, and a proof of how much any allowed tariff could earn.</summary>
public sealed class HighwaySolution : HighwayMeasurement
{
    /// <param name="prices">One for each of the form's items; in the plain form, a toll for each segment.</param>
    internal HighwaySolution(HighwayInstance instance, IReadOnlyList<decimal> prices, RunRecord run, decimal? baseFare = null)
        : base(instance, instance.FaresOf(prices, baseFare ?? instance.BaseFare, instance.Rules)) => Run = run;

    /// <summary>Optimal, WithinEpsilon, TimeLimit or Feasible. It is text, so that it stays readable in JSON.</summary>
    public string Status => Run.Status.ToString();

    public decimal UpperBound => Run.UpperBound;

    public double Gap => SolverResult.GapOf(ObjectiveValue, UpperBound);

    public string Method => Run.Method.ToString();

    public double Epsilon => Run.Epsilon;

    public TimeSpan Elapsed => Run.Elapsed;

    public HighwayDissection? Dissection => Run.Dissection;

    // These four were released as members of this type, and so stay declared here.
    public new decimal? Step => base.Step;

    public new decimal MinimumToll => base.MinimumToll;

    public new decimal? MaximumToll => base.MaximumToll;

    public new RowCollection<HighwaySegment> Segments => base.Segments;

    /// <summary>Revenue or Served: the property that the bound, the gap and epsilon are about.</summary>
    public string Objective => Run.Aim.MaximisesTraffic ? nameof(Served) : nameof(Revenue);

    public decimal? MinimumTraffic => Run.Aim.MinimumTraffic;

    public decimal? TargetRevenue => Run.Aim.TargetRevenue;

    /// <summary>The share of today's revenue that the study had to gain, if its target was given so.</summary>
    public decimal? RevenueGain => Run.Study?.RevenueGain;

    /// <summary>The share of today's traffic that the study could lose, if its target was given so.</summary>
    public decimal? TrafficLoss => Run.Study?.TrafficLoss;

    internal decimal ObjectiveValue => Run.Aim.MaximisesTraffic ? Served : Revenue;

    internal RunRecord Run { get; set; }
}

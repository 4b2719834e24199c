using HighwayPricing.Model;
using HighwayPricing.Planning;
using HighwayPricing.Results;

namespace HighwayPricing.Formats.Report;

/// <summary>A set of driver rows. Tariffs for the same one are options; tariffs for different ones can be compared only in per cent.</summary>
internal sealed class Audience
{
    private const int MostDigits = 12, MostPercentPlaces = 10;

    /// <param name="results">All for the same rows.</param>
    public Audience(IReadOnlyList<HighwayMeasurement> results, ReportOptions options)
    {
        HighwayInstance instance = results[0].Instance;
        IsModelled = Array.Exists(instance.Rows, row => row.Spread > 0);
        Target = Target.Of(results);
        Figures = IsModelled ? Figures.Forecasts with { Digits = DigitsFor(results) } : Figures.Invariant;
        if (options.OldFaresOf(instance) is Fares oldFares)
        {
            Before = Earnings.Of(instance.Network, instance.Rows, oldFares.PaidBy);
            Uniform = new UniformChange(instance.Rows, oldFares, options.Cancellation);
        }
    }

    /// <summary>Whether demand is a model, so that every figure is a forecast.</summary>
    public bool IsModelled { get; }

    public Target? Target { get; }

    /// <summary>For totals.</summary>
    public Figures Figures { get; }

    /// <summary>Null where there is nothing to count against.</summary>
    public Earnings? Before { get; }

    /// <inheritdoc cref="Before"/>
    public UniformChange? Uniform { get; }

    public string RevenueBefore => Figures.Counted(Before!.Revenue).Sum(Before.Revenue);

    public string TrafficBefore => Figures.Counted(Before!.Served).Count(Before.Served);

    /// <summary>The target as a change from before, in per cent.</summary>
    public double? TargetPercent => Before is null || Target is null ? null : TripChange.Percent(Target.FigureOf(Before), Target.Least);

    /// <summary>In per cent; null where there is nothing to count against.</summary>
    public string? RevenueChange(Earnings after) =>
        Before is null ? null : Figures.Change(TripChange.Percent(Before.Revenue, after.Revenue), PlacesFor(after, isRevenue: true));

    /// <inheritdoc cref="RevenueChange"/>
    public string? TrafficChange(Earnings after) =>
        Before is null ? null : Figures.Change(TripChange.Percent(Before.Served, after.Served), PlacesFor(after, isRevenue: false));

    /// <summary>The decimals of a change in per cent. One that misses the target gets enough to show it: +4.96 %, and not +5.0 %.</summary>
    public int PlacesFor(Earnings after, bool isRevenue)
    {
        if (Target?.IsRevenue != isRevenue || Target.IsMetBy(after) || TargetPercent is not double wanted)
        {
            return 1;
        }

        double reached = TripChange.Percent(Target.FigureOf(Before!), Target.FigureOf(after))!.Value;
        int places = 1;
        double Shown(double percent) => Math.Round(percent, places, MidpointRounding.AwayFromZero);
        while (places < MostPercentPlaces && Shown(reached) >= Math.Min(wanted, Shown(wanted)))
        {
            places++;
        }

        return places;
    }

    /// <summary>As few as keep every figure that misses the target, and every bound that does, below the target as it is shown.</summary>
    private int DigitsFor(IReadOnlyList<HighwayMeasurement> results)
    {
        if (Target is not Target target)
        {
            return Figures.ForecastDigits;
        }

        IEnumerable<decimal> bounds = results.OfType<HighwaySolution>()
            .Where(solution => solution.Run.Aim.MaximisesTraffic != target.IsRevenue).Select(solution => solution.UpperBound);
        decimal nearestMiss = results.Select(result => target.FigureOf(result.Earnings)).Concat(bounds)
            .Where(figure => figure < target.Least).DefaultIfEmpty(-1).Max();
        int digits = Figures.ForecastDigits;
        while (digits < MostDigits
            && Figures.Round(nearestMiss, digits, MidpointRounding.ToPositiveInfinity) >= Figures.Round(target.Least, digits))
        {
            digits++;
        }

        return digits;
    }
}

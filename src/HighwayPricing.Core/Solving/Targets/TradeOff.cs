using HighwayPricing.Curves;
using HighwayPricing.Model;

namespace HighwayPricing.Solving.Targets;

/// <summary>An allowed tariff with its revenue and its traffic, in the problems' units.</summary>
internal sealed class Outcome(long[] tolls, Int128 revenue, Int128 traffic)
{
    public long[] Tolls => tolls;

    public Int128 Revenue => revenue;

    public Int128 Traffic => traffic;

    /// <summary>In decimals, from the rows. Null until it was needed.</summary>
    public Earnings? Exact { get; set; }
}

/// <summary>A proof that no tariff has more than a bound of a weighted sum of revenue and traffic.</summary>
internal readonly record struct Plane(Lagrangian Weights, Int128 Bound);

/// <summary>All that is known of how revenue and traffic trade against each other. Every target of one solve shares it.</summary>
internal sealed class TradeOff(EncodedProblem revenue, PricingTask task)
{
    private readonly List<Outcome> _outcomes = [];
    private readonly List<Plane> _planes = [new(new Lagrangian(0, 1), revenue.Traffic!.Problem.SumOfPeaks())];

    public event Action<Outcome>? OutcomeAdded;

    public event Action<Plane>? PlaneAdded;

    public EncodedProblem Revenue => revenue;

    public EncodedProblem Traffic { get; } = revenue.Traffic!;

    /// <summary>The tariffs found, less those that another beats on both counts.</summary>
    public IReadOnlyList<Outcome> Outcomes => _outcomes;

    public IReadOnlyList<Plane> Planes => _planes;

    /// <summary>Changes with the outcomes.</summary>
    public int Version { get; private set; }

    /// <summary>Null if the tolls are not allowed.</summary>
    public Outcome? Evaluate(long[] tolls)
    {
        Candidate earned = revenue.Problem.Evaluate(tolls);
        return earned.IsAllowed ? new Outcome(tolls, earned.Value, Traffic.Problem.Evaluate(tolls).Value) : null;
    }

    public void Add(long[]? tolls) => Add(tolls is null ? null : Evaluate(tolls));

    public void Add(Outcome? outcome)
    {
        if (outcome is not null && !_outcomes.Exists(known => known.Revenue >= outcome.Revenue && known.Traffic >= outcome.Traffic))
        {
            _outcomes.RemoveAll(known => known.Revenue <= outcome.Revenue && known.Traffic <= outcome.Traffic && known.Exact is null);
            _outcomes.Add(outcome);
            Version++;
            OutcomeAdded?.Invoke(outcome);
        }
    }

    public void Add(Plane plane)
    {
        _planes.RemoveAll(known => known.Weights == plane.Weights && known.Bound >= plane.Bound);
        _planes.Add(plane);
        PlaneAdded?.Invoke(plane);
    }

    public Earnings EarningsOf(Outcome outcome) => outcome.Exact ??= task.Earn(revenue.ToTolls(outcome.Tolls), revenue.ToBaseFare(outcome.Tolls));
}

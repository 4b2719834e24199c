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

/// <summary>A proof that no tariff has more than a bound of a blend of revenue and traffic.</summary>
internal readonly record struct Plane(Blend Blend, Int128 Bound);

/// <summary>All that is known of how revenue and traffic trade against each other. Every target of one solve shares it.</summary>
internal sealed class TradeOff(EncodedProblem revenue, PricingTask task)
{
    private readonly List<Outcome> _outcomes = [];

    public EncodedProblem Revenue => revenue;

    public EncodedProblem Traffic { get; } = revenue.Traffic!;

    /// <summary>The tariffs found, less those that another beats on both counts.</summary>
    public IReadOnlyList<Outcome> Outcomes => _outcomes;

    /// <summary>Changes with the outcomes.</summary>
    public int Version { get; private set; }

    public List<Plane> Planes { get; } =
        [new(new Blend(1, 0), revenue.Problem.SumOfPeaks()), new(new Blend(0, 1), revenue.Traffic!.Problem.SumOfPeaks())];

    /// <summary>Null if the tolls are not allowed.</summary>
    public Outcome? Evaluate(long[] tolls) =>
        revenue.Problem.Evaluate(tolls) is { IsAllowed: true } earned ? new Outcome(tolls, earned.Value, Traffic.Problem.Evaluate(tolls).Value) : null;

    public void Add(long[]? tolls) => Add(tolls is null ? null : Evaluate(tolls));

    public void Add(Outcome? outcome)
    {
        if (outcome is not null && !_outcomes.Exists(known => known.Revenue >= outcome.Revenue && known.Traffic >= outcome.Traffic))
        {
            _outcomes.RemoveAll(known => known.Revenue <= outcome.Revenue && known.Traffic <= outcome.Traffic && known.Exact is null);
            _outcomes.Add(outcome);
            Version++;
        }
    }

    public Earnings EarningsOf(Outcome outcome) => outcome.Exact ??= task.Earn(revenue.ToTolls(outcome.Tolls), revenue.ToBaseFare(outcome.Tolls));
}

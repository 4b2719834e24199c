namespace HighwayPricing.Model;

/// <summary>A toll for each segment, in the network's order, evaluated exactly on rows as the user gave them.</summary>
internal sealed class Tariff
{
    private readonly decimal[] _fromRoot;

    /// <param name="rules">For their floor, cap and surcharge, which are part of what a trip pays.</param>
    public Tariff(RoadNetwork network, IReadOnlyList<decimal> tolls, decimal baseFare = 0, TollRules? rules = null)
    {
        Rules = rules ?? TollRules.None;
        Network = network;
        Tolls = tolls;
        BaseFare = baseFare;
        _fromRoot = new decimal[network.Tree.Count];
        for (int node = 1; node < _fromRoot.Length; node++)
        {
            _fromRoot[node] = _fromRoot[network.Tree.Parent[node]] + tolls[network.SegmentAbove[node]];
        }
    }

    public RoadNetwork Network { get; }

    public IReadOnlyList<decimal> Tolls { get; }

    public decimal BaseFare { get; }

    public TollRules Rules { get; }

    /// <summary>The price of a trip, within the floor and the cap. A trip that goes nowhere pays nothing, not even the base fare.</summary>
    public decimal Fare(int from, int to)
    {
        int first = Network.NodeOf[from];
        int second = Network.NodeOf[to];
        decimal meeting = _fromRoot[Network.Tree.Meeting(first, second)];
        return from == to ? 0 : Rules.Clamp(BaseFare + (_fromRoot[first] - meeting) + (_fromRoot[second] - meeting));
    }

    /// <summary>What one of a row pays: with its multiplier, and on top of today's fare under a surcharge.</summary>
    public decimal FareOf(Driver driver) => driver.Terms is null
        ? Fare(driver.From, driver.To)
        : (driver.Multiplier * Fare(driver.From, driver.To)) + Rules.KeptFare(driver);

    public Earnings Earn(IReadOnlyList<Driver> drivers) => Earnings.Of(Network, drivers, FareOf);

    public decimal SatisfiedWeight(IReadOnlyList<Constraint> constraints)
    {
        decimal weight = 0;
        for (int row = 0; row < constraints.Count; row++)
        {
            Constraint constraint = constraints[row];
            weight += constraint.Holds(Fare(constraint.From, constraint.To)) ? constraint.Weight : 0;
        }

        return Money.Trim(weight);
    }

    public static HighwayException RevenueOverflow(Exception? cause = null) => new(
        "RevenueOverflow", FaultKind.LimitsExceeded,
        "Budgets times counts are too large to add up exactly (the limit is 28 digits). Give them in a larger unit.", cause);
}

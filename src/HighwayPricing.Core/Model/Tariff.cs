namespace HighwayPricing.Model;

/// <summary>A toll for each segment, in the network's order, evaluated exactly on rows as the user gave them.</summary>
internal sealed class Tariff
{
    /// <summary>Sums of tolls with this many places are exact on the longest road.</summary>
    private const int SafePlaces = 10;

    private readonly decimal[] _fromRoot;

    // The later places, where distances from the root would round them away. A fare is then rounded once at most.
    private readonly decimal[]? _restFromRoot;

    /// <param name="rules">For their floor, cap and surcharge, which are part of what a trip pays.</param>
    public Tariff(RoadNetwork network, IReadOnlyList<decimal> tolls, decimal baseFare = 0, TollRules? rules = null)
    {
        Rules = rules ?? TollRules.None;
        Network = network.RequireTree();
        Tolls = tolls;
        BaseFare = baseFare;
        _fromRoot = new decimal[network.Tree.Count];
        _restFromRoot = HasTooManyDigits(tolls) ? new decimal[_fromRoot.Length] : null;
        for (int node = 1; node < _fromRoot.Length; node++)
        {
            decimal toll = tolls[network.SegmentAbove[node]], first = _restFromRoot is null ? toll : Math.Round(toll, SafePlaces, MidpointRounding.ToZero);
            _fromRoot[node] = _fromRoot[network.Tree.Parent[node]] + first;
            if (_restFromRoot is not null)
            {
                _restFromRoot[node] = _restFromRoot[network.Tree.Parent[node]] + (toll - first);
            }
        }
    }

    public RoadNetwork Network { get; }

    public IReadOnlyList<decimal> Tolls { get; }

    public decimal BaseFare { get; }

    public TollRules Rules { get; }

    /// <summary>The price of a trip, within the floor and the cap. A trip that goes nowhere pays nothing, not even the base fare.</summary>
    public decimal Fare(int from, int to, ReadOnlySpan<Leg> moreLegs = default)
    {
        if (from == to)
        {
            return 0;
        }

        var first = new Leg(from, to);
        decimal price = BaseFare + Along(_fromRoot, first, moreLegs);
        return Rules.Clamp(_restFromRoot is null ? price : price + Along(_restFromRoot, first, moreLegs));
    }

    /// <summary>The price of a trip on these legs. Without any, it goes nowhere.</summary>
    public decimal Fare(ReadOnlySpan<Leg> legs) => legs.IsEmpty ? 0 : Fare(legs[0].From, legs[0].To, legs[1..]);

    /// <summary>What one of a row pays: with its multiplier, and on top of today's fare under a surcharge.</summary>
    public decimal FareOf(Driver driver) => driver.Terms is null
        ? Fare(driver.From, driver.To)
        : (driver.Multiplier * Fare(driver.From, driver.To, driver.MoreLegs)) + Rules.KeptFare(driver);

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

    /// <summary>Whether the sum of the tolls may not fit in a decimal with all their places.</summary>
    private static bool HasTooManyDigits(IReadOnlyList<decimal> tolls)
    {
        (double sum, int places) = (0, 0);
        for (int segment = 0; segment < tolls.Count; segment++)
        {
            (sum, places) = (sum + (double)tolls[segment], Math.Max(places, tolls[segment].Scale));
        }

        return sum * Math.Pow(10, places) > 7e28;
    }

    private decimal Along(decimal[] fromRoot, Leg first, ReadOnlySpan<Leg> moreLegs)
    {
        decimal sum = Network.PathOf(first).Along(fromRoot);
        foreach (Leg leg in moreLegs)
        {
            sum += Network.PathOf(leg).Along(fromRoot);
        }

        return sum;
    }
}

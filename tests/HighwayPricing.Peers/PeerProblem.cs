using HighwayPricing.Model;

namespace HighwayPricing.Peers;

/// <summary>Worth <c>Fixed + Slope × price</c> while a pair's price, in units, is from Low to High.</summary>
internal sealed record Wish(double Low, double High, double Fixed, double Slope);

/// <summary>The segments between two stations, and the wishes of the rows that join them.</summary>
internal sealed record Pair(int[] Segments, Wish[] Wishes);

/// <summary>Pricing or MaxFS in whole units, with equal rows merged and each toll given the tightest range that is safe.</summary>
/// <param name="HasWholeOptimum">True with a step, and on a line, whose matrix is totally unimodular.</param>
/// <param name="NeedsWholeTolls">True on a tree with a step, where continuous tolls could earn more.</param>
internal sealed record PeerProblem(decimal Unit, double[] Lowest, double[] Highest, Pair[] Pairs, bool HasWholeOptimum, bool NeedsWholeTolls)
{
    /// <param name="parts">Into how many units the amounts' common divisor is cut, where an optimum need not be whole.</param>
    public static PeerProblem OfDrivers(RoadNetwork network, IReadOnlyList<Driver> drivers, TollRules rules, int parts)
    {
        (decimal Lowest, decimal? Highest)[] ranges = [.. network.Segments.Select((_, segment) => rules.RangeOf(network, segment))];
        Driver[] able = [.. drivers.Where(driver => driver.From != driver.To && driver.Budget >= rules.BaseFare)];
        bool isLine = network.Tree.IsLine && drivers.All(driver => driver.MoreLegs.IsEmpty);
        bool whole = rules.Step is not null || isLine;
        decimal unit = rules.Step ?? UnitOf(
            able.Select(driver => driver.Budget - rules.BaseFare).Concat(ranges.SelectMany(range => new[] { range.Lowest, range.Highest ?? 0 })), whole ? 1 : parts);
        Pair[] pairs = PairsOf(able.Select(driver => (ItemsOf(network, driver), new Wish(
            0, (double)Money.FloorUnits(driver.Budget - rules.BaseFare, unit), (double)(driver.Count * rules.BaseFare), (double)(driver.Count * unit)))));

        double[] lowest = [.. ranges.Select(range => (double)(range.Lowest / unit))];
        double[] useful = LargestAcross(network, pairs, wish => wish.High);
        double[] highest = [.. ranges.Select((range, segment) => Math.Clamp(useful[segment], lowest[segment], (double?)(range.Highest / unit) ?? double.MaxValue))];
        return new PeerProblem(unit, lowest, highest, pairs, whole, rules.Step is not null && !isLine);
    }

    /// <inheritdoc cref="OfDrivers"/>
    public static PeerProblem OfConstraints(RoadNetwork network, IReadOnlyList<Constraint> constraints, int parts)
    {
        decimal unit = UnitOf(constraints.SelectMany(row => new[] { row.Lower ?? 0, row.Upper ?? 0 }), network.Tree.IsLine ? 1 : parts);
        Pair[] pairs = PairsOf(constraints.Select(row => (PathOf(network, row.From, row.To), new Wish(
            (double)Math.Max(0, (row.Lower ?? 0) / unit), (double?)(row.Upper / unit) ?? double.PositiveInfinity, (double)row.Weight, 0))));
        return new PeerProblem(unit, new double[network.Segments.Count], LargestAcross(network, pairs, wish => wish.Low), pairs, network.Tree.IsLine, false);
    }

    private static decimal UnitOf(IEnumerable<decimal> amounts, int parts) =>
        amounts.Aggregate(0m, Money.CommonUnit) is > 0 and decimal divisor ? divisor / parts : 1;

    private static IEnumerable<int> ItemsOf(RoadNetwork network, Driver driver) =>
        PathOf(network, driver.From, driver.To).Concat(driver.MoreLegs.ToArray().SelectMany(leg => PathOf(network, leg.From, leg.To)));

    private static Pair[] PairsOf(IEnumerable<(IEnumerable<int> Items, Wish Wish)> rows) =>
    [
        .. rows.GroupBy(row => string.Join(' ', row.Items.Order())).Select(pair => new Pair(
            [.. pair.First().Items],
            [.. pair.Select(row => row.Wish).GroupBy(wish => (wish.Low, wish.High))
                .Select(same => new Wish(same.Key.Low, same.Key.High, same.Sum(wish => wish.Fixed), same.Sum(wish => wish.Slope)))
                .OrderBy(wish => wish.High)])),
    ];

    /// <summary>The segments between two stations.</summary>
    public static IEnumerable<int> PathOf(RoadNetwork network, int from, int to)
    {
        for (int first = network.NodeOf[from], second = network.NodeOf[to]; first != second;)
        {
            int lower = Math.Max(first, second);
            yield return network.SegmentAbove[lower];
            (first, second) = (Math.Min(first, second), network.Tree.Parent[lower]);
        }
    }

    private static double[] LargestAcross(RoadNetwork network, Pair[] pairs, Func<Wish, double> limit)
    {
        double[] largest = new double[network.Segments.Count];
        foreach (Pair pair in pairs)
        {
            double own = pair.Wishes.Max(limit);
            foreach (int segment in pair.Segments)
            {
                largest[segment] = Math.Max(largest[segment], own);
            }
        }

        return largest;
    }
}

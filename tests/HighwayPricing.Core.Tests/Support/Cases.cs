using CsCheck;
using HighwayPricing.Curves;
using HighwayPricing.Model;

namespace HighwayPricing.Core.Tests.Support;

internal sealed record PricingCase(RoadNetwork Network, Driver[] Drivers, TollRules Rules)
{
    public EncodedProblem Encode() => PricingEncoder.Encode(Network, Drivers, Rules);

    public override string ToString() => $"{Rules}; {string.Join(", ", Network.Segments)}; {string.Join(", ", Drivers)}";
}

internal sealed record FeasibilityCase(RoadNetwork Network, Constraint[] Constraints)
{
    public EncodedProblem Encode() => FeasibilityEncoder.Encode(Network, Constraints, widen: true);

    public override string ToString() => $"{string.Join(", ", Network.Segments)}; {string.Join(", ", Constraints)}";
}

/// <summary>Random instances. The tiny ones are for brute force.</summary>
internal static class Cases
{
    private static readonly Gen<decimal> Amounts = Gen.OneOf(1m, 1m, 1m, 2m, 3m, 7m, 0.5m, 2.25m, 0m, 1000m);

    public static Gen<PricingCase> TinyPricing { get; } =
        from network in Networks(2, 5)
        from size in Gen.OneOf<(long Most, decimal Unit)>((4, 1), (12, 1), (60, 0.05m), (3000, 0.01m), (999_999_999_999, 1), (999_999_999_999, 0.000001m))
        from drivers in Drivers(network, size.Most, size.Unit).Array[1, 7]
        from steps in Gen.OneOf<decimal?>(null, null, 5, 8, 11)
        from hasRules in Gen.Bool
        from rules in Gen.Int[0, 3].Array[3]
        from own in Gen.Int[0, 9].Array[network.Segments.Count]
        let tenth = size.Unit * Math.Ceiling(size.Most / 10m)
        let step = steps is decimal count ? size.Unit * Math.Ceiling(size.Most / count) : (decimal?)null
        select hasRules
            ? new PricingCase(
                WithLimits(network, own, step ?? tenth), drivers,
                new TollRules(step, rules[0] == 0 ? tenth : 0, rules[1] == 0 ? 6 * tenth : null, rules[2] * tenth / 2))
            : new PricingCase(network, drivers, new TollRules(step));

    public static Gen<FeasibilityCase> TinyFeasibility { get; } =
        from network in Networks(2, 5)
        from size in Gen.OneOf<(long Most, decimal Unit)>((3, 1), (12, 0.05m), (3000, 0.01m), (999_999_999_999, 1))
        from constraints in Constraints(network, size.Most, size.Unit).Array[1, 7]
        select new FeasibilityCase(network, constraints);

    /// <summary>Trips between the leaves of a small tree, whose budgets differ by a few steps, so that odd totals force half steps.</summary>
    public static Gen<PricingCase> Bushy { get; } = Gen.Int.Uniform.Select(seed =>
    {
        var random = new Random(seed);
        int stations = random.Next(5, 12);
        var network = new RoadNetwork(
            [.. Enumerable.Range(0, stations).Select(station => $"S{station}")],
            [.. Enumerable.Range(1, stations - 1).Select(node => new Segment(random.Next(Math.Max(1, (node + 1) / 2)), node))]);
        Driver Trip(int _) => new(random.Next(stations / 3, stations), random.Next(stations), 100 + (random.Next(100) / 100m), random.Next(3) == 0 ? 2 : 1);
        return new PricingCase(network, [.. Enumerable.Range(0, random.Next(3, 12)).Select(Trip)], new TollRules(0.01m));
    });

    /// <summary>Lines whose budgets and counts each have up to twelve digits.</summary>
    public static Gen<PricingCase> ManyDigits { get; } = Gen.Int.Uniform.Select(seed =>
    {
        var random = new Random(seed);
        int stations = random.Next(3, 8);
        decimal Digits() => random.NextInt64(1, (long)Math.Pow(10, random.Next(1, 13)));
        Driver Trip(int _) => new(random.Next(stations), random.Next(stations), Digits() / 100, Digits() / 1000);
        return new PricingCase(Road(stations, 0).Network, [.. Enumerable.Range(0, random.Next(3, 14)).Select(Trip)], new TollRules(BaseFare: random.Next(2) * 0.07m));
    });

    /// <summary>Lines and trees whose stations are numbered in no particular order.</summary>
    public static Gen<RoadNetwork> Networks(int fewest, int most) =>
        from count in Gen.Int[fewest, most]
        from isLine in Gen.Bool
        from parents in Gen.Int[0, 1000].Array[count]
        from keys in Gen.Int.Array[count]
        let order = Enumerable.Range(0, count).OrderBy(station => keys[station]).ToArray()
        select new RoadNetwork(
            [.. order.Select((_, station) => $"S{station}")],
            [.. Enumerable.Range(1, count - 1).Select(node => new Segment(order[node], order[isLine ? node - 1 : parents[node] % node]))]);

    public static Gen<PricingCase> Pricing(int fewestStations, int mostStations, int rows, long mostBudget) =>
        from network in Networks(fewestStations, mostStations)
        from drivers in Drivers(network, mostBudget, 1).Array[rows]
        from step in Gen.OneOf<decimal?>(null, 1)
        select new PricingCase(network, [.. drivers.Select(driver => driver with { Count = Math.Min(7, driver.Count) })], new TollRules(step));

    /// <summary>Long lines and trees with trips between near stations. With few rows they fall apart.</summary>
    public static Gen<PricingCase> ShortTrips(int fewestStations, int mostStations, int mostRowsAStation) =>
        from count in Gen.Int[fewestStations, mostStations]
        from reach in Gen.OneOf(1, 3)
        from backs in Gen.Int[1, reach].Array[count]
        let network = new RoadNetwork(
            [.. Enumerable.Range(0, count).Select(station => $"S{station}")],
            [.. Enumerable.Range(1, count - 1).Select(station => new Segment(Math.Max(0, station - backs[station]), station))])
        from trips in Gen.Select(UpTo(count - 2), UpTo(2), UpTo(40), UpTo(4)).Array[count, mostRowsAStation * count]
        from step in Gen.OneOf<decimal?>(null, 1)
        select new PricingCase(
            network,
            [.. trips.Select(trip => new Driver((int)trip.Item1, (int)Math.Min(count - 1, trip.Item1 + 1 + trip.Item2), trip.Item3, 1 + trip.Item4))],
            new TollRules(step));

    /// <summary>One large instance, with budgets that grow with distance.</summary>
    public static PricingCase Road(int stations, int rows, int seed = 1)
    {
        var random = new Random(seed);
        var drivers = new Driver[rows];
        for (int row = 0; row < rows; row++)
        {
            int from = random.Next(stations), to = random.Next(stations);
            drivers[row] = new Driver(from, to, (Math.Abs(from - to) * random.Next(1, 6)) + random.Next(10), random.Next(1, 9));
        }

        return new PricingCase(RoadNetwork.Line([.. Enumerable.Range(0, stations).Select(station => $"S{station}")]), drivers, new TollRules(1));
    }

    private static Gen<long> UpTo(long most) => Gen.Int.Uniform.Select(bits => new Random(bits).NextInt64(most + 1));

    private static Gen<int> Stations(RoadNetwork network) => UpTo(network.Stations.Count - 1).Select(station => (int)station);

    private static Gen<Driver> Drivers(RoadNetwork network, long most, decimal unit) =>
        Gen.Select(Stations(network), Stations(network), UpTo(most), Amounts, (from, to, budget, count) => new Driver(from, to, budget * unit, count));

    private static Gen<Constraint> Constraints(RoadNetwork network, long most, decimal unit) =>
        Gen.Select(Stations(network), Stations(network), UpTo(most), UpTo(most / 3), Gen.Int[0, 6], Amounts, (from, to, lower, width, kind, weight) =>
            new Constraint(from, to, kind == 0 ? null : lower * unit, kind == 1 ? null : (lower + (kind < 5 ? 0 : width)) * unit, weight));

    private static RoadNetwork WithLimits(RoadNetwork network, int[] kinds, decimal unit) => new(
        network.Stations,
        [.. network.Segments.Select((segment, index) =>
            kinds[index] < 3 ? segment with { MinimumToll = kinds[index] / 2 * unit, MaximumToll = kinds[index] * unit } : segment)]);
}

using HighwayPricing.Model;

namespace HighwayPricing.Tests.Dissection;

/// <summary>A seeded road small enough for brute force, with its stations listed out of order.</summary>
internal sealed class TinyRoad
{
    private static readonly decimal[] Counts = [1, 1, 1, 2, 7, 0.5m, 0.25m];

    public TinyRoad(int seed, int stations, bool isTree, int rows, int largest)
    {
        var random = new Random(seed);
        int[] order = [.. Enumerable.Range(0, stations)];
        random.Shuffle(order);
        Segment[] segments = [.. Enumerable.Range(1, stations - 1).Select(index =>
            new Segment(order[!isTree || index < 3 ? index - 1 : index == 3 ? 1 : random.Next(index)], order[index]))];
        random.Shuffle(segments);
        Network = new RoadNetwork([.. order.Select((_, index) => $"S{index}")], segments);
        for (int row = 0; row < rows; row++)
        {
            int from = random.Next(stations), to = (from + random.Next(1, stations)) % stations;
            int amount = random.Next(largest + 1);
            decimal count = Counts[random.Next(Counts.Length)];
            Drivers.Add(new Driver(from, to, Math.Max(1, amount), count));
            Constraints.Add(new Constraint(from, to, random.Next(6) == 0 ? null : amount, random.Next(6) == 0 ? null : amount + random.Next(3), count));
        }
    }

    public RoadNetwork Network { get; }

    public List<Driver> Drivers { get; } = [];

    public List<Constraint> Constraints { get; } = [];

    /// <summary>The best tariff's worth among all whose tolls are multiples of a step up to a limit.</summary>
    public decimal Optimum(Func<Tariff, decimal> worth, decimal step, decimal limit)
    {
        decimal[] tolls = new decimal[Network.Segments.Count];
        decimal Best(int segment)
        {
            if (segment == tolls.Length)
            {
                return worth(new Tariff(Network, tolls));
            }

            decimal best = 0;
            for (tolls[segment] = 0; tolls[segment] <= limit; tolls[segment] += step)
            {
                best = Math.Max(best, Best(segment + 1));
            }

            return best;
        }

        return Best(0);
    }
}

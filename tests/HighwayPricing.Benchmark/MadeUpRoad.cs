using HighwayPricing.Model;

namespace HighwayPricing.Benchmark;

/// <summary>A long road with random trips, whose budgets lie between half and one and a half times a price for the distance.</summary>
internal static class MadeUpRoad
{
    /// <param name="longest">The most segments in a trip.</param>
    /// <param name="leaves">2 for a line. A tree has a trunk, and equal branches that start anywhere on what is there before them.</param>
    public static string Write(string folder, int stations, int rows, int longest, int leaves)
    {
        var random = new Random(1);
        int branch = stations / leaves;
        decimal[] prices = [.. Enumerable.Range(1, stations - 1).Select(_ => random.Next(1, 10))];
        Segment[] segments = [.. Enumerable.Range(1, stations - 1).Select(
            to => new Segment(to % branch == 0 && to / branch >= 2 && to / branch < leaves ? random.Next(1, to - 1) : to - 1, to))];
        var road = new RoadNetwork([.. Enumerable.Range(0, stations).Select(station => $"S{station}")], segments);
        var distances = new Tariff(road, prices);

        Directory.CreateDirectory(folder);
        File.WriteAllLines(Path.Combine(folder, "network.csv"), segments.Select(segment => $"S{segment.From},S{segment.To}").Prepend("From,To"));
        File.WriteAllLines(Path.Combine(folder, "trips.csv"), Enumerable.Range(0, rows).Select(_ => Trip()).Prepend("From,To,Budget,Count"));
        return folder;

        string Trip()
        {
            int from = random.Next(stations), to = (from + random.Next(1, stations)) % stations;
            while (road.Tree.Distance(road.NodeOf[from], road.NodeOf[to]) > longest)
            {
                to = (from + random.Next(1, stations)) % stations;
            }

            return $"S{from},S{to},{Math.Ceiling((double)distances.Fare(from, to) * (0.5 + random.NextDouble()))},{random.Next(1, 20)}";
        }
    }
}

using HighwayPricing.Model;
using static System.FormattableString;

namespace HighwayPricing.Benchmark;

/// <summary>A national motorway network with today's trips: fares grow a little less than distance, and counts follow a gravity model.</summary>
internal static class MadeUpStudy
{
    public static string Write(string folder, int stations, int pairs)
    {
        var random = new Random(1);
        Segment[] segments = [.. Enumerable.Range(1, stations - 1).Select(to => new Segment(random.Next(12) == 0 ? random.Next(to) : to - 1, to))];
        var road = new RoadNetwork([.. Enumerable.Range(0, stations).Select(station => $"S{station}")], segments);
        var distances = new Tariff(road, [.. segments.Select(_ => (decimal)random.Next(3, 20))]);
        double[] sizes = [.. road.Stations.Select(_ => Math.Exp(3 * random.NextDouble()))];
        HashSet<(int, int)> taken = [];

        Directory.CreateDirectory(folder);
        File.WriteAllLines(Path.Combine(folder, "network.csv"), segments.Select(segment => $"S{segment.From},S{segment.To}").Prepend("From,To"));
        File.WriteAllLines(Path.Combine(folder, "today.csv"), Enumerable.Range(0, pairs).Select(_ => Trip()).Prepend("From,To,Fare,Count"));
        return folder;

        string Trip()
        {
            int from, to;
            do
            {
                (from, to) = (random.Next(stations), random.Next(stations));
            }
            while (from == to || !taken.Add((Math.Min(from, to), Math.Max(from, to))));

            double distance = (double)distances.Fare(from, to);
            double fare = (0.5 + (0.15 * Math.Pow(distance, 0.93))) * (0.9 + (0.2 * random.NextDouble()));
            double count = Math.Ceiling(2000 * sizes[from] * sizes[to] / Math.Pow(distance, 1.6) * random.NextDouble());
            return Invariant($"S{from},S{to},{Math.Round(20 * fare) / 20:0.00},{count}");
        }
    }
}

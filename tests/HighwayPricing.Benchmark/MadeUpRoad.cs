namespace HighwayPricing.Benchmark;

/// <summary>A long line with random trips, whose budgets lie between half and one and a half times a price for the distance.</summary>
internal static class MadeUpRoad
{
    /// <param name="longest">The most segments in a trip.</param>
    public static string Write(string folder, int stations, int rows, int longest)
    {
        var random = new Random(1);
        int[] fromStart = new int[stations];
        for (int station = 1; station < stations; station++)
        {
            fromStart[station] = fromStart[station - 1] + random.Next(1, 10);
        }

        Directory.CreateDirectory(folder);
        File.WriteAllLines(Path.Combine(folder, "network.csv"), Enumerable.Range(1, stations - 1).Select(to => $"S{to - 1},S{to}").Prepend("From,To"));
        File.WriteAllLines(Path.Combine(folder, "trips.csv"), Enumerable.Range(0, rows).Select(_ => Trip()).Prepend("From,To,Budget,Count"));
        return folder;

        string Trip()
        {
            int from = random.Next(stations), to = (from + random.Next(1, stations)) % stations;
            while (Math.Abs(from - to) > longest)
            {
                to = (from + random.Next(1, stations)) % stations;
            }

            return $"S{from},S{to},{Math.Ceiling(Math.Abs(fromStart[from] - fromStart[to]) * (0.5 + random.NextDouble()))},{random.Next(1, 20)}";
        }
    }
}

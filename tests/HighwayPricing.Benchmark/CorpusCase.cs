using System.Globalization;
using HighwayPricing.Model;
using HighwayPricing.Peers;
using Sylvan.Data.Csv;

namespace HighwayPricing.Benchmark;

/// <summary>A folder with network.csv and either trips.csv or constraints.csv, or a file of bundles, read without the module's help.</summary>
internal sealed record CorpusCase(RoadNetwork Network, Driver[] Drivers, Constraint[] Constraints, decimal? Step)
{
    /// <param name="step">"any" for none.</param>
    public static CorpusCase Read(string folder, string step)
    {
        if (File.Exists(folder))
        {
            return ReadBundles(folder);
        }

        Dictionary<string, int> stations = [];
        Segment[] segments = [.. Rows("network.csv").Select(row => new Segment(Station(row[0]), Station(row[1])))];
        return new CorpusCase(
            new RoadNetwork([.. stations.Keys], segments),
            [.. Rows("trips.csv").Select(row => new Driver(Station(row[0]), Station(row[1]), Amount(row[2])!.Value, Amount(row[3])!.Value))],
            [.. Rows("constraints.csv").Select(row => new Constraint(Station(row[0]), Station(row[1]), Amount(row[2]), Amount(row[3]), Amount(row[4])!.Value))],
            Amount(step));

        int Station(string name) => stations.TryAdd(name, stations.Count) ? stations.Count - 1 : stations[name];

        IEnumerable<string[]> Rows(string file)
        {
            using CsvDataReader? reader = File.Exists(Path.Combine(folder, file)) ? CsvDataReader.Create(Path.Combine(folder, file)) : null;
            while (reader?.Read() == true)
            {
                yield return [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetString)];
            }
        }
    }

    public object SolveWith(Peer peer, TimeSpan limit, int threads)
    {
        PeerResult result = Constraints.Length > 0 ? peer.Satisfy(Network, Constraints, limit, threads) : peer.Price(Network, Drivers, Step, limit, threads);
        return new { peer.Name, result.Value, result.Bound, result.IsOptimal, Seconds = result.Elapsed.TotalSeconds };
    }

    /// <summary>Rows of Items, Budget and Count. Each item is a spur of a star.</summary>
    private static CorpusCase ReadBundles(string file)
    {
        List<string> stations = ["Hub"];
        List<Driver> drivers = [];
        using var reader = CsvDataReader.Create(file);
        while (reader.Read())
        {
            string[] items = reader.GetString(0).Split(';');
            stations.AddRange([.. items.Except(stations)]);
            Leg[] legs = Array.ConvertAll(items, item => new Leg(0, stations.IndexOf(item)));
            drivers.Add(new Driver(0, legs[0].To, reader.GetDecimal(1), reader.GetDecimal(2), new DriverTerms(0, null, 1) { MoreLegs = legs[1..] }));
        }

        var star = new RoadNetwork(stations, [.. Enumerable.Range(1, stations.Count - 1).Select(item => new Segment(0, item))]);
        return new CorpusCase(star, [.. drivers], [], Step: null);
    }

    private static decimal? Amount(string text) => text is "" or "any" ? null : decimal.Parse(text, CultureInfo.InvariantCulture);
}

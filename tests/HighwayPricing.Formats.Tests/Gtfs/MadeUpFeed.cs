using System.IO.Compression;
using System.Text;
using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Gtfs;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Tests.Gtfs;

/// <summary>A small feed, by file name without .txt. Its stops A to F lie a kilometre apart, in zones 1, 1, 2, 2, 3, 3.</summary>
internal sealed class MadeUpFeed : Dictionary<string, string>
{
    /// <param name="trips">Each is a route, a colon, and its stops with blanks between.</param>
    public MadeUpFeed(params string[] trips)
    {
        string[][] parts = Array.ConvertAll(trips, trip => trip.Split(':'));
        this["stops"] = "stop_id,stop_name,stop_lat,stop_lon,zone_id\n" + string.Concat("ABCDEF".Select((stop, index) =>
            FormattableString.Invariant($"{stop},{stop}ton,{50 + (index * 0.0089932):0.0000000},8,{1 + (index / 2)}\n")));
        this["routes"] = "route_id,route_long_name,network_id\n"
            + string.Concat(parts.Select(trip => trip[0]).Distinct().Select(route => $"{route},The {route} line,{route}net\n"));
        this["trips"] = "route_id,trip_id\n" + string.Concat(parts.Select((trip, index) => $"{trip[0]},t{index}\n"));
        this["stop_times"] = "trip_id,stop_id,stop_sequence\n"
            + string.Concat(parts.SelectMany((trip, index) => trip[1].Split(' ').Select((stop, call) => $"t{index},{stop},{5 * call}\n")));
    }

    public Encoding Encoding { get; set; } = Encoding.UTF8;

    public string Folder { get; set; } = "";

    public byte[] Zip()
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, string text) in this)
            {
                using var file = new StreamWriter(zip.CreateEntry($"{Folder}{name}.txt").Open(), Encoding);
                file.Write(text);
            }
        }

        return bytes.ToArray();
    }

    public RoadNetwork Network(ReadOptions? options = null) => FeedNetwork.Read(Open(options));

    /// <summary>Between two stations, by any of their names, in that direction or else the other.</summary>
    public decimal? Fare(string from, string to, ReadOptions? options = null)
    {
        PairTable fares = FeedFares.Read(Open(options));
        int[] ends = NameMatching.Match(NameList.Of([from, to]), fares.Stations);
        return new FareLookup(fares).Between(ends[0], ends[1]);
    }

    public FeedFiles Open(ReadOptions? options = null) => FeedFiles.OfZip(new MemoryStream(Zip()), "'feed.zip'", options ?? new ReadOptions());
}

using System.Buffers.Binary;
using System.Text;
using HighwayPricing.Formats.Gtfs;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Tests.Gtfs;

public sealed class FeedNetworkTests
{
    private const string Line = "Aton-Bton 1, Bton-Cton 1, Cton-Dton 1";
    private const string Stops = "stop_id,stop_name,stop_lat,stop_lon,location_type,parent_station,stop_code\n";

    [Theory]
    [InlineData(Line, "red:D C B A")]
    [InlineData(Line, "fast:A D", "half:D B A", "red:A B C D")]
    [InlineData(Line, "red:A B B C D C B")]
    [InlineData("Aton-Bton 1, Bton-Cton 1, Bton-Eton 3", "red:A B C", "blue:A B E", "fast:E A")]
    public void Expresses_add_no_segments(string expected, params string[] trips) =>
        Assert.Equal(expected, Describe(new MadeUpFeed(trips).Network()));

    [Fact]
    public void The_dropped_links_are_listed()
    {
        List<string> notes = [];
        new MadeUpFeed("fast:A C", "red:A B C").Network(new ReadOptions { Note = notes.Add });

        Assert.Contains("'Aton' to 'Cton', past 'Bton'", Assert.Single(notes), StringComparison.Ordinal);
    }

    [Fact]
    public void A_ring_keeps_all_its_links_though_some_trips_stop_short() =>
        Assert.Equal(4, new MadeUpFeed("ring:A B C D A", "ring:A D C B A", "ring:A B C D", "ring:D A").Network().Segments.Count);

    [Fact]
    public void Any_trips_along_a_line_with_one_that_stops_everywhere_give_that_line()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 50; trial++)
        {
            string[] trips = [.. Enumerable.Range(0, 4).Select(_ =>
                "fast:" + string.Join(' ', "ABCDEF".Where(_ => random.Next(2) == 0))), "red:F E D C B A"];
            var feed = new MadeUpFeed(trips);
            string[] rows = feed["stop_times"].Split('\n');
            random.Shuffle(rows.AsSpan(1));
            feed["stop_times"] = string.Join('\n', rows);

            Assert.Equal($"{Line}, Dton-Eton 1, Eton-Fton 1", Describe(feed.Network()));
        }
    }

    [Fact]
    public void Platforms_become_stations_which_go_by_name_id_or_code()
    {
        var feed = new MadeUpFeed("red:q1 c1 h", "red:h c2 q2")
        {
            ["stops"] = Stops + "q,Quay,50,8,1,,\nq1,Quay up,50,8,0,q,101\nq2,Quay down,50,8,0,q,102\nqe,Lift,50,8,2,q,\n"
                + "c1,Cross,50.01,8,,,\nc2,Cross,50.01,8.001,,,\nh,Heath,50.02,8,,,303\nx,Closed,50.5,8,,,",
        };
        var instance = (HighwayInstance)Given.File("From,To,Budget\nq,cross,1\n102,c2,1\nQuay up,303,1").ReadInstances(feed.Network()).Single();

        Assert.Equal(["Quay", "Cross", "Heath"], instance.Stations);
        Assert.Equal(["Quay>Cross", "Quay>Cross", "Quay>Heath"], instance.Drivers.Select(row => $"{row.From}>{row.To}"));
    }

    [Theory]
    [InlineData("a,Mill,50,8,,,\nb,Heath,50.1,8,,,\nc,Mill,50.2,8,,,")]
    [InlineData("a,Mill,50,8,1,,\nb,Heath,50.001,8,,,\nc,Mill,50.002,8,1,,")]
    public void Namesakes_that_are_far_apart_or_two_parents_stay_two(string stops)
    {
        RoadNetwork network = new MadeUpFeed("red:a b c") { ["stops"] = Stops + stops }.Network();

        Assert.Equal(["Mill (a)", "Heath", "Mill (c)"], network.Stations);
        Given.Refused("UnknownStation", () => Given.File("From,To,Budget\nMill,Heath,1").ReadInstances(network), "'Mill'");
    }

    [Theory]
    [InlineData("1.2", "2.3", "1.2, 1.1")]
    [InlineData("1200", "2300", "1.2, 1.1")]
    [InlineData("0.75", "1.5", "1.207, 1.207")]
    [InlineData("50", "100", "1, 1")]
    [InlineData("", "2300", "1, 1")]
    public void Stated_distances_count_where_their_unit_is_clear(string second, string third, string kilometres)
    {
        var feed = new MadeUpFeed("red:A B C")
        {
            ["stop_times"] =
            $"trip_id,stop_id,stop_sequence,shape_dist_traveled\nt0,A,1,0\nt0,B,2,{second}\nt0,C,3,{third}"
        };

        Assert.Equal(kilometres, string.Join(", ", feed.Network().Segments.Select(segment => PlainText.Of(segment.Length))));
    }

    [Fact]
    public void Parts_that_do_not_connect_can_be_chosen_or_joined()
    {
        var feed = new MadeUpFeed("red:A B C", "blue:D E");

        Given.Refused("NetworkGap", () => feed.Network(), "-Line", "3 stations, such as 'Aton', on the routes 'red: The red line'");
        Given.Refused("LineNotFound", () => feed.Network(new ReadOptions { Lines = ["red", "green"] }), "'green'", "'blue: The blue line'");
        Assert.Equal("Dton-Eton 1", Describe(feed.Network(new ReadOptions { Lines = ["the b*"] })));
        Assert.Equal(3, feed.Network(new ReadOptions { StationMap = new StationMap([new Renaming("Dton", "Cton")], "") }).Segments.Count);
    }

    [Fact]
    public void A_row_of_types_gets_one_warning()
    {
        var feed = new MadeUpFeed("red:A B C D");
        feed["trips"] = feed["trips"].Replace("trip_id\n", "trip_id\ntext,   text\n");
        feed["stops"] = feed["stops"].Replace("zone_id\n", "zone_id\ntext, text, float, float, integer\n");

        Assert.Matches("^[^\n]*row of types[^\n]*$", Given.Warnings(options => Assert.Equal(Line, Describe(feed.Network(options)))));
    }

    [Theory]
    [InlineData("utf-8", "\r\n", ',', "google_transit/")]
    [InlineData("utf-16", "\n", '\t', "")]
    [InlineData("latin1", "\r", ';', "")]
    public void A_large_feed_is_read_whole_as_a_spreadsheet_saves_it(string encoding, string lineEnd, char delimiter, string folder)
    {
        var feed = new MadeUpFeed(
            [.. Enumerable.Repeat("red:A B C", 4000), "red:C D"])
        { Encoding = Encoding.GetEncoding(encoding), Folder = folder };
        foreach (string name in feed.Keys.ToArray())
        {
            feed[name] = feed[name].Replace("\n", lineEnd).Replace(',', delimiter).Replace("Aton", "Mühle");
        }

        Assert.Equal(Line.Replace("Aton", "Mühle"), Describe(feed.Network()));
    }

    [Fact]
    public void A_fault_far_down_names_its_line()
    {
        var feed = new MadeUpFeed([.. Enumerable.Repeat("red:A B C", 4000), "red:C Z"]);

        Given.Refused("InvalidFeed", () => feed.Network(), "stop_times.txt, line 12003, column stop_id, 'Z' is not in stops.txt");
    }

    [Theory]
    [InlineData("stops", "name,lat\nA,1", "stops.txt needs a header with stop_id")]
    [InlineData("stops", "stop_id,stop_name\nA,Oak, North", "more cells than the header")]
    [InlineData("stops", "stop_id,stop_name\nA,Oak\nA,Elm", "also the id of 'Oak'")]
    [InlineData("stops", "stop_id,stop_lat,stop_lon\nA,5400000,8", "not in degrees")]
    [InlineData("stop_times", "trip_id,stop_id,stop_sequence\nt0,A,first", "'first' is not a number")]
    public void A_bad_feed_says_why(string file, string text, string part) =>
        Given.Refused("InvalidFeed", () => new MadeUpFeed("red:A B") { [file] = text }.Network(), part);

    [Fact]
    public void Too_many_stations_name_the_remedy()
    {
        int[] stops = [.. Enumerable.Range(0, Limits.Stations + 1)];
        var feed = new MadeUpFeed("red:" + string.Join(' ', stops)) { ["stops"] = "stop_id\n" + string.Join('\n', stops) };

        Given.Refused("TooManyStations", () => feed.Network(), "-Line");
    }

    [Fact]
    public void A_zip_that_unpacks_to_too_much_is_refused_at_once()
    {
        byte[] bytes = new MadeUpFeed("red:A B").Zip();
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(bytes.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24), 2_000_000_000);

        Given.Refused("FileTooLarge", () => FeedFiles.OfZip(new MemoryStream(bytes), "'feed.zip'", new ReadOptions()));
    }

    [Fact]
    public void Reading_can_be_stopped() => Assert.Throws<OperationCanceledException>(() =>
        new MadeUpFeed("red:A B").Network(new ReadOptions { Cancellation = new CancellationToken(canceled: true) }));

    private static string Describe(RoadNetwork network) => string.Join(", ", network.Segments.Select(
        segment => FormattableString.Invariant($"{network.Stations[segment.From]}-{network.Stations[segment.To]} {segment.Length}")));
}

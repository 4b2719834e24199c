using System.Text;
using HighwayPricing.Formats.Files;
using HighwayPricing.Formats.Matrices;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Tests;

/// <summary>Text files in the forms that agencies publish.</summary>
public sealed class AgencyFileTests
{
    private static readonly Role Counts = Role.Count with { IsRequired = true };
    private static readonly Role Fares = RowShape.Fares.Roles[2];

    [Theory]
    [InlineData("all-stations.csv", 5, 210)]
    [InlineData("headings.csv", 2, 30)]
    public void Counts_add_up(string file, int rows, int trips) => Assert.Empty(Given.Warnings(options =>
    {
        List<MatrixRow> read = MatrixRows.Of(Fixture(file, options).ReadPairs(Counts), null);
        Assert.Equal((rows, trips), (read.Count, read.Sum(row => row.Value)));
    }));

    [Fact]
    public void A_station_that_only_sounds_like_a_total_is_kept() =>
        Assert.Equal(4, Given.File("From,To,Count\nAll Saints,Oak,5\nElm,Oak,2\nAsh,Oak,9\nOak,All Saints,4").ReadPairs(Counts).Pairs.Count);

    [Theory]
    [InlineData("Ent Station,Ext Station,Riders")]
    [InlineData("entrance_site,exit_site,volume")]
    [InlineData("ORIGIN_PT_CODE,DESTINATION_PT_CODE,TOTAL_TRIPS")]
    public void Ends_go_by_many_headings(string header) => Assert.Empty(Given.Warnings(options =>
        Assert.Equal([new Rows.Pair(0, 1, 7, 0)], Given.File($"{header}\nOak,Elm,7", options: options).ReadPairs(Counts).Pairs)));

    [Fact]
    public void Two_columns_for_one_end_ask_which() => Given.Refused(
        "DuplicateColumn", () => Given.File("origin_id,origin_name,destination_id,trips\n1,Oak,2,7").ReadPairs(Counts), "-FromProperty");

    [Theory]
    [InlineData("long-as-matrix.csv")]
    [InlineData("ids.csv")]
    public void A_long_table_under_unknown_headings_is_no_matrix(string file) =>
        Given.Refused("NotAMatrix", () => Fixture(file).ReadPairs(Fares), "-FromProperty", "-ToProperty", "-FareProperty");

    [Fact]
    public void A_matrix_may_have_names_above_its_numbers() =>
        Assert.Equal(6, Given.File("No,Oak,Elm,Ash\n0,1,2,3\n1,0,5,6\n2,5,0,4\n3,6,4,0").ReadPairs(Counts).Pairs.Count);

    [Theory]
    [InlineData("wrapped.json", 5.2)]
    [InlineData("nested.json", 6.3)]
    public void Fares_are_found_in_other_programs_json(string file, double sum)
    {
        List<Rows.Pair> pairs = Fixture(file).ReadPairs(Fares).Pairs;

        Assert.Equal((3, (decimal)sum), (pairs.Count, pairs.Sum(pair => pair.Value)));
        Assert.True(Fixture(file).ReadTariff().IsFareTable);
    }

    [Fact]
    public void Of_two_lists_of_fares_neither_is_taken() => Given.Refused("InvalidDocument", () => Given.File(
        """{"stops":[{"name":"A"}],"peak":[{"from":"A","to":"B","fare":2}],"night":[{"from":"A","to":"B","fare":1}]}""", "t.json").ReadPairs(Fares), "'peak', 'night'");

    [Fact]
    public void Driver_rows_may_be_wrapped_unless_a_rule_could_be_lost()
    {
        Assert.Single(Given.Instance("""{"source":"survey","data":[{"from":"A","to":"B","budget":2}]}""", "t.json").Rows);
        Given.Refused("InvalidDocument", () => Given.Instance("""{"step":1,"data":[{"from":"A","to":"B","budget":2}]}""", "t.json"), "'data'");
    }

    [Theory]
    [InlineData("metroline.csv", 4, false)]
    [InlineData("both-directions.csv", 2, true)]
    public void Lists_by_line_or_direction_are_joined(string file, int segments, bool isLine)
    {
        RoadNetwork network = Fixture(file).ReadNetwork();

        Assert.Equal((segments, isLine), (network.Segments.Count, network.Tree.IsLine));
    }

    [Fact]
    public void A_markdown_fence_is_no_station() =>
        Assert.Equal(["Oak", "Elm"], Given.File("```csv\nStation\nOak\nElm\n```\n").ReadNetwork().Stations);

    [Fact]
    public void A_gazetteer_is_no_road() => Assert.Contains(
        "coordinates contradict", Given.Warnings(options => Fixture("gazetteer.csv", options).ReadNetwork()), StringComparison.Ordinal);

    [Theory]
    [InlineData("0 0,1 0,2 0,3 0,40 1,41 1,42 1", true)]
    [InlineData("0 0,1 0,2 0,3 0,4 0,5 0,6 0,7 0,8 0,9 0,10 0,11 0,12 0,8 1,8 2,8 3", true)]
    [InlineData("0 0,1 0,2 0,7 0,8 0,9 0", false)]
    [InlineData("0 0,2 0,4 0,5 1,4 2,2 2,0 2", false)]
    public void A_jump_between_two_lines_gets_a_warning_and_a_bend_or_a_long_stretch_none(string points, bool isDoubted)
    {
        string text = "Station,X,Y\n" + string.Concat(
            points.Split(',').Select((point, index) => $"{(char)('A' + index)}x,{point.Replace(' ', ',')}\n"));

        Assert.Equal(isDoubted, Given.Warnings(options => Given.File(text, options: options).ReadNetwork()).Length > 0);
    }

    [Fact]
    public void A_long_list_that_is_nearly_sorted_gets_a_warning() => Assert.Contains("nearly alphabetical order", Given.Warnings(options =>
        Given.File(string.Join('\n', "ACDEFGHIJKLMB".Select(letter => $"{letter}ton")), options: options).ReadNetwork()),
            StringComparison.Ordinal);

    [Theory]
    [InlineData("table.xls", "UnsupportedFormat", "HTML")]
    [InlineData("lock-file.xlsx", "NotATextFile", "lock file")]
    [InlineData("table.parquet", "NotATextFile", "Parquet")]
    [InlineData("net.tntp", "UnsupportedFormat", "TNTP")]
    public void A_file_of_another_kind_is_named(string file, string id, string part) => Given.Refused(id, () => Fixture(file), part);

    [Theory]
    [InlineData("<!DOCTYPE html><title>404</title>", "UnsupportedFormat", "HTML")]
    [InlineData("%PDF-1.7", "NotATextFile", "PDF")]
    public void A_file_is_known_by_its_content_whatever_its_name(string text, string id, string part) =>
        Given.Refused(id, () => new InputFile(Encoding.UTF8.GetBytes(text), "trips.csv", new ReadOptions()), part);

    private static InputFile Fixture(string name, ReadOptions? options = null) =>
        new(Given.Fixture($"agency/{name}"), options ?? new ReadOptions());
}

using HighwayPricing.Formats.Files;
using HighwayPricing.Formats.Matrices;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Tests;

/// <summary>A workbook is read as a person sees it.</summary>
public sealed class WorkbookFaultTests
{
    private const string ThreeRows = "A>B 2 10, B>C 3 20, A>C 4.5 30";

    private static readonly Role Counts = Role.Count with { IsRequired = true };

    [Theory]
    [InlineData("strict.xlsx", ThreeRows)]
    [InlineData("col-without-width.xlsx", ThreeRows)]
    [InlineData("wide-notes-sheet.xlsx", ThreeRows)]
    [InlineData("merged-exit.xlsx", "1>2 2 10, 1>3 3 20, 2>3 4.5 30")]
    [InlineData("merged-covered.xlsx", "A>B 2 10, A>C 3 20, B>D 4.5 30")]
    [InlineData("leading-zeros.xlsx", "001>002 2 10, 002>003 3 20, 001>003 4.5 30")]
    public void Rows_are_read_without_a_warning(string file, string expected) =>
        Assert.Empty(Given.Warnings(options => Assert.Equal(expected, Describe(Instance(Fixture(file, options))))));

    [Fact]
    public void A_merged_number_holds_for_each_row() =>
        Assert.Equal([3m, 3m, 3m], Instance(Fixture("merged-multiplier.xlsx")).Rows.Select(row => row.Multiplier));

    [Fact]
    public void Dates_may_count_from_1904() => Assert.Equal("2026-03-01", Instance(Fixture("date1904-true.xlsx")).Drivers[0].Id);

    [Theory]
    [InlineData("formula-zero-rows.xlsx", "formula that has no value yet")]
    [InlineData("percent-spread.xlsx", "'10%' is a percentage")]
    [InlineData("currencies.xlsx", "another currency than the €")]
    public void A_number_that_is_not_what_it_seems_is_a_bad_cell(string file, string part) =>
        Given.Refused("InvalidRows", () => Instance(Fixture(file)), part);

    [Theory]
    [InlineData("formula-matrix.xls", "formula that has no value yet")]
    [InlineData("indented-error.xlsx", "'#REF!' is not a number")]
    public void A_matrix_takes_no_flawed_cell_for_no_trips(string file, string part) =>
        Given.Refused("InvalidRows", () => Fixture(file).ReadPairs(Counts), "column C", part);

    [Fact]
    public void Cells_beyond_the_stated_size_are_read() => Assert.Equal(6, Fixture("short-dimensions.xls").ReadPairs(Counts).Pairs.Count);

    [Theory]
    [InlineData("hidden-sheet.xlsx", 2, "The hidden sheet '2019 old'")]
    [InlineData("filtered-row.xlsx", 3, "Row 3 of 'filtered-row.xlsx' is hidden")]
    [InlineData("three-options.xlsx", 9, "-GroupBy Name")]
    public void What_nobody_would_expect_to_be_read_gets_a_warning(string file, int rows, string part) => Assert.Contains(
        part, Given.Warnings(options => Assert.Equal(rows, Instance(Fixture(file, options)).Rows.Length)), StringComparison.Ordinal);

    [Fact]
    public void An_export_of_several_results_can_be_grouped() => Assert.Empty(Given.Warnings(options =>
        Assert.Equal(3, Fixture("three-options.xlsx", options with { GroupBy = ["Name"] }).ReadInstances(null).Count())));

    [Theory]
    [InlineData("1@1,2@1", "001", "002")]
    [InlineData("1@1,2@1", "1", "2")]
    [InlineData("1@2,2@2", "1", "2")]
    [InlineData("1@2,2@2", "1.00", "2.00")]
    [InlineData("1@6,2@6", "Exit 1", "Exit 2")]
    public void A_number_names_a_station_as_it_is_shown_or_stored(string cells, string from, string to) =>
        Assert.Equal($"{from}>{to} 5 1", Describe(Instance(MadeUp($"S:From,To,Budget\n{cells},5"), RoadNetwork.Line([from, to]))));

    [Theory]
    [InlineData("From,To,Budget,Count\nA,B,2@4,10@7\nB,C,3@5,0.5@3", "A>B 2 10, B>C 3 0.5")]
    [InlineData("From,To,Budget,FareMultiplier\nA,B,2,1.5@3", "A>B 2 1")]
    [InlineData("From|,To|,Budget|\n\nA|,B|,2|\n,,9", "A>B 2 1")]
    [InlineData("From,To,Budget\nA,B,<c r='C2'><f>1-1</f><v>0</v></c>", "A>B 0 1")]
    [InlineData("From,To,Budget\n<c t='inlineStr'><is><r><t>A</t></r><rPh><t>ei</t></rPh></is></c>,<c t='str'><v>_x0042_</v></c>,2", "A>B 2 1")]
    public void Ordinary_formats_and_merges_change_nothing(string sheet, string expected) =>
        Assert.Empty(Given.Warnings(options => Assert.Equal(expected, Describe(Instance(MadeUp($"S:{sheet}", options))))));

    [Theory]
    [InlineData(",A,B,C\nA,,2>,\nB,,,1", "A>B 2, A>C 2, B>C 1")]
    [InlineData("2031>,\n,A>,,B>,\nA,0>,,4>,\nB,3>,,0>,", "A>A 0, A>B 4, B>A 3, B>B 0")]
    [InlineData(",A,B,<c r='XFD1'><v>7</v></c>\nA,,2\nB,3", "A>B 2, B>A 3")]
    [InlineData(",1@1,2@1\n1@1,,4@7\n2@1,3@7,", "001>002 4, 002>001 3")]
    public void A_matrix_is_read_as_it_is_shown(string sheet, string expected)
    {
        PairTable fares = MadeUp($"S:{sheet}").ReadPairs(RowShape.Fares.Roles[2]);

        Assert.Equal(expected, string.Join(
            ", ", fares.Pairs.Select(pair => $"{fares.Stations.Names[pair.From]}>{fares.Stations.Names[pair.To]} {pair.Value}")));
    }

    [Theory]
    [InlineData(",A,B,C\nA,,2,7\n?B,,,1", "Row 3")]
    [InlineData(",A,B,C\nA,,2>,\nB,,,1", "a count in row 2 is merged")]
    [InlineData("From,To,Count\nA,B,30|\nA,C,", "a count in row 3 is merged")]
    public void Hidden_and_merged_counts_get_a_warning(string sheet, string part) =>
        Assert.Contains(part, Given.Warnings(options =>
            MatrixRows.Of(MadeUp($"S:{sheet}", options).ReadPairs(Counts), null)), StringComparison.Ordinal);

    [Theory]
    [InlineData("Gate_x0041_")]
    [InlineData("_x005F_x0041_ _x0041\u0001")]
    [InlineData("A\u0001\r\uFFFF😀")]
    public void Escapes_come_off_as_they_went_on(string text) => Assert.Equal(text, CellEscapes.Remove(CellEscapes.Apply(text)));

    [Theory]
    [InlineData("strict.xlsx")]
    [InlineData("short-dimensions.xls")]
    public void A_damaged_workbook_gives_a_result_or_a_fault_of_the_input(string file)
    {
        byte[] whole = File.ReadAllBytes(Given.Fixture($"agency/{file}"));
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++)
        {
            byte[] bytes = [.. whole];
            bytes[random.Next(8, bytes.Length)] = (byte)random.Next(256);
            Exception? fault = Record.Exception(() => new InputFile(bytes, file, new ReadOptions()).ReadPairs(Counts));

            Assert.True(fault is null or HighwayException, fault?.ToString());
        }
    }

    private static InputFile Fixture(string name, ReadOptions? options = null) =>
        new(Given.Fixture($"agency/{name}"), options ?? new ReadOptions());

    private static InputFile MadeUp(string sheet, ReadOptions? options = null) =>
        new(MadeUpWorkbook.Of(sheet), "book.xlsx", options ?? new ReadOptions());

    private static HighwayInstance Instance(InputFile file, RoadNetwork? network = null) => (HighwayInstance)file.ReadInstances(network).Single();

    private static string Describe(HighwayInstance instance) =>
        string.Join(", ", instance.Drivers.Select(row => FormattableString.Invariant($"{row.From}>{row.To} {row.Budget} {row.Count}")));
}

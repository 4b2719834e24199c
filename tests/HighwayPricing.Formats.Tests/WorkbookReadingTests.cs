using System.Buffers.Binary;
using System.Globalization;
using HighwayPricing.Formats.Files;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Tests;

public sealed class WorkbookReadingTests
{
    private const string Trips = "Trips:Survey of May\n\nFrom,To,Budget,Count\nA,B,2.125,1200\nB,C,3,0.30000000000000004";
    private const string Notes = "Notes:Source,made up\nYear,2031";

    private static readonly Role Counts = Role.Count with { IsRequired = true };

    [Fact]
    public void Numbers_are_numbers_under_any_culture() => Assert.Equal(
        [new Driver(0, 1, 2.125m, 1200), new Driver(1, 2, 3, 0.3m)], Instance(new ReadOptions { Culture = new CultureInfo("de-DE") }, Trips).Rows);

    [Fact]
    public void Names_stay_as_they_are_and_numbers_may_be_text() =>
        Assert.Equal(("010", "12", 2.5m), Instance(new ReadOptions(), "S:From,To,Budget\n'010,12,'2.5").Drivers.Select(row => (row.From, row.To, row.Budget)).Single());

    [Fact]
    public void Text_among_numbers_is_as_unclear_as_it_is_in_a_csv_file() =>
        Given.Refused("AmbiguousNumber", () => Instance(new ReadOptions(), "S:From,To,Budget,Count\nA,B,2,'1.200\nB,C,3,50"), "'1.200'");

    [Fact]
    public void The_one_visible_sheet_that_fits_is_read() => Assert.Equal(2, Instance(new ReadOptions(), Notes, "Empty:", "Old?:From,To,Budget\nA,B,1", Trips).Rows.Length);

    [Fact]
    public void Several_that_fit_are_listed_and_can_be_named()
    {
        string[] sheets = [Trips, Notes, "Sunday:From,To,Budget\nA,B,7"];

        Given.Refused("AmbiguousWorksheet", () => Instance(new ReadOptions(), sheets), "'Trips', 'Sunday'", "-WorksheetName");
        Given.Refused("WorksheetNotFound", () => Instance(new ReadOptions { WorksheetName = "Monday" }, sheets), "'Trips', 'Notes', 'Sunday'");
        Assert.Equal(7, Instance(new ReadOptions { WorksheetName = "sunday" }, sheets).Rows[0].Budget);
    }

    [Fact]
    public void Where_none_fits_the_nearest_says_what_it_lacks() =>
        Given.Refused("MissingColumn", () => Instance(new ReadOptions(), Notes, "Road:From,To\nA,B"), "None of the sheets", "No column Budget was found in sheet 'Road'");

    [Fact]
    public void One_workbook_can_hold_the_trips_the_road_and_the_fares()
    {
        InputFile file = File(new ReadOptions { WorksheetName = "Trips" }, Trips, "Road:From,To\nB,A\nA,C", "Fares:,A,B,C\nA,,1,2\nB,,,3\nC");
        var instance = (HighwayInstance)file.ReadInstances(file.ReadNetwork()).Single();

        Assert.Equal(["B", "A", "C"], instance.Stations);
        Assert.Equal([1m, 3m], instance.Rows.Select(file.ReadTariff().FaresOn(instance, 0).PaidBy));
    }

    [Fact]
    public void Text_that_is_merged_downwards_holds_for_each_row() => Assert.Equal(
        ["Car", "Van"],
        File(new ReadOptions { GroupBy = ["Class"] }, "S:Class,From,To,Budget\nCar|,A|,B,1\n,,C,2\nVan,A,C,3").ReadInstances(null).Select(instance => ((HighwayInstance)instance).Name));

    [Theory]
    [InlineData("#REF!", "'#REF!' is not a number")]
    [InlineData("=B3*2", "formula that has no value yet")]
    public void A_cell_without_a_value_is_not_an_empty_one(string cell, string problem) =>
        Given.Refused("InvalidRows", () => File(new ReadOptions(), $"S:,A,B\nA,0,{cell}\nB,4,0").ReadPairs(Counts), "Row 2 (A), column B", problem);

    [Fact]
    public void An_error_in_the_old_format_is_a_bad_cell_too() => Given.Refused(
        "InvalidRows", () => new InputFile(Given.Fixture("faults/error-cell.xls"), new ReadOptions()).ReadPairs(Counts), "Row 2", "'#");

    [Fact]
    public void Totals_need_no_value() =>
        Assert.Equal([3m, 4m], File(new ReadOptions(), Notes, "S:\n,,A,B,Total\n,A,0,3,=C3+D3\n,B,4,0,#DIV/0!").ReadPairs(Counts).Pairs.Select(pair => pair.Value));

    [Fact]
    public void An_export_gives_its_tolls_with_its_base_fare_and_cap()
    {
        HighwayInstance instance = Given.Instance("From,To,Budget\nA,B,9\nA,C,9");
        GivenTariff tariff = File(new ReadOptions(), "Summary:Name,Value\nBaseFare,0.5\nMaximumFare,3", "Tolls:From,To,Toll\nA,B,1\nB,C,2", "Fares:,A,B\nA,0,7\nB,7,0", Trips).ReadTariff();

        Assert.Equal([1.5m, 3m], instance.Rows.Select(tariff.FaresOn(instance, tariff.BaseFare!.Value).PaidBy));
    }

    [Theory]
    [InlineData(2_000_000_000, "FileTooLarge")]
    [InlineData(200, "MalformedWorkbook")]
    public void A_part_is_unpacked_no_further_than_its_stated_size(int size, string id)
    {
        byte[] bytes = MadeUpWorkbook.Of(Trips);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(bytes.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24), size);

        Given.Refused(id, () => new InputFile(bytes, "t.xlsx", new ReadOptions()).ReadInstances(null));
    }

    [Fact]
    public void A_workbook_that_is_cut_short_says_so() =>
        Given.Refused("MalformedWorkbook", () => new InputFile(MadeUpWorkbook.Of(Trips)[..300], "t.xlsx", new ReadOptions()), "cut short");

    [Fact]
    public void Text_with_a_workbooks_extension_is_read_as_text() => Assert.Single(Given.Instance("From\tTo\tBudget\nA\tB\t1", "export.xls").Rows);

    [Theory]
    [InlineData("t.csv", "From,To,Budget\nA,B,1")]
    [InlineData("t.json", "{\"a\": 1}")]
    [InlineData("t.yaml", "a: 1")]
    [InlineData("t.xlsx", null)]
    public void Reading_any_format_can_be_stopped(string name, string? text)
    {
        var stopped = new ReadOptions { Cancellation = new CancellationToken(canceled: true) };

        Assert.Throws<OperationCanceledException>(() => (text is null ? File(stopped, Trips) : Given.File(text, name, stopped)).ReadInstances(null));
    }

    private static InputFile File(ReadOptions options, params string[] sheets) => new(MadeUpWorkbook.Of(sheets), "book.xlsx", options);

    private static HighwayInstance Instance(ReadOptions options, params string[] sheets) => (HighwayInstance)File(options, sheets).ReadInstances(null).Single();
}

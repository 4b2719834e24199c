using System.Globalization;
using System.Text;
using HighwayPricing.Formats.Files;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Tests;

public sealed class CsvReadingTests
{
    private const string Header = "From,To,Budget,Count\n";

    public static TheoryData<string> SameFiles => [.. Directory.GetFiles(Given.Fixture("inputs"), "same-*").Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(SameFiles))]
    public void Each_way_of_saving_gives_the_same_rows(string name) => Assert.Equal(Sample("clean.csv").Rows, Sample(name).Rows);

    [Theory]
    [InlineData("error-empty-budget.csv", "InvalidRows", "Row 6 (line 7), column Budget: '' is empty")]
    [InlineData("error-negative-budget.csv", "InvalidRows", "Row 3 (line 4), column Budget: '-4.00'")]
    [InlineData("error-unknown-station.csv", "UnknownStation", "'Muehle' is not a station of the network. Did you mean 'Mühle'?")]
    [InlineData("error-ambiguous-number.csv", "AmbiguousNumber", "-Culture")]
    [InlineData("error-duplicate-column.csv", "DuplicateColumn", "Budget")]
    public void Each_bad_file_names_its_cause(string name, string id, string cause) => Given.Refused(id, () => Sample(name), cause);

    [Theory]
    [InlineData("1,234.5", "2", "1234.5")]
    [InlineData("1.234,5", "2", "1234.5")]
    [InlineData("1 234,50 €", "2", "1234.5")]
    [InlineData("CHF 1'234.50", "2", "1234.5")]
    [InlineData("₹1,23,456", "2", "123456")]
    [InlineData("1,234,567", "2", "1234567")]
    [InlineData("1.5E+03", "2", "1500")]
    [InlineData(".5", "2", "0.5")]
    [InlineData("２．５０", "2", "2.5")]
    [InlineData("5,-", "2", "5")]
    [InlineData("0,125", "2", "0.125")]
    [InlineData("2.125", "3", "2.125")]
    [InlineData("2,500", "1,75", "2.5")]
    [InlineData("2,500", "1.75", "2500")]
    [InlineData("2.500", "1,75", "2500")]
    public void A_cell_is_read_by_the_format_of_its_column(string cell, string other, string expected) => Assert.Equal(
        expected, Given.Instance($"{Header}A,B,\"{cell}\",1\nB,C,\"{other}\",1").Rows[0].Budget.ToString(CultureInfo.InvariantCulture));

    [Theory]
    [InlineData("2,5", "1.75", "InvalidRows")]
    [InlineData("$2", "€3", "InvalidRows")]
    [InlineData("(2.50)", "1", "InvalidRows")]
    [InlineData("5%", "1", "InvalidRows")]
    [InlineData("50¢", "1", "InvalidRows")]
    [InlineData("12.03.2026", "1", "InvalidRows")]
    [InlineData("1e30", "1", "InvalidRows")]
    [InlineData("NaN", "1", "InvalidRows")]
    [InlineData("2,500", "3", "AmbiguousNumber")]
    [InlineData("1.200", "300", "AmbiguousNumber")]
    public void A_cell_that_could_be_misread_is_refused(string cell, string other, string id) =>
        Given.Refused(id, () => Given.Instance($"{Header}A,B,\"{cell}\",1\nB,C,\"{other}\",1"), "column Budget");

    [Theory]
    [InlineData("de-DE", 2.5)]
    [InlineData("en-US", 2500)]
    public void A_culture_settles_an_ambiguous_number(string culture, decimal expected) =>
        Assert.Equal(expected, Sample("error-ambiguous-number.csv", new ReadOptions { Culture = new CultureInfo(culture) }).Rows[0].Budget);

    [Theory]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    [InlineData("windows-1252")]
    public void An_encoding_without_a_mark_is_found(string encoding) => Assert.Equal(
        ["Süd 1", "Süd 2"],
        ((HighwayInstance)new InputFile(TextDecoder.Find(encoding).GetBytes(Header + "Süd 1,Süd 2,1,1"), "t.csv", new ReadOptions()).ReadInstances(null).Single()).Stations);

    [Fact]
    public void Another_code_page_asks_for_its_name()
    {
        Encoding cyrillic = TextDecoder.Find("1251");
        byte[] bytes = cyrillic.GetBytes(Header + "Съезд 1,Съезд 2,1,1");

        Given.Refused("UnknownEncoding", () => new InputFile(bytes, "t.csv", new ReadOptions()), "-Encoding");
        Assert.Equal("Съезд 1", ((HighwayInstance)new InputFile(bytes, "t.csv", new ReadOptions { Encoding = cyrillic }).ReadInstances(null).Single()).Stations[0]);
    }

    [Fact]
    public void Composed_and_decomposed_accents_are_one_station() =>
        Assert.Equal(2, Given.Instance(Header + "Su\u0308d 1,Süd 2,1,1\nSÜD  1,süd 2,1,1").Stations.Count);

    [Theory]
    [InlineData("A,B,2,50,1200", "InvalidRows", "beyond the last heading")]
    [InlineData("A,B,1,1\n\n\r\nB,C,x,1", "InvalidRows", "Row 2 (line 5)")]
    [InlineData("A,B,1,\"1\nB,C,1,1\n", "MalformedCsv", "line 2")]
    [InlineData("", "NoRows", "no driver rows")]
    public void A_broken_file_says_where(string body, string id, string part) => Given.Refused(id, () => Given.Instance(Header + body), part);

    [Theory]
    [InlineData("From,To,Budget,Count,Note,\nA,B,2,1,200,cars", "beyond the last heading")]
    [InlineData("From,To,Budget,BudgetSpread\nA,B,2,3", "above the row's budget")]
    [InlineData("From,To,Budget,FareMultiplier\nA,B,2,0", "not above 0")]
    public void A_bad_row_names_its_cause(string text, string part) => Given.Refused("InvalidRows", () => Given.Instance(text), part);

    [Theory]
    [InlineData("t.csv", "From,To,Budget,Cuont\nA,B,2,5", "meant as Count")]
    [InlineData("t.csv", "From,To,Budget,,Count\nA,B,2,50,7", "no heading")]
    [InlineData("t.csv", "From,To,Budget,MaximumToll,Count\nA,B,2,1,7", "limits no toll")]
    [InlineData("t.csv", "Note,From,To,Budget\ncars,A,B,2\n\",B,C,3\n\",A,C,4", "ditto marks")]
    [InlineData("t.yaml", "- {from: A, to: B, budget: 2, count: 4}\n- {from: A, to: C, budget: 2, cars: 9}", "without a Count")]
    public void What_is_not_read_and_may_matter_gets_a_warning(string name, string text, string part) =>
        Assert.Contains(part, Given.Warnings(options => Given.Instance(text, name, options)), StringComparison.Ordinal);

    [Theory]
    [InlineData("t.csv", "trip_id,From,To,Budget,Note,,\n1,A,B,2,\"wet, and\nwindy\",,\n2,B,C,3,,,checked")]
    [InlineData("t.csv", "From,To,Budget,\nA,B,2,checked\nFrom,To,Budget,\nB,C,3,")]
    [InlineData("t.csv", "# From,To,Budget\nOrigin,Destination,WTP\nA,B,2\nB,C,3")]
    [InlineData("t.yaml", "- {from: A, to: B, budget: 2, county: Kent, referenceDate: May, note: }\n- from: B\n  to: C\n  budget: 3\n  id:")]
    public void Other_cells_and_keys_stay_ignored(string name, string text) =>
        Assert.Empty(Given.Warnings(options => Assert.Equal([2m, 3m], Given.Instance(text, name, options).Rows.Select(row => row.Budget))));

    [Fact]
    public void Many_bad_rows_are_counted_and_the_first_few_listed() => Given.Refused(
        "InvalidRows", () => Given.Instance(Header + string.Concat(Enumerable.Repeat("A,B,x,1\n", 40))), "40 rows", "Row 5 ", "And 35 more");

    [Fact]
    public void A_totals_row_and_a_note_over_two_lines_do_no_harm() =>
        Assert.Equal(2, Given.Instance("From,To,Budget (EUR),Note\rA,B,1,\"two\rlines\"\rB,C,2,5\" pipe\rTotal,,3,").Rows.Length);

    [Theory]
    [InlineData("10 9 12.5", "9 10 12.5")]
    [InlineData("Exit_10A Exit_9 exit_10", "Exit_9 exit_10 Exit_10A")]
    [InlineData("S-10 S-2", "S-2 S-10")]
    [InlineData("c A b", "A b c")]
    [InlineData("Nord Süd", null)]
    [InlineData("A1 B2", null)]
    [InlineData("7 07", null)]
    [InlineData("A 1", null)]
    public void Only_names_beyond_doubt_give_an_order(string names, string? expected) =>
        Assert.Equal(expected?.Split(' '), StationOrder.TryInfer(names.Split(' ')));

    [Theory]
    [InlineData("A\nJunction\nC, the end\n", "A|Junction|C, the end")]
    [InlineData("Station;Km\nA;0\nB;2,5\n", "A|B")]
    [InlineData("Name\nA\nB\n", "A|B")]
    [InlineData("to,from\nB,C\nA,B\n", "C|B|A")]
    public void A_network_file_holds_names_or_segments(string text, string stations) =>
        Assert.Equal(stations, string.Join('|', Given.File(text, "network.txt").ReadNetwork().Stations));

    [Fact]
    public void Too_many_stations_are_refused_as_they_arrive() => Given.Refused(
        "TooManyStations", () => Given.Instance(Header + string.Concat(Enumerable.Range(0, Limits.Stations).Select(station => $"{station},{station + 1},1,1\n"))), "2,500");

    private static HighwayInstance Sample(string name, ReadOptions? options = null) => (HighwayInstance)new InputFile(Given.Fixture("inputs/" + name), options ?? new ReadOptions())
        .ReadInstances(new InputFile(Given.Fixture("inputs/network.txt"), new ReadOptions()).ReadNetwork()).Single();
}

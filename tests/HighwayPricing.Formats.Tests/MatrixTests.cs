using HighwayPricing.Formats.Matrices;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Text;

namespace HighwayPricing.Formats.Tests;

public sealed class MatrixTests
{
    private const string Expected = "A>B 1200, A>C 5, B>A 7, B>C 30, C>B 2";

    [Theory]
    [InlineData(",A,B,C\nA,0,1200,5\nB,7,0,30\nC,0,2,0")]
    [InlineData("Exits,Entries ->,,MAY,,\n,A,B,C,Exits,,\nA, \t-  ,\" \t1,200 \", \t5 ,\" 1,205 \"\nB,7,-,30,37\nC,-,2,-,2\nEntries,7,\"1,202\",35,\"1,244\"\n,,,\nSource: made up,,")]
    [InlineData("Titel;;;;\n\nvon/nach;A;B;C;Yhteensä\nA;;1 200;5;1 205\nB;7;;30;37\nC;;2;;2\nYhteensä;7;1 202;35;1 244")]
    [InlineData(",Total,A,B,C\nTotal,1244,7,1202,35\nA,1205,x,1200,5\nB,37,7,x,30\nC,2,0,2,x")]
    [InlineData(",A,B,C,\nA,0,1200,5,1205\nB,7,0,30,37\nC,0,2,0,2\n,7,1202,35,1244")]
    [InlineData("\"A\",\"B\",\"C\"\n\"A\",0,1200,5\n\"B\",7,0,30\n\"C\",0,2,0")]
    [InlineData(",A,B,C,Remarks\nA,0,1200,5,checked\nB,7,0,30,\nC,0,2,0,estimate")]
    [InlineData("No\tName\tA\tB\tC\n1\tA\t\t1200\t5\n2\tB\t7\t\t30\n3\tC\t\t2")]
    [InlineData(",A,B,C,Total\nA,0,1200,5,0\nB,7,0,30,0\nC,0,2,0,0\nTotal,0,0,0,0")]
    [InlineData(",A,B,C,,Area,Trips,Share,Rank\nA,0,1200,5,,North,260,0.5,1\nB,7,0,30,,South,,,\nC,0,2,0,,,,,\n\nFare zones,,\nInner,3,")]
    [InlineData(",A,B,C,Total,Area,Trips\nA,0,1200,5,1205,North,3\nB,7,0,30,37,South,\nC,0,2,0,2,,")]
    [InlineData(",A,B,C\nA,n/a,1200,5\nB,7,n/a,30\nTotal north,7,1200,35\nC,0,2,n/a\nAll stations,7,1202,35")]
    [InlineData("From,To\n,A,B,C\nA,0,1200,5\nB,7,0,30\nC,0,2,0")]
    [InlineData("Origin,Destination,Trips\nA,B,1200\nA,C,5\nB,A,7\nB,B,0\nB,C,30\nC,B,2\nTotal,,1244")]
    [InlineData("origin,destination,avg_weekday_trips,discount_fare\nA,B,1200,1\nA,C,5,1\nB,A,7,1\nB,C,30,1\nC,B,2,1")]
    [InlineData("C,B,A,\n5,1200,0,A\n30,0,7,B\n0,2,0,C")]
    [InlineData(",A,B,C\n,-,-,-\nA,0,1200,5\nB,7,0,30\nC,0,2,0")]
    public void Titles_padding_and_totals_are_not_stations(string text) => Assert.Equal(Expected, Describe(MatrixRows.Of(Read(text), null)));

    [Theory]
    [InlineData(",1,2,3\n1,1,2,3\n2,0,0,1\n3,0,0,0", "1>1 1, 1>2 2, 1>3 3, 2>3 1")]
    [InlineData("From,To,n\n1,2,3\n2,3,5\n3,1,4", "1>2 3, 2>3 5, 3>1 4")]
    [InlineData(",X,Y\nA,1,2\nB,0,3", "A>X 1, A>Y 2, B>Y 3")]
    [InlineData(",A,B,C\nA,0,2,2\nB,3,0,3\nC,1,1,0", "A>B 2, A>C 2, B>A 3, B>C 3, C>A 1, C>B 1")]
    public void Numbered_stations_rectangles_and_chance_sums_are_kept(string text, string expected) => Assert.Equal(expected, Describe(MatrixRows.Of(Read(text), null)));

    [Theory]
    [InlineData(",A,B,Suma\nA,0,10,3\nB,20,0,4\nSuma,5,1,0", 6, "read as a station")]
    [InlineData(",A,B,Total\nA,0,10,14\nB,20,0,20", 2, "left out as totals all the same")]
    [InlineData(",A,B\nA,0,10\nB,20,0\n\nDepot,3,4", 2, "'Depot'")]
    public void A_line_in_doubt_gets_a_warning(string text, int pairs, string part) =>
        Assert.Contains(part, Given.Warnings(options => Assert.Equal(pairs, Read(text, options).Pairs.Count)), StringComparison.Ordinal);

    [Fact]
    public void A_long_table_under_its_own_headings_is_no_large_matrix() => Given.Refused(
        "NotAMatrix", () => Read("in,out,n\n" + string.Concat(Enumerable.Range(0, 3000).Select(row => $"{row / 60},{row % 60},{row % 7}\n"))), "-FromProperty");

    [Fact]
    public void Fares_join_by_name_and_from_either_triangle() => Assert.Equal(
        [1.5m, 2.25m, 1.5m], MatrixRows.Of(Read(",A,B,C\nA,,4,5\nB,6,,"), Fares(",c,b,a\nc,0,0,0\nb,1,0,0\na,2.25,1.50,0")).Select(row => row.Fare!.Value));

    [Fact]
    public void Segment_headings_become_the_stations_around_them()
    {
        PairTable matrix = Read(",1,2,3\n1,9,0,4\n2,0,0,0\n3,0,5,0");

        Assert.Equal("0>1 9, 0>3 4, 3>1 5", Describe(MatrixRows.BetweenStations(MatrixRows.Of(matrix, null), matrix, null)));
    }

    [Theory]
    [InlineData(",A,B\nA,0,many\nB,1,0", "InvalidRows", "Line 2 (A), column B: 'many'")]
    [InlineData(",A,B,A\nA,0,1,7\nB,1,0,9", "InvalidMatrix", "two columns")]
    [InlineData("A,B,C\n0,1,2\n3,0,4\n5,6,0", "NotAMatrix", "down the side")]
    [InlineData("gate,next,n\nA,B,1", "NotAMatrix", "-FromProperty")]
    [InlineData("Origin,Trips\nA,1\nB,2", "NotAMatrix", "No column To")]
    public void A_bad_matrix_says_why(string text, string id, string part) => Given.Refused(id, () => Read(text), part);

    [Fact]
    public void Trips_without_a_fare_are_refused() =>
        Given.Refused("MissingFare", () => MatrixRows.Of(Read(",A,B,C\nA,,4,5\nB,,,"), Fares(",A,B,C\nA,,1,\nB,1,,2")), "'A' to 'C'");

    private static PairTable Read(string text, ReadOptions? options = null) => Given.File(text, options: options).ReadPairs(Role.Count with { IsRequired = true });

    private static PairTable Fares(string text) => Given.File(text).ReadPairs(RowShape.Fares.Roles[2]);

    private static string Describe(List<MatrixRow> rows) => string.Join(", ", rows.Select(row => FormattableString.Invariant($"{row.From}>{row.To} {row.Value}")));
}

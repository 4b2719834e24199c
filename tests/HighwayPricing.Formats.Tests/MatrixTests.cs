using HighwayPricing.Formats.Matrices;
using HighwayPricing.Formats.Text;
using HighwayPricing.Planning;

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
    public void Titles_padding_and_totals_are_not_stations(string text) => Assert.Equal(Expected, Describe(MatrixRows.Of(Read(text), null)));

    [Theory]
    [InlineData(",1,2,3\n1,1,2,3\n2,0,0,1\n3,0,0,0", "1>1 1, 1>2 2, 1>3 3, 2>3 1")]
    [InlineData(",X,Y\nA,1,2\nB,0,3", "A>X 1, A>Y 2, B>Y 3")]
    [InlineData(",A,B,C\nA,0,2,2\nB,3,0,3\nC,1,1,0", "A>B 2, A>C 2, B>A 3, B>C 3, C>A 1, C>B 1")]
    public void Numbered_stations_rectangles_and_chance_sums_are_kept(string text, string expected) => Assert.Equal(expected, Describe(MatrixRows.Of(Read(text), null)));

    [Fact]
    public void Fares_join_by_name_and_from_either_triangle() => Assert.Equal(
        [1.5m, 2.25m, 1.5m], MatrixRows.Of(Read(",A,B,C\nA,,4,5\nB,6,,"), Read(",c,b,a\nc,0,0,0\nb,1,0,0\na,2.25,1.50,0")).Select(row => row.Fare!.Value));

    [Fact]
    public void Segment_headings_become_the_stations_around_them()
    {
        Matrix matrix = Read(",1,2,3\n1,9,0,4\n2,0,0,0\n3,0,5,0");

        Assert.Equal("0>1 9, 0>3 4, 3>1 5", Describe(MatrixRows.BetweenStations(MatrixRows.Of(matrix, null), matrix, null)));
    }

    [Theory]
    [InlineData(",A,B\nA,0,many\nB,1,0", "InvalidRows", "Line 2 (A), column B: 'many'")]
    [InlineData(",A,B,A\nA,0,1,7\nB,1,0,9", "InvalidMatrix", "two columns")]
    [InlineData("A,B,C\n0,1,2\n3,0,4\n5,6,0", "NotAMatrix", "down the side")]
    [InlineData("From,To,Count\nA,B,1", "NotAMatrix", "Import-Csv")]
    public void A_bad_matrix_says_why(string text, string id, string part) => Given.Refused(id, () => Read(text), part);

    [Fact]
    public void Trips_without_a_fare_are_refused() =>
        Given.Refused("MissingFare", () => MatrixRows.Of(Read(",A,B,C\nA,,4,5\nB,,,"), Read(",A,B\nA,,1\nB,1,")), "'A' to 'C'");

    [Theory]
    [InlineData(-0.3, 10, 100, 1.95)]
    [InlineData(-2.5, 7, 0.1234567, 0.01)]
    [InlineData(-0.01, 2, 7, 40)]
    [InlineData(-1, 1, 3, 2)]
    public void Exactly_todays_count_travels_at_todays_fare(decimal elasticity, int classCount, decimal count, decimal fare)
    {
        (decimal Budget, decimal Count)[] classes = [.. new LinearDemand(elasticity, classCount).Classes(count, fare)];

        Assert.Equal(classCount, classes.Length);
        Assert.Equal(count, classes.Where(group => group.Budget >= fare).Sum(group => group.Count));
    }

    [Theory]
    [InlineData(11, 970)]
    [InlineData(5, 1150)]
    [InlineData(50, 0)]
    public void Demand_follows_the_line_of_its_elasticity(decimal price, double expected) =>
        Assert.Equal(expected, (double)new LinearDemand(-0.3m, 1000).Classes(1000, 10).Where(group => group.Budget >= price).Sum(group => group.Count), 1.0);

    private static Matrix Read(string text) => new(Given.File(text), new ReadOptions(), holdsCounts: true);

    private static string Describe(List<MatrixRow> rows) => string.Join(", ", rows.Select(row => FormattableString.Invariant($"{row.From}>{row.To} {row.Value}")));
}

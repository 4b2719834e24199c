using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Tests;

public sealed class NetworkReadingTests
{
    [Theory]
    [InlineData("From,To,Length\nElm,Ash,12 km\nAsh,Oak,3.5km", "Elm-Ash 12, Ash-Oak 3.5")]
    [InlineData("From,To,Length\nElm,Ash,\nAsh,Elm,2\nAsh,Oak,n/a\nAsh,Oak,", "Elm-Ash 2, Ash-Oak ")]
    [InlineData("Station,Length\nElm,\nAsh,2\nOak,3", "Elm-Ash 2, Ash-Oak 3")]
    [InlineData("Station,Length\nElm,2\nAsh,3\nOak,0", "Elm-Ash 2, Ash-Oak 3")]
    [InlineData("Exits of the valley road\nStation;Km post\nAsh;9,5\nElm;4\nOak;0", "Ash-Elm 5.5, Elm-Oak 4")]
    [InlineData("Station,Position\nElm,1\nAsh,2\nOak,3", "Elm-Ash , Ash-Oak ")]
    [InlineData("Elm,,\n\"Ash, North\",,\n,,\nOak,,", "Elm-Ash, North , Ash, North-Oak ")]
    [InlineData("Km 0\nKm 4,5\nKm 9,1", "Km 0-Km 4,5 , Km 4,5-Km 9,1 ")]
    [InlineData("Exit 9\nExit 10\nExit 11", "Exit 9-Exit 10 , Exit 10-Exit 11 ")]
    [InlineData("Station,Length\nElm,\nAsh,2\nOak,3\nTotal,5", "Elm-Ash 2, Ash-Oak 3")]
    public void An_ordinary_file_is_read_without_a_warning(string text, string expected) =>
        Assert.Empty(Given.Warnings(options => Assert.Equal(expected, Describe(Read(text, options)))));

    [Theory]
    [InlineData("Ash\nÉlm\noak", "alphabetical order")]
    [InlineData("Exit 1\nExit 10\nExit 2", "alphabetical order")]
    [InlineData("Station,Line\nElm,red\nAsh,red\nOak,blue", "several lines: 'red', 'blue'")]
    [InlineData("Station,Sequence\nElm,2\nAsh,1\nOak,3", "not that of its column 'Sequence'")]
    [InlineData("Exit\nElm\nAsh", "'Exit' is taken as the first station")]
    [InlineData("From,To,MaximumTol\nElm,Ash,1", "meant as MaximumToll")]
    [InlineData("From,To,Toll cap\nElm,Ash,1", "'Toll cap'")]
    [InlineData("From,To,Length\nElm,Ash,short", "'short' is not a number")]
    [InlineData("From,To,Length\nElm,Ash,2 km\nAsh,Oak,800 m", "another unit")]
    [InlineData("From,To,Length (km),Length (mi)\nElm,Ash,8,5", "None of them is read")]
    public void What_is_dropped_or_in_doubt_gets_a_warning(string text, string part) =>
        Assert.Contains(part, Given.Warnings(options => Read(text, options)), StringComparison.Ordinal);

    [Fact]
    public void Lines_are_joined_at_the_stations_that_they_share() =>
        Assert.Equal("Elm-Hub , Hub-Oak , Yew-Hub ", Describe(Read("Line,Station\n1,Elm\n1,Hub\n1,Oak\n2,Yew\n2,Hub", new ReadOptions())));

    [Fact]
    public void A_named_position_gives_order_and_length() => Assert.Equal("Elm-Ash 4.5, Ash-Oak 4.5", Describe(Read(
        "Exit,Km\nOak,km 9\nElm,km 0\nAsh,km 4.5\nAsh,km 4.5",
        new ReadOptions { Reader = ReadOptions.NetworkReader }.WithHeading("Station", "Exit").WithHeading("Position", "Km"))));

    [Theory]
    [InlineData("From,To\nA,B\nC,D\nB,C\nD,A\nD,E\nE,C", "NetworkCycle", "2 cycles", "A - B - C - D - A", "C - D - E - C")]
    [InlineData("From,To,MaximumToll\nA,B,1\nB,A,2", "InvalidRows", "'A' to 'B' is listed twice with different limits")]
    [InlineData("Exits\nKm, Kind, Exit\n0, Junction, Elm\n4, Junction, Ash", "MissingColumn", "Import-HighwayNetwork")]
    public void A_bad_network_says_why(string text, string id, params string[] parts) =>
        Given.Refused(id, () => Read(text, new ReadOptions()).RequireTree(), parts);

    private static RoadNetwork Read(string text, ReadOptions options) => Given.File(text, "network.csv", options).ReadNetwork();

    private static string Describe(RoadNetwork network) => string.Join(", ", network.Segments.Select(
        segment => FormattableString.Invariant($"{network.Stations[segment.From]}-{network.Stations[segment.To]} {segment.Length}")));
}

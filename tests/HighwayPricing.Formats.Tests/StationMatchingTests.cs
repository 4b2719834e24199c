using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Matrices;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Tests;

public sealed class StationMatchingTests
{
    private static readonly Role Counts = Role.Count with { IsRequired = true };

    [Theory]
    [InlineData("Oak Ave", "Oak Avenue")]
    [InlineData("ASH RD.", "Ash Road")]
    [InlineData("Quay Station", "Quay")]
    [InlineData("Qauy", "Quay")]
    [InlineData("Saint-Rémy", "St Remy")]
    [InlineData("Oakavenue", "Oak Avenue")]
    [InlineData("Exit 012", "Exit 12")]
    [InlineData("PW", "Park West")]
    [InlineData("QY", null)]
    [InlineData("Exit 14", null)]
    [InlineData("Park", null)]
    [InlineData("Harbour", null)]
    [InlineData("?", null)]
    public void A_match_is_suggested_only_where_one_stands_out(string name, string? likely) => Assert.Equal(likely, new LikelyNames(
        NameList.Of(["Oak Avenue", "Ash Road", "Ash Grove", "Quay", "St Remy", "Exit 12", "Exit 13", "Park East", "Park West"]), []).For(name));

    [Fact]
    public void One_error_has_every_unmatched_name()
    {
        string rows = "From,To,Budget\n" + string.Concat(Enumerable.Range(1, 9).Select(exit => $"Ex {exit},Exit 0,1\n"));
        var network = RoadNetwork.Line([.. Enumerable.Range(0, 10).Select(exit => $"Exit {exit}")]);
        HighwayException error = Assert.Throws<HighwayException>(() => Given.File(rows).ReadInstances(network));

        Assert.Equal("UnknownStation", error.Id);
        Assert.Contains("'Ex 9': probably 'Exit 9'", error.Message, StringComparison.Ordinal);
        Assert.Single(Given.File(rows, options: new ReadOptions { StationMap = new StationMap(error.Renamings!, "") }).ReadInstances(network));
    }

    [Fact]
    public void The_rows_of_a_second_error_replace_the_first_map()
    {
        ReadOptions options = Mapped("a>Oak", "b>Elmm");
        HighwayException error = Assert.Throws<HighwayException>(() =>
            Given.File("From,To,Budget\na,b,1", options: options).ReadInstances(RoadNetwork.Line(["Oak", "Elm"])));

        Assert.Equal([new Renaming("b", "Elm"), new Renaming("a", "Oak")], error.Renamings!);
    }

    [Fact]
    public void A_name_is_replaced_once() =>
        Assert.Equal(["B", "A", "C"], Given.File("Station\nA\nB\nC", options: Mapped("A>B", "B>A")).ReadNetwork().Stations);

    [Fact]
    public void Two_names_may_become_one_station()
    {
        ReadOptions options = Mapped("Hub east>Hub", "Hub west>Hub");
        PairTable counts = Given.File(",Oak,Hub east,Hub west\nOak,0,1,2\nHub east,0,0,0\nHub west,0,0,0", options: options).ReadPairs(Counts);

        Assert.Equal(["Hub", "Hub"], MatrixRows.Of(counts, null).Select(row => row.To));
        Assert.Equal(2, Given.File("From,To\nOak,Hub east\nHub east,Hub west\nHub west,Elm", options: options).ReadNetwork().Segments.Count);
    }

    [Fact]
    public void A_name_cannot_become_two() => Given.Refused("InvalidStationMap", () => Mapped("A>B", "a>C"), "both 'B' and 'C'");

    [Theory]
    [InlineData("1 2 3", "0 1 2")]
    [InlineData("2 3 4", "0 1 2")]
    [InlineData("2 3", "-1 -1")]
    [InlineData("Ash 1 2", "2 0 1")]
    public void An_id_that_is_anothers_code_is_not_guessed_at(string names, string expected)
    {
        var known = NameList.Of(["Oak", "Elm", "Ash"]);
        known.Aliases.AddRange(Enumerable.Range(0, 3).SelectMany(station => (Alias[])
            [new(station, $"{station + 1}", AliasKind.Id), new(station, $"{station + 2}", AliasKind.Code)]));

        Assert.Equal(expected, string.Join(' ', NameMatching.Match(NameList.Of(names.Split(' ')), known)));
    }

    private static ReadOptions Mapped(params string[] rows) =>
        new() { StationMap = new StationMap(rows.Select(row => new Renaming(row.Split('>')[0], row.Split('>')[1])), "the map") };
}

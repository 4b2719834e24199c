using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Tests;

public sealed class TariffReadingTests
{
    private const string ByClass = "From,To,Count,Zones,Class,Fare\nA,B,2,1,1,2\nA,C,1,2,1,3\nA,B,1,1,2,6\nA,C,2,2,2,8";

    [Theory]
    [InlineData("Toll,A,B,C,Z\nA,-,2,3,n/a\nB,,-,1,\nC,,,-,\nZ,,,,")]
    [InlineData("From,To,Toll\nB,A,2\nB,C,1\nC,A,3")]
    [InlineData("From,To,Toll\nA,B,2\nB,A,2\nB,C,1\nC,B,1")]
    [InlineData("origin,destination,trips,fare_usd\nA,B,10,2\nA,C,20,3\nA,Z,1,-\nY,Z,1,4\nY,Z,1,5")]
    [InlineData("From,To,Name,Toll\nA,B,Van,7\nB,C,Van,7\nA,B,test,2\nB,C,test,1")]
    public void Each_form_gives_the_same_fares(string text) => Assert.Empty(Given.Warnings(options => Assert.Equal([2m, 3m], Paid(text, "test", options: options))));

    [Fact]
    public void A_table_may_cover_more_stations_than_a_network_can_have() => Assert.Equal(
        [2m, 3m], Paid("From,To,Fare\nA,B,2\nA,C,3\n" + string.Concat(Enumerable.Range(0, Limits.Stations).Select(station => $"A,{station},9\n"))));

    [Theory]
    [InlineData("1", 2, 3)]
    [InlineData("Study, 2", 6, 8)]
    public void A_group_gets_its_own_fares_whatever_its_multiplier(string name, decimal first, decimal second) =>
        Assert.Equal([first, second], Paid(ByClass, name, 3, 3));

    [Fact]
    public void Known_grouping_columns_leave_no_doubt() => Assert.Equal([6m, 8m], Paid(ByClass, "2", options: new ReadOptions { GroupBy = ["Class"] }));

    [Fact]
    public void Other_fares_are_multiplied()
    {
        Assert.Equal([6m, 9m], Paid("From,To,Fare\nA,B,2\nA,C,3", "Lorry", 3, 3));
        Assert.Equal([2m, 9m], Paid("From,To,Period,Fare\nA,B,Peak,2\nA,C,Peak,3\nA,B,Night,1", "Peak", 1, 3));
        Assert.Equal([5m, 9m], Paid("From,To,FareMultiplier,Fare\nA,B,1,2\nA,C,,3\nA,B,3,5", null, 3, 3));
    }

    [Theory]
    [InlineData("From,To,Class,Fare\nA,B,Car,2\nA,C,Car,3\nA,B,Van,4", "no fare from 'A' to 'C' for this group")]
    [InlineData("From,To,Fare\nA,B,2\nA,D,3", "1 name is not in 'test.csv':\n  'C'")]
    [InlineData("From,To,Fare\nA,B,2\nA,C,3\nA,C,4", "row 3 a second, different fare")]
    public void A_fare_that_is_needed_must_be_there_once(string text, string part) => Given.Refused("TariffMismatch", () => Paid(text, "Van"), part);

    [Theory]
    [InlineData(",A,B,C\nA,0,2,0\nB,2,0,1\nC,0,1,0", "taken to be free")]
    [InlineData("in,out,price\nA,B,2\nB,A,1\nA,C,3", "'in' is taken as From")]
    [InlineData("From,To,Amount\nA,B,2\nA,C,3", "'Amount' is taken for it")]
    [InlineData("From,To,Fare\nA,B,4\nA,C,3", "contradict")]
    public void An_assumption_gets_a_warning(string text, string part) =>
        Assert.Contains(part, Given.Warnings(options => Paid(text, options: options)), StringComparison.Ordinal);

    /// <summary>What the trips from A to B and from A to C pay.</summary>
    private static decimal[] Paid(string tariff, string? name = null, int firstMultiplier = 1, int secondMultiplier = 1, ReadOptions? options = null)
    {
        HighwayInstance read = Given.Instance($"From,To,Budget,FareMultiplier\nA,B,9,{firstMultiplier}\nA,C,9,{secondMultiplier}");
        var instance = new HighwayInstance(name, read.Network, read.Rows, null, read.Rules);
        return [.. instance.Rows.Select(Given.File(tariff, options: options).ReadTariff().FaresOn(instance, 0).PaidBy)];
    }
}

using System.Globalization;
using HighwayPricing.Core.Tests.Support;
using HighwayPricing.Model;

namespace HighwayPricing.Core.Tests.Model;

public sealed class ModelTests
{
    private static readonly RoadNetwork Line = RoadNetwork.Line(["A", "B", "C"]);

    [Fact]
    public void A_tariff_earns_what_walking_each_path_says() => Cases.Pricing(2, 12, 30, 50).Check(60, drawn =>
    {
        PricingCase instance = drawn with { Rules = new TollRules(BaseFare: 1.5m) };
        decimal[] tolls = [.. instance.Network.Segments.Select((_, segment) => segment * 7 % 5 * 2.25m)];
        var tariff = new Tariff(instance.Network, tolls, 1.5m);

        Earnings earnings = tariff.Earn(instance.Drivers);

        Assert.Equal(BruteForce.Revenue(instance, tolls), earnings.Revenue);
        Assert.Equal(instance.Drivers.Sum(driver => driver.Count), earnings.Served + earnings.PricedOut);
        Assert.Equal(
            tolls.Select((_, segment) => instance.Drivers
                .Where(driver => tariff.Fare(driver.From, driver.To) <= driver.Budget && BruteForce.Path(instance.Network, driver.From, driver.To).Contains(segment))
                .Sum(driver => driver.Count)),
            earnings.Traffic);
    });

    [Theory]
    [InlineData("NetworkCycle", 0, 1, 1, 2, 2, 0)]
    [InlineData("NetworkCycle", 0, 1, 1, 0, 2, 3)]
    [InlineData("NetworkGap", 0, 1, 2, 3)]
    public void A_network_that_is_no_tree_is_refused(string id, params int[] ends) => Assert.Equal(id, Assert.Throws<HighwayException>(
        () => new RoadNetwork(["A", "B", "C", "D"], [.. ends.Chunk(2).Select(pair => new Segment(pair[0], pair[1]))])).Id);

    [Fact]
    public void Toll_limits_round_inwards_to_the_step() =>
        Assert.Equal((0.15m, 0.95m), new TollRules(0.05m, 0.11m, 0.99m).RangeOf(Line, 0));

    [Fact]
    public void Limits_that_no_toll_meets_name_the_segment() => Assert.Contains(
        "'B' to 'C'", Assert.Throws<HighwayException>(() => new TollRules(0.5m, 0.6m, 0.9m).RangeOf(Line, 1)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData(1.2, "multiple of the step")]
    [InlineData(0.5, "below")]
    [InlineData(3.5, "above")]
    public void Initial_tolls_that_break_a_rule_are_refused(decimal toll, string cause) => Assert.Contains(
        cause, Assert.Throws<HighwayException>(() => new TollRules(0.5m, 1, 3).CheckInitial(Line, [1, toll])).Message, StringComparison.Ordinal);

    [Fact]
    public void Money_has_no_stray_digits() => Assert.Equal("2.5", Money.Trim(2.500m).ToString(CultureInfo.InvariantCulture));
}

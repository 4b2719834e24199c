using HighwayPricing.Core.Tests.Support;
using HighwayPricing.Dissection;
using HighwayPricing.Model;
using HighwayPricing.Results;
using HighwayPricing.Running;
using HighwayPricing.Solving;

namespace HighwayPricing.Tests.Dissection;

public class TheoremTests
{
    private static readonly SolverOptions Options = new() { Epsilon = 0.25 };
    private static readonly SchemeConstants Quarter = SchemeConstants.From(0.25, null, null);

    /// <summary>With large counts the unit is so fine that step D1 reaches next to nothing of a budget, and step D2 must earn it all.</summary>
    [Theory]
    [InlineData(3, false, 1, 12)]
    [InlineData(4, false, 1, 2)]
    [InlineData(4, true, 1, 2)]
    [InlineData(3, false, 100_000, 12)]
    [InlineData(4, false, 100_000, 1)]
    [InlineData(4, true, 100_000, 1)]
    public void Pricing_keeps_the_theorems_bound_at_the_papers_constants(int stations, bool isTree, int crowd, int seeds)
    {
        for (int seed = 0; seed < seeds; seed++)
        {
            var road = new TinyRoad(seed, stations, isTree, rows: 5, largest: 9);
            Driver[] drivers = [new(0, 1, 10, 1), .. road.Drivers.Select(driver => driver with { Count = crowd * driver.Count })];
            decimal optimum = BruteForce.Optimum(new PricingCase(road.Network, drivers, TollRules.None));
            DissectionResult result = PaperResults.Price(road.Network, drivers, Quarter, Options);

            Assert.Equal(isTree ? 1.0 / 96 : 1.0 / 32, result.Guarantee!.Value, 12);
            Assert.InRange(result.Result.Value, (decimal)result.Guarantee.Value * optimum, optimum);
            Assert.True(result.Result.Value * (isTree ? 3 : 2) >= result.TableValue);
            Assert.True(result.Result.UpperBound >= optimum);
        }
    }

    /// <summary>Limits of seven digits are out of step D1's reach.</summary>
    [Theory]
    [InlineData(3, 400, 4)]
    [InlineData(4, 12, 2)]
    [InlineData(3, 9_000_000, 8)]
    public void MaxFS_keeps_the_theorems_bound_at_the_papers_constants(int stations, int largest, int seeds)
    {
        for (int seed = 0; seed < seeds; seed++)
        {
            var road = new TinyRoad(seed, stations, isTree: false, rows: 6, largest);
            decimal optimum = BruteForce.Optimum(new FeasibilityCase(road.Network, [.. road.Constraints]));
            DissectionResult result = DissectionSolver.Satisfy(road.Network, road.Constraints, Quarter, Options);

            Assert.Equal(0.25, result.Guarantee);
            Assert.True(result.TableValue >= 0.25m * optimum);
            Assert.InRange(result.Violation, 0, 3);
            Assert.True(result.Result.UpperBound >= optimum);
        }
    }

    [Fact]
    public void A_spread_row_is_placed_by_its_budget_and_valued_by_its_spread_with_no_guarantee()
    {
        RoadNetwork road = RoadNetwork.Line(["A", "B"]);
        DissectionResult exact = PaperResults.Price(road, [new Driver(0, 1, 8, 100)], Quarter, Options);

        // 100 - 6.25 * toll travel, so a toll of 8 earns the most, 400, where the exact budget gives 800.
        DissectionResult spread = PaperResults.Price(road, [new Driver(0, 1, 8, 100, DriverTerms.Of(spread: 8))], Quarter, Options);
        decimal toll = Assert.Single(spread.Result.Tolls);

        Assert.InRange(toll, 1, 8);
        Assert.Equal((exact.Result.Tolls[0], exact.TableValue), (toll, spread.TableValue));
        Assert.Equal(toll * (100 - (6.25m * toll)), spread.Result.Value);
        Assert.InRange(spread.Result.UpperBound, 400, 405);
        Assert.NotNull(exact.Guarantee);
        Assert.Null(spread.Guarantee);
    }

    [Theory]
    [InlineData(4, 1, null)]
    [InlineData(32, 1, null)]
    [InlineData(16, 2, null)]
    [InlineData(200, 2, null)]
    [InlineData(64, 2, 0.125 / 12)]
    public void Other_constants_promise_only_what_the_proof_gives(int gamma, int delta, double? guarantee)
    {
        var constants = SchemeConstants.From(0.5, gamma, delta);
        double? given = Theorem.Guarantee(Rounding.OfDrivers(RoadNetwork.Line(["A", "B"]), [new Driver(0, 1, 5, 1)], constants), constants);

        Assert.Equal(guarantee is null, given is null);
        Assert.Equal(guarantee ?? 0, given ?? 0, 12);
    }

    [Theory]
    [InlineData(0.5, null, null, 4, 1)]
    [InlineData(0.9, null, null, 4, 1)]
    [InlineData(0.3, null, null, 256, 2)]
    [InlineData(1.0 / 6, null, null, 46_656, 3)]
    [InlineData(0.25, 8, null, 8, 2)]
    [InlineData(0.5, null, 2, 4, 2)]
    [InlineData(0, 8, 2, 8, 2)]
    public void The_constants_follow_from_epsilon_unless_given(double epsilon, int? gamma, int? delta, int expectedGamma, int expectedDelta)
    {
        var constants = SchemeConstants.From(epsilon, gamma, delta);

        Assert.Equal((expectedGamma, expectedDelta), (constants.Gamma, constants.Delta));
    }

    [Theory]
    [InlineData(0, null, null, "InvalidSchemeConstants")]
    [InlineData(double.NaN, null, 1, "InvalidSchemeConstants")]
    [InlineData(0.5, 4, 0, "InvalidSchemeConstants")]
    [InlineData(0.5, 4, 3, "InvalidSchemeConstants")]
    [InlineData(1e-300, 4, null, "InvalidSchemeConstants")]
    [InlineData(0.05, null, null, "SchemeTooLarge")]
    public void Senseless_constants_are_refused(double epsilon, int? gamma, int? delta, string id) =>
        Assert.Equal(id, Assert.Throws<HighwayException>(() => SchemeConstants.From(epsilon, gamma, delta)).Id);
}

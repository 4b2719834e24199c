using HighwayPricing.Core.Tests.Support;
using HighwayPricing.Dissection;
using HighwayPricing.Model;
using HighwayPricing.Results;
using HighwayPricing.Running;
using HighwayPricing.Solving;

namespace HighwayPricing.Tests.Dissection;

public class ScalingTests
{
    private static readonly SolverOptions Options = new() { ThreadCount = 1 };

    public static TheoryData<bool, int, int> Shapes => new() { { false, 4, 1 }, { false, 8, 2 }, { false, 7, 3 }, { true, 4, 1 }, { true, 6, 2 }, { true, 6, 3 } };

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Scaled_tolls_earn_the_scaled_table_value(bool isTree, int gamma, int delta)
    {
        for (int seed = 0; seed < 25; seed++)
        {
            var road = new TinyRoad(seed, 6, isTree, rows: 1 + seed, largest: 200);
            DissectionResult result = PaperResults.Price(road.Network, road.Drivers, SchemeConstants.From(0.5, gamma, delta), Options);

            Assert.True(result.TableValue > 0);
            Assert.True(result.Result.Value * (delta + (isTree ? 4 : 2)) >= result.TableValue * delta);
            Assert.Equal(new Tariff(road.Network, result.Result.Tolls).Earn(road.Drivers).Revenue, result.Result.Value);
            Assert.All(result.Result.Tolls, toll => Assert.True(toll >= 0));
        }
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Scaled_values_meet_the_lower_limits_and_exceed_the_upper_by_the_violation(bool isTree, int gamma, int delta)
    {
        decimal scale = 1 + ((isTree ? 4m : 2m) / delta) + 0.000001m;
        for (int seed = 0; seed < 25; seed++)
        {
            var road = new TinyRoad(seed, 6, isTree, rows: 1 + seed, largest: seed % 2 == 0 ? 5 : 5_000);
            DissectionResult result = DissectionSolver.Satisfy(road.Network, road.Constraints, SchemeConstants.From(0.5, gamma, delta), Options);
            var tariff = new Tariff(road.Network, result.Result.Tolls);
            Constraint[] satisfied = [.. road.Constraints.Where((_, row) => result.Satisfied[row])];

            Assert.All(satisfied, row => Assert.True((row with { Upper = row.Upper * (1 + result.Violation) }).Holds(tariff.Fare(row.From, row.To))));
            Assert.InRange(result.Violation, 0, (scale * scale) - 1);
            Assert.Equal(satisfied.Sum(row => row.Weight), result.Result.Value);
            Assert.InRange(result.Result.Value, result.TableValue, result.Result.UpperBound);
            Assert.False(result.Violation > 0 && result.Result.Status == SolutionStatus.Optimal);
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void No_other_common_factor_earns_more(bool hasSpreads) => Cases.Pricing(3, 6, 12, 60).Check(40, instance =>
    {
        Driver[] drivers = [.. instance.Drivers.Select(row => row with { Terms = DriverTerms.Of(hasSpreads ? row.Budget / 4 : 0) })];
        DissectionResult result = DissectionSolver.Price(instance.Network, drivers, SchemeConstants.From(0.5, 4, 1), new SolverOptions());
        var paper = new Tariff(instance.Network, Array.ConvertAll(result.Result.Tolls, toll => toll / result.Scale));
        decimal best = Enumerable.Range(1, 400).Max(hundredths => CommonFactor.Scaled(paper, hundredths / 100m).Earn(drivers).Revenue);
        Assert.InRange(result.Result.Value, best - StudyOracle.LastDigits, result.Result.UpperBound);
    });
}

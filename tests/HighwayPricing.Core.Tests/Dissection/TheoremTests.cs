using HighwayPricing.Dissection;
using HighwayPricing.Model;
using HighwayPricing.Running;
using HighwayPricing.Solving;

namespace HighwayPricing.Tests.Dissection;

public class TheoremTests
{
    private static readonly SolverOptions Options = new() { Epsilon = 0.25 };
    private static readonly SchemeConstants Quarter = SchemeConstants.From(0.25, null, null);

    [Theory]
    [InlineData(3, false, 0.03125, 12)]
    [InlineData(4, false, 0.03125, 3)]
    [InlineData(4, true, 0.09375 / 9, 3)]
    public void Pricing_keeps_the_theorems_bound_at_the_papers_constants(int stations, bool isTree, double guarantee, int seeds)
    {
        for (int seed = 0; seed < seeds; seed++)
        {
            var road = new TinyRoad(seed, stations, isTree, rows: 6, largest: 9);
            decimal optimum = road.Optimum(tariff => tariff.Earn(road.Drivers).Revenue, step: 0.5m, limit: 9);
            DissectionResult result = DissectionSolver.Price(road.Network, road.Drivers, Quarter, Options);

            Assert.Equal(guarantee, result.Guarantee!.Value, 12);
            Assert.InRange(result.Result.Value, (decimal)guarantee * optimum, optimum);
            Assert.True(result.Result.UpperBound >= optimum);
        }
    }

    [Theory]
    [InlineData(3, 400)]
    [InlineData(4, 12)]
    public void MaxFS_keeps_the_theorems_bound_at_the_papers_constants(int stations, int largest)
    {
        for (int seed = 0; seed < 4; seed++)
        {
            var road = new TinyRoad(seed, stations, isTree: false, rows: 6, largest);
            decimal optimum = road.Optimum(tariff => tariff.SatisfiedWeight(road.Constraints), step: 1, largest);
            DissectionResult result = DissectionSolver.Satisfy(road.Network, road.Constraints, Quarter, Options);

            Assert.Equal(0.25, result.Guarantee);
            Assert.True(result.TableValue >= 0.25m * optimum);
            Assert.InRange(result.Violation, 0, 3);
            Assert.True(result.Result.UpperBound >= optimum);
        }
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

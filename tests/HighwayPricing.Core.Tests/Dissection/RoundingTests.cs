using System.Globalization;
using HighwayPricing.Dissection;
using HighwayPricing.Model;
using HighwayPricing.Results;
using HighwayPricing.Running;
using HighwayPricing.Solving;

namespace HighwayPricing.Tests.Dissection;

public class RoundingTests
{
    private static readonly RoadNetwork Road = RoadNetwork.Line(["A", "B", "C"]);
    private static readonly SchemeConstants Constants = SchemeConstants.From(0.5, gamma: 8, delta: 2);
    private static readonly SolverOptions Options = new() { ThreadCount = 1 };

    [Fact]
    public void The_largest_budget_becomes_m_over_epsilon_squared_and_small_ones_go()
    {
        RoundedInstance instance = Rounding.OfDrivers(Road, [new(0, 2, 96, 1), new(0, 1, 9.99m, 1), new(1, 2, 7.99m, 1), new(1, 1, 500, 1)], Constants);

        Assert.Equal(2, instance.Unit);
        Assert.Equal([48, 4], instance.Rows.Select(row => row.Upper));
    }

    [Fact]
    public void Rounding_loses_at_most_two_epsilon_whatever_the_counts()
    {
        var constants = SchemeConstants.From(0.5, gamma: 12, delta: 10);
        foreach (decimal rare in (decimal[])[1, 0.001m])
        {
            Driver[] drivers = [new(0, 1, 1_000_000, rare), new(1, 2, 1, 5_000_000 * rare)];
            RoundedInstance instance = Rounding.OfDrivers(Road, drivers, constants);

            Assert.True(instance.Rows.Sum(row => row.Upper * instance.Unit * drivers[row.Source].Count) >= 0.9m * 6_000_000 * rare);
        }
    }

    [Fact]
    public void Splitting_rows_or_scaling_counts_keeps_the_tolls()
    {
        for (int seed = 0; seed < 10; seed++)
        {
            var road = new TinyRoad(seed, 5, isTree: seed % 2 == 0, rows: 12, largest: 99);
            decimal[] TollsOf(IEnumerable<Driver> drivers) => PaperResults.Price(road.Network, [.. drivers], Constants, Options).Result.Tolls;

            Assert.Equal(TollsOf(road.Drivers), TollsOf(road.Drivers.Select(driver => driver with { Count = driver.Count / 64 })));
            Assert.Equal(TollsOf(road.Drivers), TollsOf(road.Drivers.Concat(road.Drivers).Select(driver => driver with { Count = driver.Count / 2 })));
        }
    }

    [Fact]
    public void MaxFS_levels_grow_with_the_logarithm_of_the_limits()
    {
        int LevelsAt(decimal limit) => BoundingB.Choices(Rounding.OfConstraints(Road, [new(0, 1, 1, 1, 1), new(0, 2, limit, limit, 1)], Constants), Constants)[0].Count;

        Assert.Equal(LevelsAt(512) + 12, LevelsAt(512m * (1L << 36)));
    }

    [Theory]
    [InlineData("1000000000000000", "0.00000000000000000001", "1000000000000")]
    [InlineData("0.0000000000000000000000000001", "1", "1")]
    [InlineData("0", "1", "1")]
    [InlineData("5", "0", "0")]
    public void Extreme_amounts_give_an_honest_answer(string budget, string count, string crowd)
    {
        static decimal Parse(string text) => decimal.Parse(text, System.Globalization.CultureInfo.InvariantCulture);
        Driver[] drivers = [new(0, 2, Parse(budget), Parse(count)), new(0, 1, Parse(budget) / 1_000, Parse(crowd))];
        DissectionResult result = PaperResults.Price(Road, drivers, Constants, Options);

        Assert.InRange(result.Result.Value, result.TableValue / 2, result.Result.UpperBound);
    }

    [Fact]
    public void Limits_too_far_apart_for_64_bits_lose_the_guarantee_but_keep_the_promise()
    {
        Constraint[] rows = [new(0, 1, 0.0001m, 9, 1), new(0, 2, Limits.Amount, null, 1), new(1, 1, null, 3, 4), new(1, 2, 5, 4, 8)];
        DissectionResult result = DissectionSolver.Satisfy(Road, rows, SchemeConstants.From(0.25, null, null), Options);

        Assert.Null(result.Guarantee);
        Assert.Equal([true, true, true, false], result.Satisfied);
        Assert.True(result.Result.Tolls.Sum() >= Limits.Amount);
    }
}

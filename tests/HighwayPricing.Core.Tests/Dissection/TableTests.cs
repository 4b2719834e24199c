using HighwayPricing.Dissection;
using HighwayPricing.Model;
using HighwayPricing.Running;
using HighwayPricing.Solving;

namespace HighwayPricing.Tests.Dissection;

public class TableTests
{
    private static readonly SolverOptions Options = new() { ThreadCount = 1 };

    public static TheoryData<int, bool, int, int> Shapes => new()
    {
        { 5, false, 3, 1 }, { 5, false, 4, 1 }, { 4, false, 7, 2 }, { 3, false, 16, 2 }, { 3, false, 9, 3 },
        { 6, true, 3, 1 }, { 5, true, 4, 1 }, { 4, true, 6, 2 },
    };

    [Theory]
    [MemberData(nameof(Shapes))]
    public void The_pricing_table_equals_the_printed_recurrence_without_cuts_at_stations(int stations, bool isTree, int gamma, int delta)
    {
        var constants = SchemeConstants.From(0.5, gamma, delta);
        for (int seed = 0; seed < 8; seed++)
        {
            var road = new TinyRoad(seed, stations, isTree, rows: 7, largest: seed % 2 == 0 ? 6 : 90);
            decimal unit = Rounding.OfDrivers(road.Network, road.Drivers, constants).Unit;

            Assert.Equal(
                LiteralTable.OfDrivers(road.Network, road.Drivers, constants, unit, cutsAtStations: false),
                DissectionSolver.Price(road.Network, road.Drivers, constants, Options).TableValue);
        }
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void The_MaxFS_table_equals_the_printed_recurrence_without_cuts_at_stations(int stations, bool isTree, int gamma, int delta)
    {
        var constants = SchemeConstants.From(0.5, gamma, delta);
        for (int seed = 0; seed < 8; seed++)
        {
            var road = new TinyRoad(seed, stations, isTree, rows: 7, largest: seed % 2 == 0 ? 4 : 90);
            decimal unit = Rounding.OfConstraints(road.Network, road.Constraints, constants).Unit;

            Assert.Equal(
                LiteralTable.OfConstraints(road.Network, road.Constraints, constants, unit, cutsAtStations: false),
                DissectionSolver.Satisfy(road.Network, road.Constraints, constants, Options).TableValue);
        }
    }

    [Theory]
    [InlineData(4, false, 3, 1)]
    [InlineData(3, false, 7, 2)]
    [InlineData(4, true, 3, 1)]
    [InlineData(4, true, 4, 2)]
    public void No_table_promises_more_than_the_printed_recurrence(int stations, bool isTree, int gamma, int delta)
    {
        var constants = SchemeConstants.From(0.5, gamma, delta);
        for (int seed = 0; seed < 3; seed++)
        {
            var road = new TinyRoad(seed, stations, isTree, rows: 5, largest: seed % 2 == 0 ? 6 : 90);
            decimal priced = Rounding.OfDrivers(road.Network, road.Drivers, constants).Unit, limited = Rounding.OfConstraints(road.Network, road.Constraints, constants).Unit;

            Assert.InRange(
                DissectionSolver.Price(road.Network, road.Drivers, constants, Options).TableValue, 0, LiteralTable.OfDrivers(road.Network, road.Drivers, constants, priced));
            Assert.InRange(
                DissectionSolver.Satisfy(road.Network, road.Constraints, constants, Options).TableValue, 0, LiteralTable.OfConstraints(road.Network, road.Constraints, constants, limited));
        }
    }

    /// <summary>
    /// With γ = 4 and a budget of 16, the driver is all four parts of a path that weighs 16. At δ = 1 it scores again
    /// where that path is one part of its parent, which is why the product makes no cut at a station.
    /// </summary>
    [Theory]
    [InlineData(2, 16)]
    [InlineData(1, 32)]
    public void The_printed_recurrence_gives_the_values_worked_out_by_hand(int delta, int value) =>
        Assert.Equal(value, LiteralTable.OfDrivers(RoadNetwork.Line(["A", "B"]), [new Driver(0, 1, 16, 1)], SchemeConstants.From(0.5, 4, delta), unit: 1));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Any_thread_count_gives_the_same_tolls(bool isTree)
    {
        var constants = SchemeConstants.From(0.5, gamma: 5, delta: 1);
        for (int seed = 0; seed < 5; seed++)
        {
            var road = new TinyRoad(seed, 9, isTree, rows: 40, largest: 50);
            decimal[] TollsOn(int threads) => DissectionSolver.Price(road.Network, road.Drivers, constants, Options with { ThreadCount = threads }).Result.Tolls;

            Assert.Equal(TollsOn(1), TollsOn(2));
            Assert.Equal(TollsOn(1), TollsOn(7));
        }
    }

    [Fact]
    public void A_driver_scores_at_one_level_only_at_delta_one()
    {
        DissectionResult result = DissectionSolver.Price(RoadNetwork.Line(["A", "B"]), [new Driver(0, 1, 64, 1)], SchemeConstants.From(0.5, null, null), Options);

        Assert.InRange(result.TableValue, 1, 64);
    }
}

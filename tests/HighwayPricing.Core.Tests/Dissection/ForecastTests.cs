using System.Globalization;
using System.Text.RegularExpressions;
using HighwayPricing.Dissection;
using HighwayPricing.Model;
using HighwayPricing.Results;
using HighwayPricing.Running;

namespace HighwayPricing.Tests.Dissection;

public class ForecastTests
{
    [Fact]
    public void A_line_has_the_binomial_number_of_assignments() =>
        Assert.Equal(20_160_075, WorkForecast.CountAssignments(new TinyRoad(0, 23, isTree: false, 0, 0).Network.Tree, cells: 8, widestGap: 7));

    [Fact]
    public void A_star_has_the_assignments_counted_by_hand()
    {
        // Two lone leaves, the hub with 4 x 4 choices for them, and the root alone or with the hub in one of three cells.
        Assert.Equal(2 + 16 + (1 + 16 + 9 + 4), WorkForecast.CountAssignments(new Tree([-1, 0, 1, 1]), cells: 3, widestGap: 2));
    }

    [Fact]
    public void Too_much_work_is_refused_with_a_gamma_that_fits()
    {
        var road = new TinyRoad(1, 20, isTree: false, rows: 60, largest: 99);
        var options = new SolverOptions { TimeLimit = TimeSpan.FromSeconds(30), ThreadCount = 1 };
        var refusal = Assert.Throws<HighwayException>(() => PaperResults.Price(road.Network, road.Drivers, SchemeConstants.From(0.25, null, null), options));
        int gamma = int.Parse(Regex.Match(refusal.Message, @"Gamma (\d+) with Delta 2 would fit").Groups[1].Value, CultureInfo.InvariantCulture);
        var advised = SchemeConstants.From(0.25, gamma, null);

        Assert.Equal("SchemeTooLarge", refusal.Id);
        Assert.InRange(WorkForecast.Of(Rounding.OfDrivers(road.Network, road.Drivers, advised), advised).Nanoseconds, 1e9, 30e9);
    }

    [Theory]
    [InlineData(2_500, false, 4)]
    [InlineData(2_500, true, 4)]
    [InlineData(2_500, true, int.MaxValue)]
    public void The_largest_roads_are_refused_and_get_no_start(int stations, bool isTree, int gamma)
    {
        var road = new TinyRoad(1, stations, isTree, rows: 50, largest: 99);
        var refusal = Assert.Throws<HighwayException>(() => PaperResults.Price(road.Network, road.Drivers, SchemeConstants.From(0.5, gamma, 1), new SolverOptions()));

        Assert.Contains("No Gamma would fit", refusal.Message, StringComparison.Ordinal);
        Assert.Null(SchemeStart.ForPricing(road.Network, road.Drivers, 2e8, Deadline.Never));
        Assert.Null(SchemeStart.ForConstraints(road.Network, road.Constraints, 2e8, Deadline.Never));
    }

    [Fact]
    public void A_start_is_the_scheme_at_the_largest_gamma_that_fits()
    {
        var road = new TinyRoad(2, 12, isTree: false, rows: 40, largest: 99);
        SchemeStart small = SchemeStart.ForPricing(road.Network, road.Drivers, 2e6, Deadline.Never)!;
        SchemeStart large = SchemeStart.ForPricing(road.Network, road.Drivers, 5e7, Deadline.Never)!;

        Assert.True(large.Gamma > small.Gamma);
        Assert.Equal(PaperResults.Price(road.Network, road.Drivers, SchemeConstants.From(0.5, large.Gamma, 1), new SolverOptions()).Result.Tolls, large.Tolls);
        Assert.Null(SchemeStart.ForPricing(road.Network, road.Drivers, 5e7, new Deadline(TimeSpan.Zero)));
    }

    [Fact]
    public void Cancelling_ends_a_run_that_would_take_hours()
    {
        var road = new TinyRoad(3, 24, isTree: false, rows: 60, largest: 99);
        using var cancellation = new CancellationTokenSource(TimeSpan.FromMilliseconds(100));
        var options = new SolverOptions { TimeLimit = TimeSpan.FromDays(9), Cancellation = cancellation.Token };

        Assert.ThrowsAny<OperationCanceledException>(() => PaperResults.Price(road.Network, road.Drivers, SchemeConstants.From(0.5, 16, 2), options));
    }

    [Fact]
    public void Running_out_of_time_gives_a_true_bound_and_no_guarantee()
    {
        var options = new SolverOptions { TimeLimit = TimeSpan.Zero };
        DissectionResult result = PaperResults.Price(RoadNetwork.Line(["A", "B"]), [new(0, 1, 5, 1)], SchemeConstants.From(0.25, null, null), options);

        Assert.Equal(SolutionStatus.TimeLimit, result.Result.Status);
        Assert.Null(result.Guarantee);
        Assert.True(result.Result.UpperBound >= 5);
    }
}

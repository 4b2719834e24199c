using HighwayPricing.Core.Tests.Support;
using HighwayPricing.Curves;
using HighwayPricing.Model;
using HighwayPricing.Running;
using HighwayPricing.Solving;

namespace HighwayPricing.Core.Tests;

public sealed class PartsTests
{
    private static readonly PricingCase[] Halves = [Cases.Road(22, 260), Cases.Road(22, 260, seed: 2)];

    /// <summary>Two roads end to end, with no trip from one to the other.</summary>
    private static readonly PricingCase Joined = Cases.Road(43, 0) with
    {
        Drivers = [.. Halves[0].Drivers, .. Halves[1].Drivers.Select(driver => driver with { From = driver.From + 21, To = driver.To + 21 })],
    };

    [Fact]
    public void The_parts_hold_each_segment_once_and_their_values_add_up() => Cases.ShortTrips(5, 60, 2).Check(200, instance =>
    {
        Problem whole = instance.Encode().Problem;
        var random = new Random(instance.Drivers.Length);
        long[] tolls = [.. whole.HighestToll.Select(highest => random.NextInt64((highest / 2) + 1))];

        List<Part> parts = Part.Split(whole) ?? [new Part(whole, [.. Enumerable.Range(0, whole.SegmentCount)])];

        Assert.Equal(Enumerable.Range(0, whole.SegmentCount), parts.SelectMany(part => part.Segments).Order());
        Assert.Equal(whole.Evaluate(tolls).Value, parts.Aggregate(Int128.Zero, (sum, part) => sum + part.ShareOf(tolls).Value));
        Assert.All(parts, part => Assert.Null(Part.Split(part.Problem)));
    });

    [Fact]
    public void Trips_that_only_meet_at_a_junction_are_apart()
    {
        var star = new RoadNetwork(["Hub", "A", "B", "C", "D"], [new(0, 1), new(0, 2), new(0, 3), new(0, 4)]);
        Problem whole = new PricingCase(star, [new(1, 2, 5, 1), new(3, 4, 7, 1)], new TollRules(1)).Encode().Problem;

        Assert.Equal([2, 2], Part.Split(whole)!.Select(part => part.Segments.Length));
    }

    [Fact]
    public void Two_roads_end_to_end_earn_what_each_does_alone()
    {
        var exact = new SolverOptions { Epsilon = 0 };

        SolverResult result = Price(Joined, exact);

        Assert.Equal((SolutionStatus.Optimal, Halves.Sum(half => Price(half, exact).Value)), (result.Status, result.UpperBound));
        Assert.Equal(result.UpperBound, result.Value);
    }

    [Fact]
    public void Parts_prove_epsilon_alike_at_any_thread_count_and_progress_shows_the_whole()
    {
        List<SolverProgress> shown = [];
        var options = new SolverOptions { Epsilon = 0.02, ThreadCount = 1 };

        SolverResult alone = Price(Joined, options with { OnProgress = shown.Add }), together = Price(Joined, options with { ThreadCount = 3 });

        Assert.Equal(alone.Tolls, together.Tolls);
        Assert.InRange(alone.Value, 0.98m * alone.UpperBound, alone.UpperBound);
        Assert.Equal(shown.Select(progress => progress.Value).Order(), shown.Select(progress => progress.Value));
        Assert.All(shown, progress => Assert.True(progress.UpperBound >= (double)alone.Value));
        Assert.Equal((double)alone.Value, shown[^1].Value, 6);
    }

    [Fact]
    public void A_part_that_is_small_beside_the_rest_needs_no_proof_of_its_own()
    {
        List<SolverProgress> shown = [];
        PricingCase road = Cases.Road(23, 0) with { Drivers = [.. Halves[0].Drivers, new(21, 22, 1000, 1_000_000)] };

        SolverResult result = Price(road, new SolverOptions { Epsilon = 0.001, OnProgress = shown.Add });

        Assert.Equal(SolutionStatus.WithinEpsilon, result.Status);
        Assert.DoesNotContain(shown, progress => progress.Phase == "Triple bound");
    }

    private static SolverResult Price(PricingCase instance, SolverOptions options) =>
        Solver.Price(instance.Network, instance.Drivers, instance.Rules, options);
}

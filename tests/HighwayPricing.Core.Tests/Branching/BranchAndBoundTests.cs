using HighwayPricing.Bounds;
using HighwayPricing.Branching;
using HighwayPricing.Core.Tests.Support;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Core.Tests.Branching;

/// <summary>
/// Both kinds of branching on their own, from tolls of 0. In a full run the search finds the optimum first, which would
/// hide a proof that cuts too much away.
/// </summary>
public sealed class BranchAndBoundTests
{
    [Fact]
    public void Depth_first_search_reaches_the_pricing_optimum_of_brute_force() =>
        Cases.TinyPricing.Check(400, instance => AssertReaches(BruteForce.Optimum(instance), instance.Encode(), DepthFirst));

    [Fact]
    public void Depth_first_search_reaches_the_MaxFS_optimum_of_brute_force() =>
        Cases.TinyFeasibility.Check(250, instance => AssertReaches(BruteForce.Optimum(instance), instance.Encode(), DepthFirst));

    [Fact]
    public void Branching_on_triples_reaches_the_pricing_optimum_of_brute_force() =>
        Cases.TinyPricing.Check(200, instance => AssertReaches(BruteForce.Optimum(instance), instance.Encode(), Branch));

    [Fact]
    public void Both_reach_the_optimum_of_brute_force_on_bundles() => Cases.TinyPricing.WithFurtherLegs().Check(150, instance =>
    {
        decimal optimum = BruteForce.Optimum(instance);
        AssertReaches(optimum, instance.Encode(), DepthFirst);
        AssertReaches(optimum, instance.Encode(), Branch);
    });

    [Fact]
    public void Branching_on_triples_reaches_the_MaxFS_optimum_of_brute_force() =>
        Cases.TinyFeasibility.Check(120, instance => AssertReaches(BruteForce.Optimum(instance), instance.Encode(), Branch));

    [Theory]
    [InlineData(20)]
    [InlineData(5_000)]
    [InlineData(999_999_999_999)]
    public void Both_agree_on_instances_too_large_for_brute_force(long mostBudget) => Cases.Pricing(8, 13, 50, mostBudget).Check(10, instance =>
    {
        EncodedProblem encoded = instance.Encode();

        AssertReaches(BruteForce.Revenue(instance, encoded.ToTolls(DepthFirst(encoded).Best.Tolls)), encoded, Branch);
    });

    [Fact]
    public void Depth_first_search_that_runs_out_of_work_still_gives_a_true_bound() => Cases.Pricing(8, 13, 50, 100).Check(25, instance =>
    {
        EncodedProblem encoded = instance.Encode();
        Int128 optimum = DepthFirst(encoded).Best.Value;

        Assert.All((long[])[0, 10_000, 100_000, 400_000], work => Assert.True(DepthFirst(encoded, work).Bound >= optimum));
    });

    [Fact]
    public void The_open_takes_the_highest_bound_until_it_is_full_and_then_the_newest()
    {
        Problem problem = Cases.Road(3, 3).Encode().Problem;
        using var open = new OpenNodes(0, mostBranches: 2);
        foreach (int bound in (int[])[7, 9, 3])
        {
            open.Add(new SplitNode(new Region(problem), null, null), bound, 0);
        }

        Assert.Equal(9, open.HighestBound);
        Assert.Equal<Int128>([3, 9, 7], [open.Take().Bound, open.Take().Bound, open.Take().Bound]);
    }

    private static void AssertReaches(decimal optimum, EncodedProblem encoded, Func<EncodedProblem, Incumbent> solve)
    {
        Incumbent incumbent = solve(encoded);

        Assert.InRange(encoded.ToBound(incumbent.Bound), optimum, optimum * 1.000000001m);
        Assert.InRange(encoded.ToBound(incumbent.Best.Value), optimum * 0.999999999m, optimum * 1.000000001m);
    }

    private static Incumbent Start(EncodedProblem encoded) =>
        new(encoded, new SolverOptions { Epsilon = 0 }, encoded.Problem.Evaluate(new long[encoded.Problem.SegmentCount]));

    private static Incumbent DepthFirst(EncodedProblem encoded) => DepthFirst(encoded, long.MaxValue);

    private static Incumbent DepthFirst(EncodedProblem encoded, long work)
    {
        Incumbent incumbent = Start(encoded);
        var team = new DepthFirstTeam(Searches.DepthFirst(encoded.Problem), incumbent);
        while (!team.HasEnded && team.Work < work)
        {
            // Turns so short that they end in the middle of a programme, and that even tiny instances are handed round.
            team.Turn(5_000, 0, Workers.Single);
        }

        return incumbent;
    }

    private static Incumbent Branch(EncodedProblem encoded)
    {
        Incumbent incumbent = Start(encoded);
        Searches.RunBestFirst(incumbent);
        return incumbent;
    }
}

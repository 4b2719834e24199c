using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Triples;
using HighwayPricing.Branching;
using HighwayPricing.Core.Tests.Safeguards;
using HighwayPricing.Core.Tests.Support;
using HighwayPricing.Curves;
using HighwayPricing.Results;
using HighwayPricing.Running;
using HighwayPricing.Solving;

namespace HighwayPricing.Core.Tests.Bounds;

public sealed class TripleBoundTests
{
    [Fact]
    public void The_pricing_bound_is_never_below_the_optimum_on_any_grid() =>
        Cases.TinyPricing.Check(250, instance => CheckEveryGrid(instance.Encode(), BruteForce.Optimum(instance)));

    [Fact]
    public void The_bound_on_bundles_is_never_below_the_optimum_on_any_grid() =>
        Cases.TinyPricing.WithFurtherLegs().Check(150, instance => CheckEveryGrid(instance.Encode(), BruteForce.Optimum(instance)));

    [Fact]
    public void The_MaxFS_bound_is_never_below_the_optimum_on_any_grid() =>
        Cases.TinyFeasibility.Check(150, instance => CheckEveryGrid(instance.Encode(), BruteForce.Optimum(instance)));

    [Theory]
    [InlineData(TripleSet.MostTriples)]
    [InlineData(10)]
    public void On_larger_roads_all_triples_or_a_subset_bound_the_optimum(int mostTriples) => Cases.Pricing(7, 12, 35, 40).Check(12, instance =>
    {
        SolverResult best = Solver.Price(instance.Network, instance.Drivers, instance.Rules, new SolverOptions { Epsilon = 0, ThreadCount = 1 });

        CheckEveryGrid(instance.Encode(), best.Value, mostTriples);
    });

    [Fact]
    public void Short_trips_need_few_triples_which_tie_every_pair_and_bound_the_optimum() => Cases.ShortTrips(30, 40, 2).Check(8, instance =>
    {
        Problem problem = instance.Encode().Problem;
        var triples = new TripleSet(problem, Deadline.Never);
        int Length(int pair) => problem.Tree.Distance(triples.Map.Pairs[pair].From, triples.Map.Pairs[pair].To);

        Assert.InRange(triples.Triples.Length, 1, 20 * problem.Tree.Count);
        Assert.All(triples.Triples, triple => Assert.Equal(Length(triple.Whole), Length(triple.First) + Length(triple.Second)));
        Assert.DoesNotContain(0, triples.CountByPair()[problem.SegmentCount..problem.Pairs.Length]);
        CheckEveryGrid(instance.Encode(), Solver.Price(instance.Network, instance.Drivers, instance.Rules, new SolverOptions { Epsilon = 0 }).Value);
    });

    [Fact]
    public void Beliefs_never_rule_out_a_price_of_the_optimum() => Cases.Pricing(4, 9, 20, 300).Check(40, instance =>
    {
        EncodedProblem encoded = instance.Encode();
        SolverResult best = Solver.Price(instance.Network, instance.Drivers, instance.Rules, new SolverOptions { Epsilon = 0, ThreadCount = 1 });
        Candidate optimum = encoded.Problem.Evaluate(encoded.ToUnits(best.Tolls));
        var relaxation = new Relaxation(encoded.Problem, new TripleSet(encoded.Problem, Deadline.Never));
        var region = new Region(encoded.Problem, relaxation.Triples.Map);
        foreach (int entries in (int[])[8, 40, 400])
        {
            using var descent = new Descent(relaxation, region, Workers.Single, Deadline.Never);
            descent.Regrid(relaxation.GridFor(region, relaxation.Ceilings(optimum.Tolls), entries));
            descent.Stage(10, 1e-4 * (double)optimum.Value, 1e-6 * (double)optimum.Value);
            new BeliefReader(relaxation, descent.Tables!, region).Narrow(descent.Bound - (double)optimum.Value);
            new Propagator(relaxation.Triples).Run(region);

            long[] fromRoot = encoded.Problem.Map.FromRoot(optimum.Tolls);
            Assert.All(relaxation.Triples.Map.Pairs.Index(), pair =>
                Assert.InRange(pair.Item.Along(fromRoot), region.Domains[pair.Index].Low, region.Domains[pair.Index].High));
        }
    });

    [Theory]
    [InlineData(TripleSet.MostTriples)]
    [InlineData(3000)]
    public void Tasks_of_one_batch_share_no_pair(int mostTriples) => Cases.Pricing(20, 70, 300, 50).Check(6, instance =>
    {
        var triples = new TripleSet(instance.Encode().Problem, Deadline.Never, mostTriples);
        Samples.AssertTasksOfABatchShareNoPair(triples);
    });

    [Fact]
    public void The_triples_prove_far_more_than_the_peaks()
    {
        Problem problem = Cases.Road(16, 200).Encode().Problem;
        var relaxation = new Relaxation(problem, new TripleSet(problem, Deadline.Never));
        var region = new Region(problem, relaxation.Triples.Map);
        using var descent = new Descent(relaxation, region, Workers.Single, Deadline.Never);
        double peaks = (double)problem.SumOfPeaks();

        descent.Regrid(relaxation.GridFor(region, relaxation.Ceilings(problem.HighestToll), 200));
        descent.Stage(20, 1e-5 * peaks, 1e-6 * peaks);

        Assert.InRange(descent.Bound, 0.5 * peaks, 0.8 * peaks);
    }

    /// <summary>Coarse to fine with carried messages, by cells that divide nothing, with tables cut short or not, warm or cold.</summary>
    private static void CheckEveryGrid(EncodedProblem encoded, decimal optimum, int mostTriples = TripleSet.MostTriples)
    {
        Problem problem = encoded.Problem;
        var relaxation = new Relaxation(problem, new TripleSet(problem, Deadline.Never, mostTriples));
        var region = new Region(problem, relaxation.Triples.Map);
        var goal = new Goal(problem, 0, 0);
        long highest = problem.HighestToll.Max() + 1;
        double size = (double)problem.SumOfPeaks() + 1;
        foreach (long ceiling in (long[])[highest / 3, 2 * highest])
        {
            using var descent = new Descent(relaxation, region, Workers.Single, Deadline.Never);
            for (long cell = 2 * highest; cell > highest / 90; cell = cell > 12 ? cell * 5 / 8 : cell - 1)
            {
                descent.Regrid(new Grid(problem, relaxation.Triples, region, [.. region.Domains.Select(_ => ceiling)], cell));
                descent.Stage((int)(cell % 4), size * Math.Pow(0.01, cell % 5), size * 1e-6);

                Assert.True(encoded.ToBound(goal.ToWhole(descent.Bound)) >= optimum, $"cell {cell}, ceiling {ceiling}");
            }
        }
    }
}

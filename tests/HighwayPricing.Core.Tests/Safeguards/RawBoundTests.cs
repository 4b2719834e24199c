using CsCheck;
using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Convex;
using HighwayPricing.Bounds.Linear;
using HighwayPricing.Bounds.Pooling;
using HighwayPricing.Branching;
using HighwayPricing.Core.Tests.Support;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Core.Tests.Safeguards;

/// <summary>Every bound is forced on tiny cases, whatever sizes it is meant for, and its own value is held against brute force.</summary>
public sealed class RawBoundTests
{
    private static readonly PoolingTuning TinyPooling = new()
    {
        FewestPairs = 0,
        FirstHubs = 0,
        MostHubShare = 2,
        MostLoss = 1e9,
        CellsInAPrice = 3,
        FirstTrips = 2,
        Trips = 2,
    };

    private static readonly Gen<PricingCase> AnyStudy = Gen.OneOf(Studies.Tiny(hasStep: null), Studies.OutOfProportion);

    [Fact]
    public void The_peaks_are_at_least_the_optimum() => ForEachStudy((problem, _) => (double)problem.SumOfPeaks());

    [Fact]
    public void The_envelopes_are_at_least_the_optimum() => ForEachStudy((problem, _) =>
    {
        var region = new Region(problem);
        var simplex = new EnvelopeSimplex(problem);
        simplex.Solve(region, long.MaxValue, Deadline.Never);
        return new LagrangeBound(problem).Estimate(region, simplex.Multipliers);
    });

    [Fact]
    public void The_interior_point_method_proves_at_least_the_optimum() => ForEachStudy((problem, _) =>
    {
        var region = new Region(problem);
        var method = new InteriorPoint(problem, Workers.Single, Deadline.Never);
        if (problem.IsSmooth)
        {
            method.Solve(region.Domains, new long[problem.SegmentCount], 1e-9);
        }

        return new LagrangeBound(problem).Estimate(region, method.Multipliers);
    });

    [Fact]
    public void The_bound_on_a_core_is_at_least_the_optimum() => ForEachStudy((problem, encoded) =>
    {
        var incumbent = new Incumbent(encoded, new SolverOptions { Epsilon = 0.05 }, Candidate.NotAllowed(Array.ConvertAll(problem.HighestToll, toll => toll / 3)));
        using var prover = new CoreProver(incumbent, Workspace.Unhurried, fewestPairs: 0, mostPairShare: 1);
        for (int steps = 0; steps < 6 && !prover.HasEnded; steps++)
        {
            prover.Step();
        }

        return (double)incumbent.Bound;
    });

    [Fact]
    public void The_pooled_bound_is_at_least_the_optimum() => ForEachStudy((problem, encoded) =>
    {
        // The incumbent knows no tariff, so that nothing but brute force checks the bound.
        var incumbent = new Incumbent(encoded, new SolverOptions { Epsilon = 0 }, Candidate.NotAllowed(new long[problem.SegmentCount]));
        using var prover = new PooledProver(incumbent, Workspace.Unhurried, TinyPooling);
        while (!prover.HasEnded)
        {
            prover.Step();
        }

        return Math.Min(prover.Bound, (double)problem.SumOfPeaks());
    });

    [Fact]
    public void The_peaks_of_any_pooled_problem_are_at_least_its_value_at_any_tariff() => AnyStudy.WithDice().Check(400, drawn =>
    {
        if ((drawn.Case with { Rules = drawn.Case.Rules with { MaximumBaseFare = null } }).TryEncode()?.Problem is not Problem road)
        {
            return;
        }

        bool[] isHub = [.. road.Tree.Parent.Select((_, node) => HubTree.MustBeHub(road.Tree, node) || drawn.Random.Next(2) == 0)];
        var hubs = new HubTree(road.Tree, isHub);
        Problem pooled = PooledProblem.Of(road, hubs, road.AnyTolls(drawn.Random), 4, long.MaxValue, Deadline.Never)!.Problem;
        long[][] tariffs = [new long[pooled.SegmentCount], pooled.AnyTolls(drawn.Random), pooled.AnyTolls(drawn.Random)];
        Assert.All(tariffs, tolls => Assert.True(pooled.Evaluate(tolls).Value <= pooled.SumOfPeaks()));
    });

    private static void ForEachStudy(Func<Problem, EncodedProblem, double> bound) =>
        Gen.OneOf(AnyStudy, AnyStudy.WithFurtherLegs()).Check(300, study =>
    {
        if (study.BestRevenue() is decimal optimum)
        {
            EncodedProblem encoded = study.Encode();
            Int128 whole = new Goal(encoded.Problem, 0, 0).ToWhole(bound(encoded.Problem, encoded));
            Assert.InRange(encoded.ToBound(whole), optimum, decimal.MaxValue);
        }
    });
}

using HighwayPricing.Branching;
using HighwayPricing.Core.Tests.Support;
using HighwayPricing.Curves;
using HighwayPricing.Model;
using HighwayPricing.Running;
using HighwayPricing.Solving;

namespace HighwayPricing.Core.Tests.Safeguards;

/// <summary>Branching without the search. With an epsilon it throws the optimum away, and its bound must still cover that.</summary>
public sealed class CutoffTests
{
    private static readonly SolverOptions Exact = new() { Epsilon = 0, ThreadCount = 1 };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_bound_at_an_epsilon_covers_what_was_cut_off(bool isDepthFirst) => Cases.Pricing(5, 9, 25, 60).Check(25, instance =>
    {
        EncodedProblem encoded = instance.Encode();
        SolverResult optimum = Solver.Price(instance.Network, instance.Drivers, instance.Rules, Exact);
        long[] nearlyBest = Array.ConvertAll(encoded.ToUnits(optimum.Tolls), toll => toll * 9 / 10);

        Assert.All((double[])[0.02, 0.1, 0.25], epsilon =>
            Assert.InRange(encoded.ToBound(Prove(encoded, nearlyBest, epsilon, isDepthFirst)), optimum.Value, optimum.Value / (1 - (decimal)epsilon)));
    });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Branching_on_triples_reaches_the_optimum_of_a_study_from_tolls_of_zero(bool hasStep) => Studies.Tiny(hasStep: hasStep).Check(120, study =>
    {
        study = study with { Rules = study.Rules with { MaximumBaseFare = null } };
        if (study.BestRevenue() is decimal least)
        {
            EncodedProblem encoded = study.Encode();
            decimal optimum = hasStep ? least : Math.Max(least, Solver.Price(study.Network, study.Drivers, study.Rules, Exact).Value - StudyOracle.LastDigits);

            Assert.InRange(encoded.ToBound(Prove(encoded, new long[encoded.Problem.SegmentCount], 0, isDepthFirst: false)), optimum, (optimum * 1.000000002m) + 1e-9m);
        }
    });

    [Fact]
    public void Ranges_of_base_fares_cover_the_fares_between_two_units()
    {
        // A base fare of 1/2 and tolls of 3/2 earn 11, and a whole base fare at most 10. The idle trips make the road too long for a depth-first search.
        const int Stations = 980;
        Driver[] rows = [new(0, 3, 5, 1), .. Enumerable.Range(0, Stations - 1).Select(from => new Driver(from, from + 1, from < 3 ? 2 : 0, 1))];
        EncodedProblem whole = new PricingCase(Samples.Line(Stations), rows, new TollRules(1) { MaximumBaseFare = 1 }).Encode();
        using var optimiser = new Optimiser(Exact, Deadline.Never);
        var incumbent = Incumbent.ToBeat(optimiser.Start(whole), whole.Problem with { IsContinuous = true }, 10, new long[Stations]);

        optimiser.Run(incumbent);

        Assert.InRange(whole.ToBound(incumbent.Bound), 11, 12);
    }

    private static Int128 Prove(EncodedProblem encoded, long[] start, double epsilon, bool isDepthFirst)
    {
        Problem problem = encoded.Problem;
        var incumbent = new Incumbent(encoded, Exact with { Epsilon = epsilon }, problem.Evaluate(start));
        if (isDepthFirst)
        {
            DepthFirstSearch search = Searches.DepthFirst(problem);
            search.Continue(long.MaxValue / 2, incumbent.Goal);
            return search.Bound;
        }

        Searches.RunBestFirst(incumbent);
        return incumbent.Bound;
    }
}

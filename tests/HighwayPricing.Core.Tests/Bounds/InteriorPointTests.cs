using CsCheck;
using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Convex;
using HighwayPricing.Bounds.Linear;
using HighwayPricing.Core.Tests.Safeguards;
using HighwayPricing.Core.Tests.Support;
using HighwayPricing.Model;
using HighwayPricing.Running;
using HighwayPricing.Solving;

namespace HighwayPricing.Core.Tests.Bounds;

/// <summary>The interior-point method is meant for large problems, so these tests force it on small ones.</summary>
public sealed class InteriorPointTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(47)]
    [InlineData(49)]
    [InlineData(150)]
    public void A_dense_system_is_solved_alike_on_any_number_of_threads(int size)
    {
        var random = new Random(size);
        double[][] factors = [.. Enumerable.Range(0, size).Select(_ => Enumerable.Range(0, size + 5).Select(_ => random.NextDouble() - 0.5).ToArray())];
        double Entry(int row, int column) => factors[row].Zip(factors[column], (one, other) => one * other).Sum();
        double[] wanted = [.. factors.Select(_ => random.NextDouble())];
        double[] Solve(Workers workers)
        {
            var system = new Cholesky(size, workers);
            double[] values = new double[size];
            for (int row = 0; row < size; row++)
            {
                for (int column = 0; column < size; column++)
                {
                    system.Row(row)[column] = column < row ? 0 : Entry(row, column);
                    values[row] += Entry(row, column) * wanted[column];
                }
            }

            system.Factor();
            system.Solve(values);
            return values;
        }

        using var three = new Workers(3);
        double[] found = Solve(Workers.Single);
        Assert.All(found.Index(), value => Assert.Equal(wanted[value.Index], value.Item, 1e-8));
        Assert.Equal(found, Solve(three));
    }

    /// <summary>Two methods that share no arithmetic must both reach the envelopes' optimum, below which no multipliers prove anything.</summary>
    [Theory]
    [InlineData(StudyRules.Increase)]
    [InlineData(StudyRules.Increase | StudyRules.Surcharge | StudyRules.BaseFare)]
    [InlineData(StudyRules.Increase | StudyRules.Floor | StudyRules.Cap)]
    public void Its_multipliers_prove_as_much_as_those_of_the_simplex_do(StudyRules rules) => SmoothStudies(rules).Check(40, study =>
    {
        if (study.TryEncode()?.Problem is not { IsSmooth: true } problem)
        {
            return;
        }

        var region = new Region(problem);
        var simplex = new EnvelopeSimplex(problem);
        for (int solves = 0; solves < 20; solves++)
        {
            if (simplex.Solve(region, long.MaxValue, Deadline.Never) != SimplexEnd.Optimal)
            {
                return;
            }

            simplex.Refine(region, simplex.LinearisationError(region));
        }

        var method = new InteriorPoint(problem, Workers.Single, Deadline.Never);
        method.Solve(region.Domains, new long[problem.SegmentCount], 1e-10);
        var proof = new LagrangeBound(problem);
        double slack = 1e-6 * (double)(problem.SumOfPeaks() + 1);
        Assert.InRange(proof.Estimate(region, method.Multipliers), 0, proof.Estimate(region, simplex.Multipliers) + slack);
    });

    [Theory]
    [InlineData(null)]
    [InlineData(0.01)]
    public void A_study_too_large_for_branching_is_solved_and_proved(double? step)
    {
        PricingCase study = Studies.StraightDemand(stations: 160, pairs: 12_000, new TollRules((decimal?)step) { MaximumIncrease = 0.1m, Surcharge = true });
        List<string> phases = [];
        SolverResult result = Solver.Price(study.Network, study.Drivers, study.Rules, new SolverOptions { Epsilon = step is null ? 1e-6 : 1e-3, OnPhase = phases.Add });

        Assert.Null(study.Rules.FindBreach(new Tariff(study.Network, result.Tolls, 0, study.Rules), study.Drivers));
        Assert.InRange(result.Status, SolutionStatus.Optimal, SolutionStatus.WithinEpsilon);
        Assert.DoesNotContain(phases, phase => phase.StartsWith("Triple", StringComparison.Ordinal));
    }

    private static Gen<PricingCase> SmoothStudies(StudyRules rules) =>
        Gen.OneOf(Studies.Small(rules, hasStep: false, hasSpreads: true), Studies.Small(rules, hasStep: false, hasSpreads: true).WithFurtherLegs());
}

using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Linear;

/// <summary>Finds pairs whose limits on price cannot all hold.</summary>
internal static class Conflict
{
    /// <summary>Those of a proof by Farkas's lemma; null if even fractional tolls can keep all limits, or time runs out.</summary>
    public static Pair[]? Find(Problem problem, long work, Deadline deadline)
    {
        var region = new Region(problem, problem.Pairs);
        var simplex = new EnvelopeSimplex(problem);
        return simplex.Solve(region, work, deadline) == SimplexEnd.Infeasible && new LagrangeBound(problem).ProvesEmpty(region, simplex.Ray)
            ? [.. Limited(problem).Where(pair => Math.Abs(simplex.Ray[pair]) > 1e-9).Select(pair => problem.Pairs[pair])]
            : null;
    }

    /// <summary>For a conflict that only the step causes: the pairs that leave the least room.</summary>
    public static Pair[] Narrowest(Problem problem) =>
        [.. Limited(problem).OrderBy(pair => problem.Limits![pair].High - problem.Limits[pair].Low).Take(5).Select(pair => problem.Pairs[pair])];

    private static IEnumerable<int> Limited(Problem problem) => Enumerable.Range(0, problem.Pairs.Length).Where(pair => problem.Limits![pair] != PriceLimit.None);
}

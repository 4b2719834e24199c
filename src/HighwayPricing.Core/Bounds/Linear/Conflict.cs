using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Linear;

/// <summary>Finds pairs whose limits on price cannot all hold.</summary>
internal static class Conflict
{
    private const int MostToCompare = 20_000;

    /// <summary>Those of a proof by Farkas's lemma; null if even fractional tolls can keep all limits, or time runs out.</summary>
    public static Pair[]? Find(Problem problem, long work, Deadline deadline)
    {
        var region = new Region(problem, problem.Pairs);
        var simplex = new EnvelopeSimplex(problem);
        return simplex.Solve(region, work, deadline) == SimplexEnd.Infeasible && new LagrangeBound(problem).ProvesEmpty(region, simplex.Ray)
            ? AmongThree(problem) ?? [.. Limited(problem).Where(pair => Math.Abs(simplex.Ray[pair]) > 1e-9).Select(pair => problem.Pairs[pair])]
            : null;
    }

    /// <summary>For a conflict that only the step causes: the pairs that leave the least room.</summary>
    public static Pair[] Narrowest(Problem problem) =>
        [.. Limited(problem).OrderBy(pair => problem.Limits![pair].High - problem.Limits[pair].Low).Take(5).Select(pair => problem.Pairs[pair])];

    /// <summary>A proof can take dozens of trips, where one trip and its two halves would show a planner the same.</summary>
    private static Pair[]? AmongThree(Problem problem)
    {
        Dictionary<(int, int), int> limited = Limited(problem).Take(problem.HasBase ? 0 : MostToCompare).ToDictionary(pair => (problem.Pairs[pair].From, problem.Pairs[pair].To));
        foreach (int whole in limited.Values)
        {
            Pair ends = problem.Pairs[whole];
            for (int between = problem.Tree.Parent[ends.To]; between >= ends.Meeting; between = problem.Tree.Parent[between])
            {
                if (limited.TryGetValue((Math.Min(ends.From, between), Math.Max(ends.From, between)), out int first) && limited.TryGetValue((between, ends.To), out int second)
                    && (problem.Limits![first], problem.Limits[second], problem.Limits[whole]) is var (one, other, both)
                    && (one.Low - one.Slack + other.Low - other.Slack > both.High || one.High + other.High < both.Low - both.Slack))
                {
                    return [problem.Pairs[first], problem.Pairs[second], ends];
                }
            }
        }

        return null;
    }

    private static IEnumerable<int> Limited(Problem problem) => Enumerable.Range(0, problem.Pairs.Length).Where(pair => problem.Limits![pair] != PriceLimit.None);
}

using HighwayPricing.Curves;
using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Linear;

/// <summary>Finds pairs whose limits on price cannot all hold. They are given by their numbers without a base fare.</summary>
internal static class Conflict
{
    private const int MostToCompare = 20_000;

    /// <summary>Those of a proof by Farkas's lemma; null if even fractional tolls can keep all limits, or time runs out.</summary>
    public static int[]? Find(Problem problem, long work, Deadline deadline)
    {
        var region = new Region(problem);
        var simplex = new EnvelopeSimplex(problem);
        if (simplex.Solve(region, work, deadline) != SimplexEnd.Infeasible || !new LagrangeBound(problem).ProvesEmpty(region, simplex.Ray))
        {
            return null;
        }

        return AmongThree(problem) ?? WithoutBaseFare(problem, Limited(problem).Where(pair => Math.Abs(simplex.Ray[pair]) > Basis.Negligible));
    }

    /// <summary>For a conflict that only the step causes: the pairs that leave the least room.</summary>
    public static int[] Narrowest(Problem problem) =>
        WithoutBaseFare(problem, Limited(problem).OrderBy(pair => problem.Limits![pair].High - problem.Limits[pair].Low).Take(5));

    /// <summary>A proof can take dozens of trips, where one trip and its two halves would show a planner the same.</summary>
    private static int[]? AmongThree(Problem problem)
    {
        Dictionary<(int, int), int> limited = Limited(problem)
            .Where(pair => problem.Pairs[pair].NextLeg == 0)
            .Take(MostToCompare)
            .ToDictionary(pair => (problem.Pairs[pair].From, problem.Pairs[pair].To));
        foreach (int whole in limited.Values)
        {
            Pair ends = problem.Pairs[whole];
            for (int between = problem.Tree.Parent[ends.To]; between >= ends.Meeting; between = problem.Tree.Parent[between])
            {
                if (limited.TryGetValue((Math.Min(ends.From, between), Math.Max(ends.From, between)), out int first)
                    && limited.TryGetValue((between, ends.To), out int second)
                    && CannotAddUp(problem.Limits![first], problem.Limits[second], problem.Limits[whole]))
                {
                    return [first, second, whole];
                }
            }
        }

        return null;
    }

    private static bool CannotAddUp(PriceLimit one, PriceLimit other, PriceLimit both) =>
        one.Low - one.Slack + other.Low - other.Slack > both.High || one.High + other.High < both.Low - both.Slack;

    private static int[] WithoutBaseFare(Problem problem, IEnumerable<int> pairs) =>
        [.. pairs.Select(pair => problem.Map.HasBaseFare ? pair - problem.SegmentCount : pair)];

    private static IEnumerable<int> Limited(Problem problem) =>
        Enumerable.Range(0, problem.Pairs.Length).Where(pair => problem.Limits![pair] != PriceLimit.None);
}

using HighwayPricing.Model;

namespace HighwayPricing.Dissection;

/// <summary>The scheme's work, counted before any of it is done.</summary>
/// <param name="Assignments">How many assignments of stations to cells it will score.</param>
/// <param name="Nanoseconds">Roughly the time on one core; infinite where the tables would not fit in memory.</param>
internal sealed record WorkForecast(double Assignments, double Nanoseconds)
{
    public const double NanosecondsPerRow = 150;

    /// <summary>One gigabyte of table.</summary>
    private const double MostNumbers = 1 << 27;

    public static WorkForecast Of(RoundedInstance instance, SchemeConstants constants)
    {
        Tree tree = instance.Tree;
        double sets = CountAssignments(tree, 1, 0);
        double assignments = 0, nanoseconds = 0;
        foreach (List<Level> levels in BoundingB.Choices(instance, constants))
        {
            nanoseconds += sets * tree.Count * 4;
            (int Cells, int Gap) counted = default;
            double count = 0;
            foreach (Level level in levels)
            {
                double scores = PairScores.SizeOf(tree, level);
                if (scores > MostNumbers / 4)
                {
                    return new WorkForecast(double.PositiveInfinity, double.PositiveInfinity);
                }

                if (counted.Cells != level.Cells || counted.Gap != level.WidestGap(instance))
                {
                    counted = (level.Cells, level.WidestGap(instance));
                    count = CountAssignments(tree, counted.Cells, counted.Gap);
                }

                assignments += count;
                nanoseconds += (count * NanosecondsPerAssignment(tree, level.Cells)) + (8 * scores) + (20.0 * instance.Rows.Count) + 5_000;
                nanoseconds += sets * 2 * (levels.Count + 2) > MostNumbers ? double.PositiveInfinity : 0;
            }
        }

        return new WorkForecast(assignments, nanoseconds);
    }

    /// <summary>The least work of any run on a road, known without reading a row.</summary>
    public static double LeastNanoseconds(Tree tree) => CountAssignments(tree, 3, 2) * NanosecondsPerAssignment(tree, 3);

    /// <summary>The largest γ up to <paramref name="most"/> whose work fits at this δ, or null.</summary>
    public static SchemeConstants? LargestThatFits(RoundedInstance instance, int delta, int most, double nanoseconds)
    {
        SchemeConstants? fitting = null;
        for (long low = delta + 2L, high = most; low <= high;)
        {
            // Climbing from below keeps the counting as cheap as the answer is small.
            long gamma = Math.Min(low + (low / 2), (low + high) / 2);
            var constants = SchemeConstants.From(0, (int)gamma, delta);
            if (Of(instance, constants).Nanoseconds <= nanoseconds)
            {
                (fitting, low) = (constants, gamma + 1);
            }
            else
            {
                high = gamma - 1;
            }
        }

        return fitting;
    }

    /// <summary>The pairs of a connected set and an assignment. On a line with no gap ruled out, a run of k has C(k + γ - 2, k - 1).</summary>
    public static double CountAssignments(Tree tree, int cells, int widestGap)
    {
        // For each node and cell, the ways to go on below it, as far as its children are merged in.
        double[]?[] ways = new double[tree.Count][];
        double[] fromCell = new double[cells + 1];
        double total = 1;
        for (int node = tree.Count - 1; node > 0; node--)
        {
            double[]? own = ways[node];
            total += own?[0] ?? 1;
            double[]? siblings = ways[tree.Parent[node]];
            double[] merged = ways[tree.Parent[node]] = siblings ?? new double[cells];
            for (int cell = cells - 1; cell >= 0; cell--)
            {
                fromCell[cell] = fromCell[cell + 1] + (own?[cell] ?? 1);
                merged[cell] = (siblings?[cell] ?? 1) * (1 + fromCell[cell] - fromCell[Math.Min(cells, cell + widestGap + 1)]);
            }

            ways[node] = null;
        }

        total += ways[0]![0] - 1;
        return double.IsNaN(total) ? double.PositiveInfinity : total;
    }

    /// <summary>Measured: a constant, and a term for each block wherever the walk goes on from an assignment.</summary>
    private static double NanosecondsPerAssignment(Tree tree, int cells)
    {
        double goesOn = tree.Count / (double)(tree.Count + cells);
        return 8 + (goesOn * (15 + (4 * goesOn * cells)) * (tree.IsLine ? 1 : 2));
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using HighwayPricing.Model;

namespace HighwayPricing.Dissection;

/// <summary>
/// What the rows score at one level, by the whole cells they span. For each node the scores are summed over the
/// nodes before it, so that a stretch of stations in one cell costs one subtraction however long it is.
/// </summary>
internal sealed class PairScores
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PairScores(RoundedInstance instance, Level level)
    {
        Span = (int)SpanOf(instance.Tree, level);

        // The padding lets a vector run over the end.
        double[] sums = Sums = new double[Start(instance.Tree.Count, 0) + Vector<double>.Count];
        foreach (ref readonly RoundedRow row in instance.Rows.AsSpan())
        {
            long fewest = level.Fewest(row);
            long most = Math.Min(level.Most(row), Span - 1);
            if (fewest <= most)
            {
                int start = Start(row.Last, row.First + 1);
                sums[start + most] += row.Weight;
                sums[start + Math.Max(0, fewest - 1)] -= fewest > 0 ? row.Weight : 0;
            }
        }

        for (int last = 1; last < instance.Tree.Count; last++)
        {
            for (int before = 1; before <= last; before++)
            {
                int start = Start(last, before);
                double weight = 0;
                for (int cells = Span - 1; cells >= 0; cells--)
                {
                    weight += sums[start + cells];
                    double score = cells < level.FewestCells ? 0 : instance.ScoresLength ? weight * cells * level.Width : weight;
                    sums[start + cells] = sums[start - Span + cells] + score;
                }
            }
        }
    }

    public double[] Sums { get; }

    /// <summary>One more than the most whole cells that a row can span.</summary>
    public int Span { get; }

    public static double SizeOf(Tree tree, Level level) => tree.Count * (tree.Count + 1.0) / 2 * SpanOf(tree, level);

    /// <summary>Where the scores start of the rows that join <paramref name="last"/> to a node below <paramref name="before"/>.</summary>
    public int Start(int last, int before) => ((last * (last + 1) / 2) + before) * Span;

    private static long SpanOf(Tree tree, Level level) => tree.IsLine ? level.Cells : 2L * level.Cells;
}

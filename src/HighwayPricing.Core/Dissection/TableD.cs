using HighwayPricing.Running;

namespace HighwayPricing.Dissection;

/// <summary>The dynamic programming phase for one y: φ for every set of stations at every level, from the finest up.</summary>
internal sealed class TableD(RoundedInstance instance, StationSets sets, List<Level> levels, Deadline deadline)
{
    private const int SharesPerThread = 4;

    // The table under each level, and last that of the top level.
    private readonly List<double[]> _tables = [ExactStepD1.NothingBelow(sets)];
    private readonly int[] _topParts = new int[instance.Tree.Count];

    /// <summary>φ(G0, W') in units, or null if the deadline came first.</summary>
    /// <param name="onLevel">Called as each level is finished.</param>
    public double? Fill(Workers workers, Action<Level>? onLevel)
    {
        int shares = workers.ThreadCount == 1 ? 1 : SharesPerThread * workers.ThreadCount;
        foreach (Level level in levels)
        {
            var scores = new PairScores(instance, level);
            double[] below = _tables[^1], table = new double[sets.Count];
            var searches = new AssignmentSearch[workers.ThreadCount];
            workers.For(instance.Tree.Count * shares, (task, thread) =>
            {
                if (!deadline.HasPassed)
                {
                    searches[thread] ??= new AssignmentSearch(instance, sets, level, scores, below, table, deadline);
                    searches[thread].Fill(task / shares, task % shares, shares);
                }
            });
            if (deadline.HasPassed)
            {
                return null;
            }

            _tables.Add(table);
            onLevel?.Invoke(level);
        }

        return SplitStepD2.CutFreely(instance.Tree, sets, _tables[^1], _topParts);
    }

    /// <summary>Step S1: the dissection behind the table's value, from the top down, or null if the deadline came first.</summary>
    public Placement? Recover()
    {
        var placement = new Placement(instance.Tree, _topParts, (decimal)levels[^1].Width * levels[^1].Cells);
        double[] best = new double[sets.Count];
        for (int index = levels.Count - 1; index >= 0 && !deadline.HasPassed; index--)
        {
            best.AsSpan().Fill(double.NegativeInfinity);
            Level level = levels[index];
            var search = new AssignmentSearch(instance, sets, level, new PairScores(instance, level), _tables[index], best, deadline);
            int[] parts = placement.Parts, cells = new int[parts.Length];
            for (int top = 0; top < parts.Length; top++)
            {
                if (parts[top] == top)
                {
                    search.Recover(top, parts, cells);
                }
            }

            placement.Refine(level, cells);
        }

        return deadline.HasPassed ? null : placement;
    }
}

using HighwayPricing.Model;

namespace HighwayPricing.Dissection;

/// <summary>
/// Step D2: the best way to put a set of stations in γ cells. It earns the entries, one level down, of the sets that
/// share a cell, and the shortened length of each row that spans at least δ whole cells. The cells of a row's ends
/// never count as whole, so a row scores at one level only, at δ = 1 too.
/// </summary>
internal static class SplitStepD2
{
    public static Level LevelOf(SchemeConstants constants, long width) =>
        new(Cells: constants.Gamma, Width: width, EndCells: 1, FewestCells: constants.Delta);

    /// <summary>
    /// All the levels at which no row can score, in one pass: the best cut of the road into sets of the table below.
    /// </summary>
    /// <param name="parts">Receives, for each node, the top node of its set.</param>
    /// <returns>φ(G0, W'), the value of the whole table.</returns>
    public static double CutFreely(Tree tree, StationSets sets, double[] below, int[] parts)
    {
        double[] best = new double[tree.Count];
        int[] chosen = new int[tree.Count];
        bool[] member = new bool[tree.Count];
        for (int top = tree.Count - 1; top >= 0; top--)
        {
            best[top] = double.NegativeInfinity;
            for (int entry = sets.Alone(top + 1) - 1; entry >= sets.Alone(top); entry--)
            {
                sets.MarkMembers(top, entry, member);
                double value = below[entry];
                for (int node = top + 1; node < tree.End[top]; node = member[node] ? node + 1 : tree.End[node])
                {
                    value += member[node] ? 0 : best[node];
                }

                if (value > best[top])
                {
                    (best[top], chosen[top]) = (value, entry);
                }
            }
        }

        for (int node = 0; node < tree.Count; node++)
        {
            parts[node] = node > 0 && member[node] ? parts[tree.Parent[node]] : node;
            if (parts[node] == node)
            {
                sets.MarkMembers(node, chosen[node], member);
            }
        }

        return best[0];
    }
}

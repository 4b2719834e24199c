using HighwayPricing.Model;

namespace HighwayPricing.Dissection;

/// <summary>The weights w' of step S1, as each station's distance from the root, with the dissection that gave them.</summary>
internal sealed class Placement
{
    private readonly Tree _tree;
    private readonly List<Cut> _cuts = [];

    /// <summary>Starts from the sets that the road is cut into at the top, each in the cell after its parent's.</summary>
    public Placement(Tree tree, int[] parts, decimal width)
    {
        (_tree, Parts) = (tree, parts);
        Positions = new decimal[tree.Count];
        for (int node = 1; node < tree.Count; node++)
        {
            Positions[node] = Positions[tree.Parent[node]] + (parts[node] == node ? width : 0);
        }
    }

    /// <summary>Whole units from the root, by node.</summary>
    public decimal[] Positions { get; }

    /// <summary>For each node, the top node of the set that shares its cell at the finest level so far.</summary>
    public int[] Parts { get; private set; }

    /// <summary>Adds the next finer level: each node's cell within its set.</summary>
    public void Refine(Level level, int[] cells)
    {
        _cuts.Add(new Cut(level, Parts, cells));
        int[] finer = new int[_tree.Count];
        for (int node = 1; node < finer.Length; node++)
        {
            int parent = _tree.Parent[node];
            finer[node] = Parts[node] == Parts[parent] && cells[node] == cells[parent] ? finer[parent] : node;
            Positions[node] += (decimal)cells[node] * level.Width;
        }

        Parts = finer;
    }

    /// <summary>The shortened length at which the table counted a row, or null if the row is not among those it counted.</summary>
    public long? CountedLength(in RoundedRow row)
    {
        for (int index = _cuts.Count - 1; index >= 0; index--)
        {
            (Level level, int[] parts, int[] cells) = _cuts[index];
            if (parts[row.First] == parts[row.Last])
            {
                int bend = cells[_tree.Meeting(row.First, row.Last)];
                long whole = (long)level.WholeCells(bend, cells[row.First]) + level.WholeCells(bend, cells[row.Last]);
                return whole >= level.Fewest(row) && whole <= level.Most(row) ? Math.Min(whole, long.MaxValue / level.Width) * level.Width : null;
            }
        }

        return null;
    }

    private sealed record Cut(Level Level, int[] Parts, int[] Cells);
}

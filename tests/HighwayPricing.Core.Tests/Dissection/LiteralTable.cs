using HighwayPricing.Dissection;
using HighwayPricing.Model;

namespace HighwayPricing.Tests.Dissection;

/// <summary>
/// The recurrence read word for word: every assignment of every set at every level, every row scored afresh, no
/// station pinned to the first cell, no gap ruled out, and levels far above the largest limit.
/// </summary>
internal sealed class LiteralTable(Tree tree, int gamma, int delta, decimal longestRow, List<LiteralTable.Row> rows)
{
    private readonly Dictionary<(int Set, long Length), decimal> _known = [];

    /// <summary>A row between two nodes, and what it is worth at each shortened length in units.</summary>
    public sealed record Row(int First, int Last, Func<decimal, decimal> Worth);

    public static decimal OfDrivers(TinyRoad road, SchemeConstants constants, decimal unit) =>
        new LiteralTable(road.Network.Tree, constants.Gamma, constants.Delta, decimal.MaxValue, [.. road.Drivers
            .Where(driver => driver.Budget >= 2 * constants.Delta * unit)
            .Select(driver => new Row(
                road.Network.NodeOf[driver.From], road.Network.NodeOf[driver.To],
                length => length * unit <= driver.Budget ? length * unit * driver.Count : 0))]).Value();

    public static decimal OfConstraints(TinyRoad road, SchemeConstants constants, decimal unit)
    {
        int span = constants.Delta + (road.Network.Tree.IsLine ? 2 : 4);

        // A row with no upper limit could score at any level, so step B1's limit on the guess matters here.
        decimal segment = road.Constraints.Max(row => row.Lower ?? 0);
        decimal longest = road.Constraints.Max(row => Math.Min(
            row.Upper ?? decimal.MaxValue, segment * road.Network.Tree.Distance(road.Network.NodeOf[row.From], road.Network.NodeOf[row.To])));
        return new LiteralTable(road.Network.Tree, constants.Gamma, constants.Delta, longest / unit, [.. road.Constraints.Select(row => new Row(
            road.Network.NodeOf[row.From], road.Network.NodeOf[row.To],
            length => length * unit * span < row.Lower * constants.Delta || length * unit > row.Upper ? 0 : row.Weight))]).Value();
    }

    private decimal Value()
    {
        decimal best = 0;
        for (int y = 1; Math.Pow(2 * delta, y - 1) < gamma; y++)
        {
            long finest = (long)Math.Min(gamma, Math.Pow(2 * delta, y)), whole = finest;
            while (whole < 100_000_000)
            {
                whole *= gamma;
            }

            _known.Clear();
            best = Math.Max(best, Phi((1 << tree.Count) - 1, whole, finest));
        }

        return best;
    }

    private decimal Phi(int set, long length, long finest)
    {
        if (!_known.TryGetValue((set, length), out decimal best))
        {
            int[] nodes = [.. Enumerable.Range(0, tree.Count).Where(node => Has(set, node))];
            List<Row> inside = [.. rows.Where(row => Has(set, row.First) && Has(set, row.Last))];
            _known[(set, length)] = best = length == finest
                ? Assignments(nodes, (int)finest).Max(at => inside.Sum(row => row.Worth(Legs(row, at).Sum())))
                : Assignments(nodes, gamma).Max(cells => Parts(nodes, cells).Sum(part => Phi(part, length / gamma, finest)) + inside.Sum(row =>
                {
                    int whole = Legs(row, cells).Sum(leg => Math.Max(0, leg - 1));
                    return whole >= delta && length / gamma * delta <= longestRow ? row.Worth(whole * (length / gamma)) : 0;
                }));
        }

        return best;
    }

    private static bool Has(int set, int node) => (set & (1 << node)) != 0;

    private int[] Legs(Row row, int[] cells)
    {
        int bend = cells[tree.Meeting(row.First, row.Last)];
        return [cells[row.First] - bend, cells[row.Last] - bend];
    }

    private IEnumerable<int> Parts(int[] nodes, int[] cells)
    {
        int TopOf(int node) => node != nodes[0] && cells[node] == cells[tree.Parent[node]] ? TopOf(tree.Parent[node]) : node;
        return nodes.GroupBy(TopOf).Select(part => part.Sum(node => 1 << node));
    }

    private IEnumerable<int[]> Assignments(int[] nodes, int cellCount)
    {
        IEnumerable<int[]> all = [new int[tree.Count]];
        foreach (int node in nodes)
        {
            all = all.SelectMany(cells => Enumerable.Range(0, cellCount)
                .Where(cell => node == nodes[0] || cell >= cells[tree.Parent[node]])
                .Select(cell => (int[])[.. cells[..node], cell, .. cells[(node + 1)..]]));
        }

        return all;
    }
}

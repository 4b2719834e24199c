using HighwayPricing.Dissection;
using HighwayPricing.Model;

namespace HighwayPricing.Tests.Dissection;

/// <summary>
/// Steps D1 and D2 as the paper's three figures print them, on a road whose edges are subdivided without limit and whose
/// ends have dummy paths. The new edges of one segment are all alike, so a subtree is known by the stations that it holds,
/// and a partition by where each station lies: place 2i is the cut after part i, and place 2i - 1 is inside that part.
/// </summary>
/// <param name="cutsAtStations">True as printed. False is the product's departure, in which no subtree ends at a station.</param>
/// <param name="longestRow">Rows score only in parts of which δ are no longer than this.</param>
internal sealed class LiteralTable(Tree tree, SchemeConstants constants, bool cutsAtStations, decimal longestRow, List<LiteralTable.Row> rows)
{
    /// <summary>Step B1's guess of the total weight is at least this, which is far above any limit in the tests.</summary>
    private const long LeastGuess = 1_000_000;

    private readonly Dictionary<(Subtree, long), decimal> _known = [];

    /// <summary>A row between two nodes, and what it is worth at each shortened length in units.</summary>
    public sealed record Row(int First, int Last, Func<decimal, decimal> Worth);

    public static decimal OfDrivers(RoadNetwork network, List<Driver> drivers, SchemeConstants constants, decimal unit, bool cutsAtStations = true) =>
        new LiteralTable(network.Tree, constants, cutsAtStations, decimal.MaxValue, [.. drivers
            .Where(driver => driver.Budget >= constants.InverseEpsilon * unit)
            .Select(driver => new Row(
                network.NodeOf[driver.From], network.NodeOf[driver.To], length => length * unit <= driver.Budget ? length * unit * driver.Count : 0))]).Value();

    public static decimal OfConstraints(RoadNetwork network, List<Constraint> constraints, SchemeConstants constants, decimal unit, bool cutsAtStations = true)
    {
        int span = constants.Delta + (network.Tree.IsLine ? 2 : 4);

        // A row with no upper limit could score at any level. The product leaves out those that no optimum needs.
        decimal segment = constraints.Max(row => row.Lower ?? 0);
        decimal longest = constraints.Max(row => Math.Min(row.Upper ?? decimal.MaxValue, segment * network.Tree.Distance(network.NodeOf[row.From], network.NodeOf[row.To])));
        return new LiteralTable(network.Tree, constants, cutsAtStations, cutsAtStations ? decimal.MaxValue : longest / unit, [.. constraints.Select(row => new Row(
            network.NodeOf[row.From], network.NodeOf[row.To],
            length => length * unit * span < row.Lower * constants.Delta || length * unit > row.Upper ? 0 : row.Weight))]).Value();
    }

    private static bool Has(int set, int node) => (set & (1 << node)) != 0;

    /// <summary>The best φ(G0, W') over y. The dummy paths take any weight, so every x gives the same.</summary>
    private decimal Value()
    {
        decimal best = 0;
        for (int y = 1; Math.Pow(constants.InverseEpsilon, y - 1) < constants.Gamma; y++)
        {
            long finest = (long)Math.Min(constants.Gamma, Math.Pow(constants.InverseEpsilon, y)), guess = 1;
            while (guess < LeastGuess)
            {
                guess *= constants.Gamma;
            }

            _known.Clear();
            best = Math.Max(best, Phi(new Subtree((1 << tree.Count) - 1, 0, 0), guess * finest, finest));
        }

        return best;
    }

    private decimal Phi(Subtree subtree, long weight, long finest)
    {
        if (!_known.TryGetValue((subtree, weight), out decimal best))
        {
            List<Row> inside = rows.FindAll(row => Has(subtree.Stations, row.First) && Has(subtree.Stations, row.Last));
            _known[(subtree, weight)] = best = inside.Count == 0 ? 0 : weight == finest ? StepD1(subtree, (int)weight, inside) : StepD2(subtree, weight, finest, inside);
        }

        return best;
    }

    /// <summary>Every way to put the weight on edges. A station's place is the weight between it and the source.</summary>
    private decimal StepD1(Subtree subtree, int weight, List<Row> inside) =>
        Placings(subtree, weight, (place, _) => cutsAtStations || place < weight)
            .Max(places => inside.Sum(row => row.Worth(AlongLegs(row, places, (top, bottom) => bottom - top))));

    private decimal StepD2(Subtree subtree, long weight, long finest, List<Row> inside)
    {
        long part = weight / constants.Gamma;

        // A cut is one node, so two stations of one path cannot share it.
        return Placings(subtree, 2 * constants.Gamma, (place, above) => place % 2 == 1 || (cutsAtStations && place > Math.Max(0, above) && place < 2 * constants.Gamma))
            .Max(places => Parts(subtree, places).Sum(own => Phi(own, part, finest)) + inside.Sum(row =>
            {
                int contained = AlongLegs(row, places, (top, bottom) => Math.Max(0, (bottom / 2) - ((top + 1) / 2)));
                return contained >= constants.Delta && part * constants.Delta <= longestRow ? row.Worth(part * contained) : 0;
            }));
    }

    private int AlongLegs(Row row, int[] places, Func<int, int, int> measure)
    {
        int bend = places[tree.Meeting(row.First, row.Last)];
        return measure(bend, places[row.First]) + measure(bend, places[row.Last]);
    }

    /// <summary>The parts that hold a station other than their source. A cut at a junction starts one for each branch.</summary>
    private IEnumerable<Subtree> Parts(Subtree subtree, int[] places)
    {
        int Above(int node) => node > 0 && Has(subtree.Stations, tree.Parent[node]) ? places[tree.Parent[node]] : -1;
        int CutBefore(int node) => (places[node] - 1) / 2 * 2;
        int TopOf(int node) => Above(node) > CutBefore(node) ? TopOf(tree.Parent[node]) : node;
        return Enumerable.Range(0, tree.Count).Where(node => Has(subtree.Stations & ~subtree.Source, node)).GroupBy(TopOf).Select(part =>
        {
            int source = Above(part.Key) == CutBefore(part.Key) ? 1 << tree.Parent[part.Key] : 0;
            return new Subtree(source + part.Sum(node => 1 << node), source, part.Sum(node => places[node] % 2 == 0 ? 1 << node : 0));
        });
    }

    /// <summary>Places that never fall on the way from the source, which is at 0, to the sinks, which are at the last.</summary>
    /// <param name="allows">Whether another station may have a place, given its parent's.</param>
    private IEnumerable<int[]> Placings(Subtree subtree, int last, Func<int, int, bool> allows)
    {
        IEnumerable<int[]> all = [new int[tree.Count]];
        foreach (int node in Enumerable.Range(0, tree.Count).Where(node => Has(subtree.Stations & ~subtree.Source, node)))
        {
            all = all.SelectMany(places =>
            {
                int above = node == 0 ? 0 : places[tree.Parent[node]];
                return Enumerable.Range(above, last - above + 1)
                    .Where(place => Has(subtree.Sinks, node) ? place == last : allows(place, above))
                    .Select(place => (int[])[.. places[..node], place, .. places[(node + 1)..]]);
            });
        }

        return all;
    }

    /// <summary>Sets of nodes, as bits: all that it holds, and those of them that are its very source or sinks.</summary>
    private readonly record struct Subtree(int Stations, int Source, int Sinks);
}

using System.Runtime.CompilerServices;
using HighwayPricing.Bounds.Triples;
using HighwayPricing.Curves;
using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Pooling;

/// <summary>
/// The paper's shortening of drivers, as a proof. A trip's price lies between that of the hubs on it and that of the hubs
/// around it. So its curve is at most its rises up to the outer price, plus its falls up to the inner one. Those sums make
/// a problem of the same kind on the hubs alone, with prices in cells, and a bound on it holds for the road.
/// </summary>
/// <param name="Tolls">The road's good tariff on the hubs.</param>
/// <param name="Lift">What was added to the curves to keep them above 0.</param>
internal sealed record PooledProblem(Problem Problem, HubTree Hubs, long Cell, long[] Tolls, Int128 Lift)
{
    private const int MostCells = 1500;

    /// <summary>A curve is kept in detail up to this many times its price, and this share of the mean price.</summary>
    private const double OwnDetail = 1.6, MeanDetail = 0.3;

    /// <summary>Null if it would have too many pairs, or time ran out.</summary>
    /// <param name="tolls">A good tariff, around whose prices the curves are kept in detail.</param>
    /// <param name="cellsInAPrice">In the mean price between two hubs.</param>
    public static PooledProblem? Of(Problem road, HubTree hubs, long[] tolls, int cellsInAPrice, long mostPairs, Deadline deadline)
    {
        Pair[] pairs = PairsOf(road, hubs, out int[] numbers);
        if (pairs.Length > mostPairs)
        {
            return null;
        }

        long[] fromRoot = PriceMap.FromRoot(hubs.Tree, hubs.Sum(tolls));
        double meanPrice = pairs.Average(pair => (double)pair.Along(fromRoot));
        long cell = (long)Math.Max(1, meanPrice / cellsInAPrice);

        long[] highest = Array.ConvertAll(hubs.Sum(road.HighestToll), toll => (toll + cell - 1) / cell);
        long[] highestFromRoot = PriceMap.FromRoot(hubs.Tree, highest);
        var outer = new Groups(Array.ConvertAll(road.Pairs, pair => numbers[Place(hubs.Outer(pair))]), pairs.Length);
        var inner = new Groups(Array.ConvertAll(road.Pairs, pair => numbers[Place(hubs.Inner(pair))]), pairs.Length);
        var curve = new PooledCurve(road, cell);
        var pieces = new PieceList(pairs.Length, 2 * cellsInAPrice * pairs.Length);
        Int128 lift = 0;
        for (int pair = 0; pair < pairs.Length; pair++, pieces.EndPair())
        {
            if (deadline.HasPassed)
            {
                return null;
            }

            long end = pairs[pair].Along(highestFromRoot);
            curve.Start((int)Math.Clamp(((OwnDetail * pairs[pair].Along(fromRoot)) + (MeanDetail * meanPrice)) / cell, 1, MostCells));
            curve.Add(outer[pair], rises: true);
            curve.Add(inner[pair], rises: false);
            lift += AddPieces(pieces, curve.Cover(out double beyond), beyond, end);
        }

        var problem = new Problem { Map = new PriceMap(hubs.Tree, pairs), Curves = pieces.ToCurves(), HighestToll = highest, IsContinuous = !hubs.Tree.IsLine };
        long[] near = [.. pairs[..highest.Length].Select((ends, stretch) => Math.Min(highest[stretch], Cells(fromRoot[ends.To]) - Cells(fromRoot[ends.From])))];
        return new PooledProblem(problem, hubs, cell, near, lift);

        int Place((int From, int To) ends) => (ends.From * hubs.Tree.Count) + ends.To;

        long Cells(long price) => (price + (cell / 2)) / cell;
    }

    /// <summary>The stretches, and then the pairs that are inner or outer to some pair of the road.</summary>
    /// <param name="numbers">At from * (number of hubs) + to; -1 for no pair.</param>
    [MethodImpl(Jit.Hot)]
    private static Pair[] PairsOf(Problem road, HubTree hubs, out int[] numbers)
    {
        Tree tree = hubs.Tree;
        List<Pair> pairs = [];
        int[] known = numbers = new int[tree.Count * tree.Count];
        Array.Fill(known, -1);
        for (int hub = 1; hub < tree.Count; hub++)
        {
            Add((tree.Parent[hub], hub));
        }

        foreach (Pair pair in road.Pairs)
        {
            Add(hubs.Outer(pair));
            Add(hubs.Inner(pair));
        }

        return [.. pairs];

        void Add((int From, int To) ends)
        {
            if (ends.From != ends.To && known[(ends.From * tree.Count) + ends.To] < 0)
            {
                known[(ends.From * tree.Count) + ends.To] = pairs.Count;
                pairs.Add(Pair.Between(tree, ends.From, ends.To));
            }
        }
    }

    /// <summary>The last edge is raised to all that lies beyond it, and goes on flat. Returns the lift.</summary>
    [MethodImpl(Jit.Hot)]
    private static Int128 AddPieces(PieceList pieces, double[] edges, double beyond, long end)
    {
        int last = (int)Math.Min(edges.Length - 1, end);
        edges[last] = last < end ? Math.Max(edges[last], beyond) : edges[last];
        Int128 lift = (Int128)Math.Ceiling(Math.Max(0, -edges[..(last + 1)].Min())), level = lift + (Int128)Math.Ceiling(edges[0]);
        for (int edge = 0; edge < last; edge++)
        {
            Int128 next = lift + (Int128)Math.Ceiling(edges[edge + 1]);
            pieces.Add(edge, edge + 1, edge, new WholeLine(level, next - level));
            level = next;
        }

        pieces.Add(last, end, end, new WholeLine(level, 0));
        return lift;
    }
}

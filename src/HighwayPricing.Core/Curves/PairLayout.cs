using System.Runtime.CompilerServices;
using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Curves;

/// <summary>Groups rows by the items that they pay for. Once each group is a curve, the number of rows no longer matters.</summary>
internal sealed class PairLayout
{
    private readonly Groups _rowsByPair;
    private readonly long[] _highestFromRoot;

    /// <param name="highestToll">Each segment's limit, which is lowered to the highest toll that can matter.</param>
    public PairLayout(Tree tree, RowPlaces places, long[] highestToll)
    {
        Map = NumberPairs(tree, places, out int[] pairOfRow);
        _rowsByPair = new Groups(pairOfRow, Map.Pairs.Length);
        LimitTolls(places.Rows, highestToll);
        HighestToll = highestToll;
        _highestFromRoot = Map.FromRoot(highestToll);
    }

    public PriceMap Map { get; }

    public int PairCount => Map.Pairs.Length;

    public long[] HighestToll { get; }

    public ReadOnlySpan<int> RowsOf(int pair) => _rowsByPair[pair];

    public long HighestPrice(int pair) => Map.PriceOf(pair, _highestFromRoot);

    /// <summary>With room for one piece to each row and pair, which is what plain budgets need.</summary>
    public PieceList NewPieceList(bool isSmooth = false) =>
        new(PairCount, PairCount + (isSmooth ? Math.Min(PairCount, _rowsByPair.MemberCount) : _rowsByPair.MemberCount));

    /// <summary>Pairs are numbered by their nodes, so the order of the rows cannot change a result.</summary>
    [MethodImpl(Jit.Hot)]
    private static PriceMap NumberPairs(Tree tree, RowPlaces places, out int[] pairOfRow)
    {
        WholeRow[] rows = places.Rows;
        pairOfRow = new int[rows.Length];
        for (int row = 0; row < rows.Length; row++)
        {
            pairOfRow[row] = rows[row].Weight > 0 && rows[row].Route == 0 ? rows[row].From : -1;
        }

        var rowsByStart = new Groups(pairOfRow, tree.Count);
        var map = new PriceMapBuilder(tree);
        bool[] isEnd = new bool[tree.Count];
        int[] pairTo = new int[tree.Count];
        for (int from = 0; from < tree.Count; from++)
        {
            foreach (int row in rowsByStart[from])
            {
                isEnd[rows[row].To] = true;
            }

            for (int to = from + 1; to < tree.Count && !rowsByStart[from].IsEmpty; to++)
            {
                pairTo[to] = isEnd[to] ? map.AddPath(from, to) : -1;
                isEnd[to] = false;
            }

            foreach (int row in rowsByStart[from])
            {
                pairOfRow[row] = pairTo[rows[row].To];
            }
        }

        if (places.Routes.Count > 0)
        {
            NumberRoutes(places, map, pairOfRow);
        }

        return map.Build();
    }

    private static void NumberRoutes(RowPlaces places, PriceMapBuilder map, int[] pairOfRow)
    {
        int[] pairOfRoute = new int[places.Routes.Count];
        foreach (int route in Enumerable.Range(0, pairOfRoute.Length).OrderBy(route => places.Routes[route], RowPlaces.RouteOrder))
        {
            pairOfRoute[route] = map.AddLegs(places.Routes[route]);
        }

        for (int row = 0; row < pairOfRow.Length; row++)
        {
            if (places.Rows[row].Route > 0)
            {
                pairOfRow[row] = pairOfRoute[places.Rows[row].Route - 1];
            }
        }
    }

    /// <summary>Lowering a toll to the furthest reach of the rows that cross its segment loses nothing.</summary>
    [MethodImpl(Jit.Hot)]
    private void LimitTolls(WholeRow[] rows, long[] highestToll)
    {
        // A leg is two climbs, each from a node up to a depth. Children hand their climbs to their parent.
        Tree tree = Map.Tree;
        long[]?[] climbs = new long[tree.Count][];
        for (int pair = 0; pair < PairCount; pair++)
        {
            long reach = 0;
            foreach (int row in RowsOf(pair))
            {
                reach = Math.Max(reach, rows[row].Reach);
            }

            foreach (Pair leg in Map.LegsOf(pair))
            {
                AddClimb(leg.From, tree.Depth[leg.Meeting], reach);
                AddClimb(leg.To, tree.Depth[leg.Meeting], reach);
            }
        }

        for (int node = tree.Count - 1; node > 0; node--)
        {
            long highest = 0;
            for (int depth = 0; climbs[node] is long[] reaches && depth < tree.Depth[node]; depth++)
            {
                highest = Math.Max(highest, reaches[depth]);
                AddClimb(tree.Parent[node], depth, reaches[depth]);
            }

            climbs[node] = null;
            highestToll[node - 1] = Math.Min(highestToll[node - 1], highest);
        }

        void AddClimb(int node, int depth, long reach)
        {
            if (reach > 0)
            {
                long[] reaches = climbs[node] ??= new long[tree.Depth[node] + 1];
                reaches[depth] = Math.Max(reaches[depth], reach);
            }
        }
    }
}

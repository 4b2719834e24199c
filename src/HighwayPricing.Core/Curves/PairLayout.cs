using HighwayPricing.Model;

namespace HighwayPricing.Curves;

/// <summary>Where a row lies in the tree. One with a weight of 0 plays no part.</summary>
internal struct WholeRow
{
    public const long NoLimit = long.MaxValue / 4;

    public int From, To;
    public long Weight;

    /// <summary>The row gains nothing from a price above this, in whole units.</summary>
    public long Reach;
}

/// <summary>Groups rows by station pair. Once each group is a curve, the number of rows no longer matters.</summary>
internal sealed class PairLayout
{
    private readonly int[] _firstRow;
    private readonly int[] _rows;
    private readonly long[] _highestFromRoot;

    /// <param name="highestToll">Each segment's limit, which is lowered to the highest toll that can matter.</param>
    public PairLayout(Tree tree, WholeRow[] rows, long[] highestToll)
    {
        Pairs = NumberPairs(tree, rows, out int[] pairOfRow);
        LimitTolls(tree, rows, highestToll);
        HighestToll = highestToll;
        _highestFromRoot = Problem.FromRoot(tree, highestToll);
        _firstRow = new int[Pairs.Length + 1];
        foreach (int pair in pairOfRow)
        {
            _firstRow[Math.Max(0, pair)] += pair < 0 ? 0 : 1;
        }

        for (int pair = 1; pair < _firstRow.Length; pair++)
        {
            _firstRow[pair] += _firstRow[pair - 1];
        }

        _rows = new int[_firstRow[^1]];
        for (int row = rows.Length - 1; row >= 0; row--)
        {
            if (pairOfRow[row] >= 0)
            {
                _rows[--_firstRow[pairOfRow[row]]] = row;
            }
        }
    }

    public Pair[] Pairs { get; }

    public long[] HighestToll { get; }

    public ReadOnlySpan<int> RowsOf(int pair) => _rows.AsSpan(_firstRow[pair].._firstRow[pair + 1]);

    public long HighestPrice(int pair) => Problem.PriceOf(Pairs[pair], _highestFromRoot);

    /// <summary>With room for one piece to each row and pair, which is what plain budgets need.</summary>
    public PieceList NewPieceList(bool isSmooth = false) => new(Pairs.Length, Pairs.Length + (isSmooth ? Math.Min(Pairs.Length, _rows.Length) : _rows.Length));

    /// <summary>Pairs are numbered by their nodes, so the order of the rows cannot change a result.</summary>
    private static Pair[] NumberPairs(Tree tree, WholeRow[] rows, out int[] pairOfRow)
    {
        int nodes = tree.Count, count = 0;
        int[] numbers = new int[nodes * nodes];
        foreach (WholeRow row in rows)
        {
            ref int number = ref numbers[(row.From * nodes) + row.To];
            count += number == 0 && row.Weight > 0 && tree.Parent[row.To] != row.From ? 1 : 0;
            number |= row.Weight > 0 ? -1 : 0;
        }

        var pairs = new Pair[nodes - 1 + count];
        for (int node = 1; node < nodes; node++)
        {
            pairs[node - 1] = new Pair(tree.Parent[node], node, tree.Parent[node]);
            numbers[(tree.Parent[node] * nodes) + node] = node - 1;
        }

        for (int place = 0, next = nodes - 1; place < numbers.Length; place++)
        {
            if (numbers[place] < 0)
            {
                int from = place / nodes, to = place % nodes;
                pairs[next] = new Pair(from, to, tree.Meeting(from, to));
                numbers[place] = next++;
            }
        }

        pairOfRow = new int[rows.Length];
        for (int row = 0; row < rows.Length; row++)
        {
            pairOfRow[row] = rows[row].Weight > 0 ? numbers[(rows[row].From * nodes) + rows[row].To] : -1;
        }

        return pairs;
    }

    /// <summary>Lowering a toll to the furthest reach of the rows that cross its segment loses nothing.</summary>
    private static void LimitTolls(Tree tree, WholeRow[] rows, long[] highestToll)
    {
        // A path is two legs, each from a node up to a depth. Children hand their legs to their parent.
        long[]?[] legs = new long[tree.Count][];
        foreach (WholeRow row in rows)
        {
            if (row.Weight > 0)
            {
                int depth = tree.Depth[tree.Meeting(row.From, row.To)];
                AddLeg(row.From, depth, row.Reach);
                AddLeg(row.To, depth, row.Reach);
            }
        }

        for (int node = tree.Count - 1; node > 0; node--)
        {
            long highest = 0;
            for (int depth = 0; legs[node] is long[] limits && depth < tree.Depth[node]; depth++)
            {
                highest = Math.Max(highest, limits[depth]);
                AddLeg(tree.Parent[node], depth, limits[depth]);
            }

            legs[node] = null;
            highestToll[node - 1] = Math.Min(highestToll[node - 1], highest);
        }

        void AddLeg(int node, int depth, long limit)
        {
            long[] limits = legs[node] ??= new long[tree.Depth[node] + 1];
            limits[depth] = Math.Max(limits[depth], limit);
        }
    }
}

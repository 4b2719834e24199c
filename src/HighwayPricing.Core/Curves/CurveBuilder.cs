using System.Runtime.CompilerServices;
using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Curves;

/// <summary>A row in whole units: its weight counts while the price between two nodes lies in [Lower, Upper].</summary>
internal struct WholeRow
{
    public const long NoLimit = long.MaxValue / 4;

    public int From, To;
    public long Lower, Upper, Weight;
}

/// <summary>Merges rows by station pair into value curves, after which their number no longer matters.</summary>
internal static class CurveBuilder
{
    /// <param name="highestToll">Each segment's limit, which is lowered to the highest toll that can matter.</param>
    /// <param name="offsetOf">The part of a pair's value for each unit of weight that does not depend on its price.</param>
    public static Problem Build(
        Tree tree, WholeRow[] rows, long[] highestToll, long rate, Func<Pair, long> offsetOf, bool isContinuous, long grain)
    {
        Pair[] pairs = NumberPairs(tree, rows, out int[] pairOfRow);
        int[] firstChange = ListChanges(rows, pairOfRow, pairs.Length, out long[] places, out long[] changes);
        LimitTolls(tree, rows, highestToll, rate);

        long[] highestFromRoot = Problem.FromRoot(tree, highestToll);
        var pieces = new Piece[places.Length + pairs.Length];
        int[] firstPiece = new int[pairs.Length + 1];
        long[] offsets = new long[pairs.Length];
        for (int pair = 0; pair < pairs.Length; pair++)
        {
            int first = firstChange[pair], count = firstChange[pair + 1] - first;
            Array.Sort(places, changes, first, count);
            firstPiece[pair + 1] = AddPieces(
                places.AsSpan(first, count), changes.AsSpan(first, count), Problem.PriceOf(pairs[pair], highestFromRoot),
                isContinuous, pieces, firstPiece[pair]);
            offsets[pair] = count == 0 ? 0 : offsetOf(pairs[pair]);
        }

        return new Problem
        {
            Tree = tree,
            Pairs = pairs,
            Pieces = pieces,
            FirstPiece = firstPiece,
            Offset = offsets,
            Rate = rate,
            HighestToll = highestToll,
            IsContinuous = isContinuous,
            Grain = grain,
        };
    }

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

    /// <summary>
    /// Lists, by pair, where its weight changes. Place 2p is the price p and 2p + 1 is just above it. A pair with
    /// rows has one change at place 0 for all rows without a lower limit.
    /// </summary>
    private static int[] ListChanges(WholeRow[] rows, int[] pairOfRow, int pairCount, out long[] places, out long[] changes)
    {
        int[] first = new int[pairCount + 1];
        for (int row = 0; row < rows.Length; row++)
        {
            if (pairOfRow[row] >= 0)
            {
                ref int count = ref first[pairOfRow[row] + 1];
                count = Math.Max(count, 1) + (rows[row].Lower > 0 ? 2 : 1);
            }
        }

        int[] last = new int[pairCount];
        for (int pair = 0; pair < pairCount; pair++)
        {
            last[pair] = first[pair];
            first[pair + 1] += first[pair];
        }

        places = new long[first[pairCount]];
        changes = new long[places.Length];
        for (int row = 0; row < rows.Length; row++)
        {
            int pair = pairOfRow[row];
            if (pair >= 0)
            {
                int rise = rows[row].Lower > 0 ? ++last[pair] : first[pair];
                places[rise] = 2 * rows[row].Lower;
                changes[rise] += rows[row].Weight;
                places[++last[pair]] = (2 * rows[row].Upper) + 1;
                changes[last[pair]] = -rows[row].Weight;
            }
        }

        return first;
    }

    /// <summary>Lowering a toll to the highest budget (for MaxFS, lower limit) that crosses its segment loses nothing.</summary>
    private static void LimitTolls(Tree tree, WholeRow[] rows, long[] highestToll, long rate)
    {
        // A path is two legs, each from a node up to a depth. Children hand their legs to their parent.
        long[]?[] legs = new long[tree.Count][];
        foreach (WholeRow row in rows)
        {
            if (row.Weight > 0)
            {
                int depth = tree.Depth[tree.Meeting(row.From, row.To)];
                long limit = rate > 0 ? row.Upper : row.Lower;
                AddLeg(row.From, depth, limit);
                AddLeg(row.To, depth, limit);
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

    [MethodImpl(Jit.Hot)]
    private static int AddPieces(
        ReadOnlySpan<long> places, ReadOnlySpan<long> changes, long highestPrice, bool isContinuous, Piece[] pieces, int count)
    {
        long weight = 0, beyond = (2 * highestPrice) + 1;
        int next = 0;
        for (long from = 0, to; from < beyond; from = to)
        {
            for (; next < places.Length && places[next] == from; next++)
            {
                weight += changes[next];
            }

            to = next < places.Length ? Math.Min(places[next], beyond) : beyond;
            long first = (from + 1) / 2, last = (to - 1) / 2;
            if (isContinuous || first <= last)
            {
                pieces[count++] = isContinuous ? new Piece(from / 2, to / 2, last, weight) : new Piece(first, last, last, weight);
            }
        }

        return count;
    }
}

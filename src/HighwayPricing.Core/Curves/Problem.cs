using System.Runtime.CompilerServices;
using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Curves;

/// <summary>Two nodes of the tree, and the node where the legs of the path between them meet.</summary>
internal readonly struct Pair(int from, int to, int meeting)
{
    public readonly int From = from;
    public readonly int To = to;
    public readonly int Meeting = meeting;

    public bool IsBent => Meeting != From;
}

/// <summary>A stretch of a value curve on which the same rows count.</summary>
internal readonly struct Piece(long start, long end, long lastPrice, long weight)
{
    /// <summary>The ends of the stretch. Where prices are continuous, neighbours share an end.</summary>
    public readonly long Start = start, End = end;

    /// <summary>The last whole price that takes its value from this piece.</summary>
    public readonly long LastPrice = lastPrice;

    public readonly long Weight = weight;
}

/// <summary>
/// The one model behind pricing and MaxFS: choose whole tolls to maximise the sum of the pairs' value curves. On a
/// piece, a pair's value is Weight * (Offset + Rate * price). Weights total under 2^60 and fares stay under 2^60, so
/// every value fits in 128 bits. The first pairs are the segments: pair s joins node s + 1 to its parent.
/// </summary>
internal sealed class Problem
{
    public required Tree Tree { get; init; }

    public required Pair[] Pairs { get; init; }

    public required Piece[] Pieces { get; init; }

    /// <summary>Where each pair's pieces start, and one more entry. They cover all prices the pair can have.</summary>
    public required int[] FirstPiece { get; init; }

    public required long[] Offset { get; init; }

    /// <summary>Zero for MaxFS, where a row's worth does not grow with its sum.</summary>
    public required long Rate { get; init; }

    /// <summary>The highest toll of each segment that is allowed and can matter.</summary>
    public required long[] HighestToll { get; init; }

    /// <summary>Whether bounds must cover the tolls between whole units too: on a tree with branches and no step.</summary>
    public required bool IsContinuous { get; init; }

    /// <summary>The greatest common divisor of the budgets and limits. On a line it is 1.</summary>
    public required long Grain { get; init; }

    public int SegmentCount => Tree.Count - 1;

    /// <summary>Whether every tariff's value is whole, so that a bound may be rounded down.</summary>
    public bool HasWholeValues => !IsContinuous || Rate == 0;

    [MethodImpl(Jit.Inline)]
    public static long PriceOf(Pair pair, long[] fromRoot) => fromRoot[pair.From] + fromRoot[pair.To] - (2 * fromRoot[pair.Meeting]);

    [MethodImpl(Jit.Inline)]
    public double Line(int pair, int piece, double price) => Pieces[piece].Weight * (Offset[pair] + (Rate * price));

    public Int128 ExactLine(int pair, int piece, long price) => (Int128)Pieces[piece].Weight * (Offset[pair] + (Rate * price));

    [MethodImpl(Jit.Inline)]
    public int PieceAt(int pair, long price)
    {
        int low = FirstPiece[pair];
        for (int high = FirstPiece[pair + 1] - 1; low < high;)
        {
            int middle = (low + high) >> 1;
            if (Pieces[middle].LastPrice < price)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    /// <summary>The price above which a pair's curve no longer changes its course; -1 for a pair without rows.</summary>
    public long Reach(int pair)
    {
        Piece last = Pieces[FirstPiece[pair + 1] - 1];
        return last.Weight > 0 && Rate > 0 ? last.End : FirstPiece[pair + 1] - FirstPiece[pair] > 1 ? last.Start : -1;
    }

    /// <summary>The piece at whose end a pair's curve is highest.</summary>
    [MethodImpl(Jit.Hot)]
    public int PeakPiece(int pair)
    {
        int peak = FirstPiece[pair];
        for (int piece = peak + 1; piece < FirstPiece[pair + 1]; piece++)
        {
            peak = Line(pair, piece, Pieces[piece].End) > Line(pair, peak, Pieces[peak].End) ? piece : peak;
        }

        return peak;
    }

    public double Peak(int pair)
    {
        int piece = PeakPiece(pair);
        return Line(pair, piece, Pieces[piece].End);
    }

    /// <summary>The cheapest bound: every pair at its own best price.</summary>
    public Int128 SumOfPeaks()
    {
        Int128 sum = 0;
        for (int pair = 0; pair < Pairs.Length; pair++)
        {
            Int128 peak = 0;
            for (int piece = FirstPiece[pair]; piece < FirstPiece[pair + 1]; piece++)
            {
                peak = Int128.Max(peak, ExactLine(pair, piece, Pieces[piece].End));
            }

            sum += peak;
        }

        return sum;
    }

    public static long[] FromRoot(Tree tree, long[] tolls)
    {
        long[] fromRoot = new long[tree.Count];
        for (int node = 1; node < fromRoot.Length; node++)
        {
            fromRoot[node] = fromRoot[tree.Parent[node]] + tolls[node - 1];
        }

        return fromRoot;
    }

    [MethodImpl(Jit.Hot)]
    public Candidate Evaluate(long[] tolls)
    {
        long[] fromRoot = FromRoot(Tree, tolls);
        Int128 value = 0;
        for (int pair = 0; pair < Pairs.Length; pair++)
        {
            long price = PriceOf(Pairs[pair], fromRoot);
            value += ExactLine(pair, PieceAt(pair, price), price);
        }

        return new Candidate(tolls, value);
    }
}

using System.Runtime.CompilerServices;
using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Curves;

/// <summary>
/// The one model behind pricing and MaxFS: choose whole tolls, with each pair's price within its limits, to maximise
/// the sum of the pairs' value curves. Values are never negative and total under 2^120. The
/// <see cref="PriceMap"/> says which items each pair pays for. Every item is a segment of its tree.
/// </summary>
internal sealed record Problem
{
    /// <summary>A target, its Lagrangian and one base fare of that may each add this to a cutoff. The last quarter is for allowances.</summary>
    private const double RoundedTolerance = Tolerances.Optimality / 4;

    private WholeLine[]? _lines;

    public required PriceMap Map { get; init; }

    public Tree Tree => Map.Tree;

    public Pair[] Pairs => Map.Pairs;

    public required CurveSet Curves
    {
        get => new(Pieces, FirstPiece, _lines);
        init => (Pieces, FirstPiece, _lines) = value;
    }

    public Piece[] Pieces { get; private init; } = [];

    /// <summary>Where each pair's pieces start, and one more entry. They cover all prices that the pair may have.</summary>
    public int[] FirstPiece { get; private init; } = [];

    /// <summary>Null where no pair has any.</summary>
    public PriceLimit[]? Limits { get; init; }

    /// <summary>The highest toll of each segment that is allowed and can matter.</summary>
    public required long[] HighestToll { get; init; }

    /// <summary>Whether bounds must cover the tolls between whole units too: with exact budgets, no step, and a map that is no line.</summary>
    public bool IsContinuous { get; init; }

    /// <summary>The greatest common divisor of the budgets and limits. On a line it is 1.</summary>
    public long Grain { get; init; } = 1;

    /// <summary>Whether every piece is flat, as in MaxFS, where a row's worth does not grow with its sum.</summary>
    public bool IsFlat { get; init; }

    /// <summary>Whether pieces may bend, and their values are doubles. The encoding allows for the rounding of those.</summary>
    public bool IsSmooth { get; init; }

    /// <summary>Whether the unit stands for tolls of any size, and is so fine that a fraction of it is not worth a split.</summary>
    public bool HasFineUnit { get; init; }

    /// <summary>Set where the problem stands for a range of base fares, which only the triple bound can read.</summary>
    public BaseFareTilt? Tilt { get; init; }

    /// <summary>Only the triple bound reads them.</summary>
    public LimitPrices? LimitPrices { get; init; }

    public int SegmentCount => Map.ItemCount;

    /// <summary>Whether tolls must be whole units. Otherwise the unit is only far finer than anything that matters.</summary>
    public bool IsOnStep => !IsContinuous && !HasFineUnit;

    /// <summary>Whether every tariff's value is whole, so that a bound may be rounded down.</summary>
    public bool HasWholeValues => !IsSmooth && (!IsContinuous || IsFlat);

    /// <summary>The share of the best value within which a bound has closed the gap, since rounding hides the rest.</summary>
    public double Tolerance => IsSmooth || (HasFineUnit && Limits is not null) ? RoundedTolerance : 0;

    /// <summary>Not for a smooth problem.</summary>
    [MethodImpl(Jit.Inline)]
    public WholeLine LineOf(int piece) => _lines?[piece] ?? new WholeLine((long)Pieces[piece].Level, (long)Pieces[piece].Slope);

    /// <inheritdoc cref="LineOf"/>
    public Int128 ExactValue(int piece, long price)
    {
        WholeLine line = LineOf(piece);
        return line.Level + (line.Slope * (price - Pieces[piece].Start));
    }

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

    [MethodImpl(Jit.Inline)]
    public double ValueAt(int pair, long price) => Pieces[PieceAt(pair, price)].ValueAt(price);

    [MethodImpl(Jit.Inline)]
    public Join JoinAfter(int piece)
    {
        ref Piece lower = ref Pieces[piece], upper = ref Pieces[piece + 1];

        // The polynomials cross between the last price of one and the first of the other, unless rows leave all at once.
        (double before, double after) = lower.LeadOver(upper);
        double noise = IsSmooth ? Tolerances.Generous * Math.Max(lower.Magnitude, Math.Abs(upper.Level)) : 0;
        if (Math.Min(before, after) > noise || Math.Max(before, after) < -noise)
        {
            return Join.Jumps;
        }

        if (upper.SlopeAt(lower.End) > lower.SlopeAt(lower.End) + (Tolerances.LastDigits * Math.Abs(lower.Slope)))
        {
            return Join.TurnsUp;
        }

        return IsSmooth || lower.ValueAt(lower.End) > 0 ? Join.TurnsDown : Join.Jumps;
    }

    /// <summary>The price above which a pair's curve no longer changes its course; -1 for a pair that is the same at any price.</summary>
    public long Reach(int pair)
    {
        Piece last = Pieces[FirstPiece[pair + 1] - 1];
        PriceLimit limit = Limits?[pair] ?? PriceLimit.None;
        if (!last.IsFlat || limit.High <= last.End)
        {
            return last.End;
        }

        bool changes = FirstPiece[pair + 1] - FirstPiece[pair] > 1 || limit.Low > 0;
        return changes ? Math.Max(last.Start, limit.Low) : -1;
    }

    /// <summary>The piece on which a pair's curve is highest, and the lowest price there at which it is.</summary>
    [MethodImpl(Jit.Hot)]
    public (int Piece, long Price) PeakOf(int pair)
    {
        (int Piece, long Price) peak = default;
        double highest = double.NegativeInfinity;
        for (int index = FirstPiece[pair]; index < FirstPiece[pair + 1]; index++)
        {
            ref Piece piece = ref Pieces[index];
            long price = piece.BestPrice(piece.Start, piece.End, 0);
            if (piece.ValueAt(price) > highest)
            {
                (peak, highest) = ((index, price), piece.ValueAt(price));
            }
        }

        return peak;
    }

    public double Peak(int pair)
    {
        (int piece, long price) = PeakOf(pair);
        return Pieces[piece].ValueAt(price);
    }

    /// <summary>The cheapest bound: every pair at its own best price.</summary>
    [MethodImpl(Jit.Hot)]
    public Int128 SumOfPeaks()
    {
        Int128 sum = 0;
        for (int pair = 0; pair < Pairs.Length; pair++)
        {
            Int128 peak = IsSmooth ? (Int128)Math.Ceiling(Peak(pair)) : 0;
            for (int piece = FirstPiece[pair]; !IsSmooth && piece < FirstPiece[pair + 1]; piece++)
            {
                peak = Int128.Max(peak, ExactValue(piece, Pieces[piece].Slope > 0 ? Pieces[piece].End : Pieces[piece].Start));
            }

            sum += peak;
        }

        return sum;
    }

    [MethodImpl(Jit.Hot)]
    public Candidate Evaluate(long[] tolls)
    {
        long[] fromRoot = Map.FromRoot(tolls);
        Int128 whole = 0;
        double smooth = 0;
        for (int pair = 0; pair < Pairs.Length; pair++)
        {
            long price = Map.PriceOf(pair, fromRoot);
            if (Limits is not null && Limits[pair].Excess(price) > 0)
            {
                return Candidate.NotAllowed(tolls);
            }

            if (IsSmooth)
            {
                smooth += ValueAt(pair, price);
            }
            else
            {
                whole += ExactValue(PieceAt(pair, price), price);
            }
        }

        return new Candidate(tolls, IsSmooth ? (Int128)Math.Max(0, smooth) : whole);
    }
}

using System.Runtime.CompilerServices;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Triples;

/// <summary>
/// One pair's table. Each concave run of pieces is offered on all cells that its prices can land on, where its end pieces
/// go on as they are. Landing at random costs a bend its curvature times the variance, and a kink its change of slope
/// times half the deviation, so the cells near those are raised by that.
/// </summary>
internal readonly ref struct CurveCover(Problem problem, Grid grid, int pair, Domain domain, Span<double> values)
{
    private readonly Span<double> _values = values;

    /// <summary>How far from itself a price can land.</summary>
    private double Reach => grid.IsExact ? 0 : (1.0 + grid.Spill(pair)) * grid.Cell;

    private double LimitMultiplier => grid.IsExact ? 0 : problem.LimitPrices?.Multipliers[pair] ?? 0;

    [MethodImpl(Jit.Hot)]
    public void Write()
    {
        // Past a limit a table may fall below 0, by no more than the charge for the furthest landing.
        _values.Fill(-Math.Abs(LimitMultiplier) * 2 * Reach);
        bool hasRuns = problem.IsSmooth && !grid.IsExact && !(problem.Tilt?.Width > 0);
        for (int first = domain.FirstPiece, last; first <= domain.LastPiece; first = last + 1)
        {
            last = first;
            while (hasRuns && last < domain.LastPiece && !IsCliff(last) && !IsCliff(last + 1) && problem.JoinAfter(last) == Join.TurnsDown)
            {
                last++;
            }

            for (int piece = first; piece <= last; piece++)
            {
                Write(piece, first, last);
            }
        }
    }

    /// <summary>A fall within a cell is better covered by its highest value than by its own steep polynomial.</summary>
    [MethodImpl(Jit.Inline)]
    private bool IsCliff(int index)
    {
        ref Piece piece = ref problem.Pieces[index];
        return piece.Curvature != 0 && piece.End - piece.Start < grid.Cell && piece.SlopeAt(piece.End) < 0 && !grid.IsExact;
    }

    /// <summary>A piece has the cells up to the next in its run, and an end piece also those that are landed on beyond it.</summary>
    [MethodImpl(Jit.Hot)]
    private void Write(int index, int firstOfRun, int lastOfRun)
    {
        Piece piece = problem.Pieces[index];
        long origin = grid.Axes[pair].FirstCell, width = problem.Tilt?.Width ?? 0;
        long firstLanding = grid.LowestCell(pair, Math.Max(domain.Low, piece.Start - width));
        long lastLanding = grid.HighestCell(pair, Math.Min(domain.High, piece.End));
        long first = (index == firstOfRun ? firstLanding : (piece.Start + grid.Cell - 1) / grid.Cell) - origin;
        long last = (index == lastOfRun ? lastLanding : piece.End / grid.Cell) - origin;
        piece = IsCliff(index) ? new Piece(piece.Start, piece.End, piece.End, piece.ValueAt(piece.BestPoint(piece.Start, piece.End, 0)), 0) : piece;
        double variance = grid.Deviation(pair) * grid.Deviation(pair);
        int top = _values.Length - 1;
        for (long cell = Math.Clamp(first, 0, top); first <= last && cell <= Math.Min(last, top); cell++)
        {
            // The cells that share the last entry count with the best of them.
            double low = (double)(origin + Math.Max(first, cell)) * grid.Cell, high = cell == top ? (double)(origin + last) * grid.Cell : low;
            double lift = firstOfRun == lastOfRun ? -piece.Curvature * variance : LiftInRun(index, firstOfRun, lastOfRun, low, high);
            double value = ValueWithLimit(piece, low, high) + lift + (Tolerances.Polynomial * Math.Abs(piece.Level));
            _values[(int)cell] = Math.Max(_values[(int)cell], value + (Tolerances.Polynomial * Math.Abs(value)));
        }
    }

    /// <summary>
    /// Adds multiplier * (distance inside the limit), up to twice the reach of a landing. The landings of a price near the
    /// limit then add the multiplier times its own distance on average, and all others add no less than 0.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private double ValueWithLimit(in Piece piece, double low, double high)
    {
        double plain = ValueOf(piece, low, high), multiplier = LimitMultiplier;
        if (multiplier == 0)
        {
            return plain;
        }

        long limit = multiplier > 0 ? problem.Pieces[problem.FirstPiece[pair]].Start : problem.Pieces[problem.FirstPiece[pair + 1] - 1].End;
        double level = piece.Level + (multiplier * (piece.Start - limit));
        var charged = new Piece(piece.Start, piece.End, piece.LastPrice, level, piece.Slope + multiplier, piece.Curvature);
        double rounding = Tolerances.Polynomial * Math.Abs(multiplier) * (high + limit + piece.Start);
        return Math.Min(ValueOf(charged, low, high), plain + (Math.Abs(multiplier) * 2 * Reach)) + rounding;
    }

    [MethodImpl(Jit.Inline)]
    private double ValueOf(in Piece piece, double low, double high) =>
        problem.Tilt?.Width > 0 ? TiltedValue(piece, low, high) : piece.ValueAt(piece.BestPoint(low, high, 0));

    /// <summary>For all of the run that one price's landings can span together with these cells.</summary>
    [MethodImpl(Jit.Hot)]
    private double LiftInRun(int index, int firstOfRun, int lastOfRun, double low, double high)
    {
        double span = (1 + (2.0 * grid.Spill(pair))) * grid.Cell, deviation = grid.Deviation(pair), lift = 0;
        while (index > firstOfRun && problem.Pieces[index].Start > low - span)
        {
            index--;
        }

        double curvature = problem.Pieces[index].Curvature;
        for (; index < lastOfRun && problem.Pieces[index].End < high + span; index++)
        {
            ref Piece lower = ref problem.Pieces[index], upper = ref problem.Pieces[index + 1];
            double turn = Math.Max(lower.SlopeAt(lower.End) - upper.SlopeAt(lower.End), lower.SlopeAt(upper.Start) - upper.Slope);

            // Rounding may have left the two polynomials a hair apart.
            (double before, double after) = lower.LeadOver(upper);
            lift += (Math.Max(0, turn) * deviation / 2) + Math.Max(0, Math.Max(before, -after));
            curvature = Math.Min(curvature, upper.Curvature);
        }

        return lift - (curvature * deviation * deviation);
    }

    /// <summary>The most that a piece gives for tolls in a range, with the pair's best base fare. The whole price lands near the piece.</summary>
    [MethodImpl(Jit.Hot)]
    private double TiltedValue(in Piece piece, double low, double high)
    {
        BaseFareTilt tilt = problem.Tilt!;
        double multiplier = tilt.Multipliers[pair], reach = Reach;
        double least = Math.Max(low, piece.Start - reach), most = Math.Min(high + tilt.Width, piece.End + reach), best = double.NegativeInfinity;

        // Each whole price takes the base fare that costs least. That is fixed on one side of a kink, and follows the price on the other.
        double kink = multiplier >= 0 ? high : low + tilt.Width;
        for (int side = 0; side < 2; side++)
        {
            (double from, double to) = side == 0 ? (least, Math.Min(most, kink)) : (Math.Max(least, kink), most);
            double price = piece.BestPoint(from, to, side == 0 == multiplier >= 0 ? 0 : multiplier);
            double rise = multiplier >= 0 ? Math.Max(0, price - high) : Math.Min(tilt.Width, price - low);
            best = from <= to ? Math.Max(best, piece.ValueAt(price) + tilt.Bonus(pair, rise)) : best;
        }

        return best;
    }
}

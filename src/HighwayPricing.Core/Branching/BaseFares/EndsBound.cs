using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Branching;

/// <summary>
/// Bounds a range of base fares by its two ends, which neighbouring ranges share. Where curves have no limits and every
/// join turns up, a tariff's value plus curvature * (base fare)^2 is convex in the base fare. So between the ends it is
/// below their chord plus a parabola.
/// </summary>
internal sealed class EndsBound
{
    /// <summary>A range is proved only if its ends' tariffs leave this share of the allowed gap to their bounds.</summary>
    private const double RoomForBounds = 0.5;

    private readonly RangeBound _slices;
    private readonly Incumbent _incumbent;
    private readonly double _curvature;
    private readonly double _slips;
    private readonly Dictionary<long, End> _ends = [];

    private EndsBound(RangeBound slices, Incumbent incumbent, double curvature, double slips) =>
        (_slices, _incumbent, _curvature, _slips) = (slices, incumbent, curvature, slips);

    /// <summary>Null where the curves do not allow it.</summary>
    public static EndsBound? For(RangeBound slices, Incumbent incumbent)
    {
        Problem problem = incumbent.Problem;
        if (!problem.IsSmooth || problem.Limits is not null)
        {
            return null;
        }

        double curvature = 0, slips = 0;
        for (int pair = problem.SegmentCount; pair < problem.Pairs.Length; pair++)
        {
            (int first, int last) = (problem.FirstPiece[pair], problem.FirstPiece[pair + 1] - 1);
            curvature -= problem.Pieces[first..(last + 1)].Min(piece => piece.Curvature);
            for (int piece = first; piece < last; piece++)
            {
                (Piece lower, Piece upper) = (problem.Pieces[piece], problem.Pieces[piece + 1]);
                if (problem.JoinAfter(piece) == Join.Jumps || upper.Slope < lower.SlopeAt(upper.Start))
                {
                    return null;
                }

                slips += Slip(lower, upper);
            }
        }

        return new EndsBound(slices, incumbent, curvature * (1 + Tolerances.Generous), slips);
    }

    /// <summary>The most that a chord plus a parabola of this height at its middle, times 4, reaches.</summary>
    public static double Between(double one, double other, double sag)
    {
        if (sag == 0)
        {
            return Math.Max(one, other);
        }

        double share = Math.Clamp(0.5 + ((other - one) / (2 * sag)), 0, 1);
        return (one + (share * (other - one)) + (sag * share * (1 - share))) * (1 + Tolerances.Polynomial);
    }

    /// <summary>Infinity where the range is too wide to be worth a try.</summary>
    /// <param name="least">The bound to aim for.</param>
    public double Prove(long low, long high, double least, long[] tolls)
    {
        (End near, End far) = (EndAt(low, tolls), EndAt(high, tolls));
        (near, far) = near.Value >= far.Value ? (near, far) : (far, near);
        double sag = _curvature * (high - low) * (high - low), spare = Allowed(far.Value) - near.Value;
        if (spare < RoomForBounds * (least - (double)_incumbent.Goal.Value))
        {
            return double.PositiveInfinity;
        }

        Lower(near, near.Value + (0.8 * spare));
        Lower(far, near.Bound < least ? Allowed(near.Bound) : double.PositiveInfinity);
        return double.IsInfinity(near.Bound + far.Bound) ? double.PositiveInfinity : Between(near.Bound, far.Bound, sag) + _slips;

        // What one end may reach, given the other.
        double Allowed(double other) => least - Math.Pow(Math.Max(0, Math.Sqrt(sag) - Math.Sqrt(Math.Max(0, least - other))), 2);
    }

    /// <summary>How far two polynomials miss each other between one's last price and the other's first. Rounding can leave a gap.</summary>
    private static double Slip(Piece lower, Piece upper)
    {
        (double before, double after) = lower.LeadOver(upper);
        return Math.Max(0, Math.Max(-before, after));
    }

    private End EndAt(long baseFare, long[] tolls)
    {
        if (!_ends.TryGetValue(baseFare, out End? end))
        {
            long[] nearest = _ends.Count == 0 ? tolls : _ends.MinBy(known => Math.Abs(known.Key - baseFare)).Value.Guide.Tariff.Tolls;
            end = _ends[baseFare] = new End(_slices.Guide(baseFare, baseFare, nearest));
            _incumbent.Offer(end.Guide.Tariff);
        }

        return end;
    }

    private void Lower(End end, double least) =>
        end.Bound = end.Bound <= least ? end.Bound : Math.Min(end.Bound, _slices.Prove(end.Guide, least, out _));

    private sealed record End(RangeGuide Guide)
    {
        public double Value => (double)Guide.Tariff.Value;

        public double Bound { get; set; } = double.PositiveInfinity;
    }
}

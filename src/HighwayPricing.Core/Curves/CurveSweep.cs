using System.Runtime.CompilerServices;
using HighwayPricing.Running;

namespace HighwayPricing.Curves;

/// <summary>
/// Adds up one pair's terms, each of which counts on a range of places, into pieces. Place 2p is the price p, and
/// 2p + 1 is just above it. It is used again for each pair.
/// </summary>
/// <param name="traffic">Gets the count of those who travel, on the same stretches as the value; null where that is not wanted.</param>
internal sealed class CurveSweep(PieceList values, PieceList? traffic, bool isContinuous, bool isSmooth)
{
    public const long Endless = long.MaxValue;

    /// <summary>What a smooth problem's values and counts are multiplied by, as powers of ten, to suit both 128 bits and floats.</summary>
    public const int ValueExponent = -10, TrafficExponent = 6;

    /// <summary>Smooth pieces that agree to this share are one, as the bands of one straight demand line are.</summary>
    private const double Agreement = 1e-11;

    private static readonly double ValueFactor = Math.Pow(10, ValueExponent), TrafficFactor = Math.Pow(10, TrafficExponent);

    private Term[] _terms = new Term[16];
    private long[] _places = new long[32];
    private int[] _changes = new int[32];
    private int _termCount;
    private int _changeCount;
    private int _openBends;
    private Term _sum;
    private Drift _valueDrift;
    private Drift _trafficDrift;

    /// <summary>The most by which the pieces so far, or doubles computed from them, can fall short of the terms.</summary>
    public double ValueError { get; private set; }

    /// <inheritdoc cref="ValueError"/>
    public double TrafficError { get; private set; }

    /// <summary>From one place up to, but without, another, a count travels and is worth constant + slope * price.</summary>
    [MethodImpl(Jit.Hot)]
    public void AddLine(long from, long to, long count, Int128 constant, Int128 slope)
    {
        if (from < to && to > 0)
        {
            ref Term term = ref NewTerm(from, to);
            (term.Count, term.Constant, term.Slope, term.IsBend) = (count, constant, slope, false);
        }
    }

    /// <summary>The same for a count that falls with the price: count - loss * price travel, and each pays fare + rise * price.</summary>
    [MethodImpl(Jit.Hot)]
    public void AddBend(long from, long to, Wide count, Wide loss, Wide fare, Wide rise)
    {
        if (from < to && to > 0)
        {
            ref Term term = ref NewTerm(from, to);
            (term.BendCount, term.BendLoss, term.IsBend) = (count, loss, true);
            (term.BendConstant, term.BendSlope, term.Curvature) = (count * fare, (count * rise) - (loss * fare), -(loss * rise));

            // Each of the pair's other terms is added to this one's, at a loss in the last wide digit.
            _valueDrift.Terms += Math.Abs(term.BendConstant.High) + (loss.High == 0 ? 0 : to * (Math.Abs(term.BendSlope.High) - (to * term.Curvature.High)));
            _trafficDrift.Terms += Math.Abs(count.High) + (to * loss.High);
        }
    }

    /// <summary>Writes the pieces from one price to another, and starts on the next pair.</summary>
    [MethodImpl(Jit.Hot)]
    public void EndPair(long lowest, long highest)
    {
        if (_changeCount > 2 || (_changeCount == 2 && _places[0] > _places[1]))
        {
            Array.Sort(_places, _changes, 0, _changeCount);
        }

        long beyond = (2 * highest) + 1;
        int next = 0;
        for (long from = 2 * lowest, to; from < beyond; from = to)
        {
            for (; next < _changeCount && _places[next] <= from; next++)
            {
                Apply(_terms[_changes[next] >> 1], isEnd: (_changes[next] & 1) == 1);
            }

            to = next < _changeCount ? Math.Min(_places[next], beyond) : beyond;
            long first = (from + 1) / 2, last = (to - 1) / 2;
            if (isContinuous || first <= last)
            {
                AddPiece(isContinuous ? from / 2 : first, isContinuous ? to / 2 : last, last);
            }
        }

        if (isSmooth)
        {
            ValueError += _valueDrift.Total(_changeCount, ValueFactor);
            TrafficError += _trafficDrift.Total(_changeCount, TrafficFactor);
        }

        (_sum, _valueDrift, _trafficDrift, _termCount, _changeCount, _openBends) = (default, default, default, 0, 0, 0);
        values.EndPair();
        traffic?.EndPair();
    }

    /// <summary>A difference of parabolas is at most 1.25 times its largest size at the ends and the middle.</summary>
    private static double Distance(in Piece earlier, in Piece piece)
    {
        double middle = piece.Start + ((piece.End - piece.Start) / 2.0);
        return 1.25 * Math.Max(
            Math.Abs(earlier.ValueAt(middle) - piece.ValueAt(middle)),
            Math.Max(Math.Abs(earlier.ValueAt(piece.Start) - piece.Level), Math.Abs(earlier.ValueAt(piece.End) - piece.ValueAt(piece.End))));
    }

    [MethodImpl(Jit.Inline)]
    private ref Term NewTerm(long from, long to)
    {
        if (_termCount == _terms.Length)
        {
            Array.Resize(ref _terms, 2 * _termCount);
            Array.Resize(ref _places, 4 * _termCount);
            Array.Resize(ref _changes, 4 * _termCount);
        }

        (_places[_changeCount], _changes[_changeCount++]) = (from, 2 * _termCount);
        (_places[_changeCount], _changes[_changeCount++]) = (to, (2 * _termCount) + 1);
        return ref _terms[_termCount++];
    }

    [MethodImpl(Jit.Hot)]
    private void Apply(in Term term, bool isEnd)
    {
        if (!term.IsBend)
        {
            _sum.Count += isEnd ? -term.Count : term.Count;
            _sum.Constant += isEnd ? -term.Constant : term.Constant;
            _sum.Slope += isEnd ? -term.Slope : term.Slope;
            return;
        }

        ApplyBend(term, isEnd);
    }

    [MethodImpl(Jit.Hot)]
    private void ApplyBend(in Term term, bool isEnd)
    {
        // Once no bend is left the sums are exactly 0 again, so that a flat piece is flat.
        _openBends += isEnd ? -1 : 1;
        double sign = isEnd ? -1 : 1;
        Change(ref _sum.BendCount, term.BendCount);
        Change(ref _sum.BendLoss, term.BendLoss);
        Change(ref _sum.BendConstant, term.BendConstant);
        Change(ref _sum.BendSlope, term.BendSlope);
        Change(ref _sum.Curvature, term.Curvature);

        void Change(ref Wide sum, Wide part) => sum = _openBends == 0 ? default : sum + new Wide(sign * part.High, sign * part.Low);
    }

    [MethodImpl(Jit.Hot)]
    private void AddPiece(long start, long end, long last)
    {
        var line = new WholeLine(_sum.Constant + (_sum.Slope * start), _sum.Slope);
        if (isSmooth)
        {
            AddSmoothPiece(start, end, last, line);
            return;
        }

        values.Add(start, end, last, line);
        traffic?.Add(start, end, last, new WholeLine(_sum.Count, 0));
    }

    [MethodImpl(Jit.Hot)]
    private void AddSmoothPiece(long start, long end, long last, WholeLine line)
    {
        Wide halfway = _sum.BendSlope + (_sum.Curvature * start);
        var value = new Piece(
            start, end, last,
            ((double)line.Level + (_sum.BendConstant + (halfway * start)).High) * ValueFactor,
            ((double)line.Slope + (halfway + (_sum.Curvature * start)).High) * ValueFactor,
            Math.Min(0, _sum.Curvature.High) * ValueFactor);
        double servedAtStart = (_sum.Count + (_sum.BendCount - (_sum.BendLoss * start)).High) * TrafficFactor;
        var count = new Piece(start, end, last, servedAtStart, -_sum.BendLoss.High * TrafficFactor);

        // The slope's two parts can cancel, and each was rounded.
        _valueDrift.Size = Math.Max(_valueDrift.Size, value.Magnitude + ((double)line.Slope * ValueFactor * (end - start)));
        _trafficDrift.Size = Math.Max(_trafficDrift.Size, count.Magnitude);
        if (!TryJoin(value, count))
        {
            values.Add(value);
            traffic?.Add(count);
        }
    }

    private bool TryJoin(in Piece value, in Piece count)
    {
        if (!values.HasLast || values.Last.IsFlat != value.IsFlat)
        {
            return false;
        }

        double valueOff = Distance(values.Last, value), trafficOff = traffic is null ? 0 : Distance(traffic.Last, count);
        if (valueOff > Agreement * value.Magnitude || trafficOff > Agreement * count.Magnitude)
        {
            return false;
        }

        _valueDrift.Join(ref values.Last, value.End, valueOff);
        if (traffic is not null)
        {
            _trafficDrift.Join(ref traffic.Last, value.End, trafficOff);
        }

        return true;
    }

    private struct Term
    {
        public bool IsBend;
        public long Count;
        public Int128 Constant, Slope;
        public Wide BendCount, BendLoss, BendConstant, BendSlope, Curvature;
    }

    /// <summary>How far one pair's smooth pieces may be from its terms.</summary>
    private struct Drift
    {
        public double Size, Terms;
        private double _joined;

        public void Join(ref Piece piece, long end, double distance)
        {
            piece = piece.On(piece.Start, end, end);
            (Size, _joined) = (Math.Max(Size, piece.Magnitude), Math.Max(_joined, distance));
        }

        public readonly double Total(int changes, double factor) =>
            Size == 0 ? 0 : _joined + (Tolerances.Polynomial * Size) + (Terms * factor * (changes + 20) * Wide.Precision);
    }
}

using System.Runtime.CompilerServices;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Convex;

/// <summary>A stretch of an envelope: its width, its slope at the start, and how fast that slope falls.</summary>
internal record struct Stretch(double Width, double Slope, double Fall);

/// <summary>
/// Each pair's least concave function above its curve, as stretches that are arcs of the curve itself or straight bridges
/// between those. They only steer <see cref="InteriorPoint"/>, so their rounding cannot spoil a proof.
/// </summary>
internal sealed class ConcaveEnvelopes
{
    /// <summary>A stretch narrower than this share of its price joins its neighbour.</summary>
    private const double LeastWidth = 1e-7;

    private const int MostNewtonSteps = 16;

    private readonly Problem _problem;
    private readonly List<Arc> _hull = [];
    private Stretch[] _stretches;
    private int _count;

    [MethodImpl(Jit.Hot)]
    public ConcaveEnvelopes(Problem problem, Domain[] domains)
    {
        _problem = problem;
        _stretches = new Stretch[domains.Length + 16];
        First = new int[domains.Length + 1];
        for (int pair = 0; pair < domains.Length; pair++)
        {
            FindHull(domains[pair]);
            AddStretches(First[pair]);
            First[pair + 1] = _count;
        }
    }

    /// <summary>Where each pair's stretches start, and one more entry. A pair has at least one, though it may have no width.</summary>
    public int[] First { get; }

    public Span<Stretch> Stretches => _stretches.AsSpan(0, _count);

    /// <summary>As for a convex hull of points: each new arc pops those that its bridge passes over.</summary>
    [MethodImpl(Jit.Hot)]
    private void FindHull(in Domain domain)
    {
        _hull.Clear();
        for (int index = domain.FirstPiece; index <= domain.LastPiece; index++)
        {
            (long low, long high) = domain.RangeOf(index, _problem.Pieces[index]);
            var arc = new Arc(index, low, high, double.PositiveInfinity);
            while (_hull.Count > 0)
            {
                arc = arc with { SlopeIn = BridgeSlope(_hull[^1], arc) };
                if (arc.SlopeIn < _hull[^1].SlopeIn)
                {
                    break;
                }

                _hull.RemoveAt(_hull.Count - 1);
            }

            _hull.Add(arc);
        }
    }

    /// <summary>The slope of the line that touches both arcs from above, by Newton's method within a bracket.</summary>
    [MethodImpl(Jit.Hot)]
    private double BridgeSlope(Arc left, Arc right)
    {
        ref Piece one = ref _problem.Pieces[left.Piece], other = ref _problem.Pieces[right.Piece];
        bool touches = right.Piece == left.Piece + 1 && right.Low - left.High <= LeastWidth * right.Low;
        if (touches && _problem.JoinAfter(left.Piece) == Join.TurnsDown)
        {
            // A chord over so short a gap would be all rounding.
            return Math.Min(one.SlopeAt(left.High), other.SlopeAt(right.Low));
        }

        double slope = (other.ValueAt(right.High) - one.ValueAt(left.Low)) / Math.Max(1, right.High - left.Low);
        double tooLow = double.NegativeInfinity, tooHigh = double.PositiveInfinity;
        for (int steps = 0; steps < MostNewtonSteps; steps++)
        {
            double from = one.BestPoint(left.Low, left.High, slope), to = other.BestPoint(right.Low, right.High, slope);
            double chord = (other.ValueAt(to) - one.ValueAt(from)) / Math.Max(1, to - from);
            if (Math.Abs(chord - slope) <= Tolerances.Generous * Math.Abs(chord))
            {
                return chord;
            }

            (tooLow, tooHigh) = chord > slope ? (slope, tooHigh) : (tooLow, slope);
            slope = chord > tooLow && chord < tooHigh ? chord : (tooLow + tooHigh) / 2;
        }

        return slope;
    }

    [MethodImpl(Jit.Hot)]
    private void AddStretches(int first)
    {
        double reached = _hull[0].Low, carried = 0;
        for (int at = 0; at < _hull.Count; at++)
        {
            Arc arc = _hull[at];
            ref Piece piece = ref _problem.Pieces[arc.Piece];
            double from = at == 0 ? arc.Low : piece.BestPoint(arc.Low, arc.High, arc.SlopeIn);
            double to = at == _hull.Count - 1 ? arc.High : Math.Max(from, piece.BestPoint(arc.Low, arc.High, _hull[at + 1].SlopeIn));
            Add(from, arc.SlopeIn, 0);
            Add(to, piece.SlopeAt(from), -2 * piece.Curvature);
        }

        if (_count == first)
        {
            Append(new Stretch(0, _problem.Pieces[_hull[0].Piece].SlopeAt(reached), 0));
        }

        _stretches[_count - 1].Width += carried;

        void Add(double end, double slope, double fall)
        {
            double width = end - reached;
            reached = end;
            carried += width;
            if (width > LeastWidth * end)
            {
                Append(new Stretch(carried, slope, fall));
                carried = 0;
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Append(Stretch stretch)
    {
        if (_count == _stretches.Length)
        {
            Array.Resize(ref _stretches, _count + (_count / 2));
        }

        _stretches[_count++] = stretch;
    }

    /// <param name="SlopeIn">Of the bridge from the arc before it.</param>
    private readonly record struct Arc(int Piece, long Low, long High, double SlopeIn);
}

using System.Runtime.CompilerServices;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Linear;

/// <summary>A corner of an envelope, and the slope from it to the next.</summary>
internal struct Corner
{
    public double Price, Value, Slope;
    public int Piece;
}

/// <summary>
/// For each pair, the least concave function that is at least its curve within its domain. A bent piece is followed by
/// chords, which are shortest around a focus. They only steer: <see cref="LagrangeBound"/> proves on the curves themselves.
/// </summary>
internal sealed class Envelopes
{
    /// <summary>Chords around the first focus divide a pair's prices into about this many.</summary>
    private const int FirstChords = 48;

    /// <summary>How much shorter the chords become each time that the focus stays near.</summary>
    private const double Zoom = 6;

    /// <summary>The corners around a focus, in shortest chords.</summary>
    private static readonly int[] Offsets = [-27, -9, -3, -1, 0, 1, 3, 9, 27];

    private readonly Problem _problem;
    private readonly Domain[] _domains;
    private readonly Focus[] _foci;
    private readonly int _spareCorners;

    public Envelopes(Problem problem)
    {
        _problem = problem;
        _domains = new Domain[problem.Pairs.Length];
        _foci = new Focus[problem.IsSmooth ? _domains.Length : 0];
        _spareCorners = problem.IsSmooth ? Offsets.Length + 1 : 0;
        Corners = new Corner[First(_domains.Length)];
        Last = new int[_domains.Length];
        Forget();
        for (int pair = 0; pair < _foci.Length; pair++)
        {
            Aim(pair, problem.PeakOf(pair).Price);
        }
    }

    public Corner[] Corners { get; }

    /// <summary>Each pair's last corner, whose slope is minus infinity.</summary>
    public int[] Last { get; }

    [MethodImpl(Jit.Inline)]
    public int First(int pair) => (2 * _problem.FirstPiece[pair]) + (pair * _spareCorners);

    /// <summary>For when the pieces' values have changed.</summary>
    public void Forget() => Array.Fill(_domains, new Domain { Low = -1 });

    /// <summary>Returns whether the envelope had to be made again.</summary>
    [MethodImpl(Jit.Inline)]
    public bool Fit(int pair, in Domain domain)
    {
        if (domain.Matches(_domains[pair]))
        {
            return false;
        }

        Rebuild(pair, _domains[pair] = domain);
        return true;
    }

    /// <summary>The last corner at or before a price.</summary>
    [MethodImpl(Jit.Inline)]
    public int CornerAt(int pair, double price)
    {
        int corner = First(pair);
        while (corner < Last[pair] && Corners[corner + 1].Price <= price)
        {
            corner++;
        }

        return corner;
    }

    [MethodImpl(Jit.Inline)]
    public double ValueAt(int pair, double price)
    {
        int corner = CornerAt(pair, price);
        return Corners[corner].Value + (corner < Last[pair] ? Corners[corner].Slope * (price - Corners[corner].Price) : 0);
    }

    /// <summary>Starts a smooth pair's chords afresh, around a price that is only a guess.</summary>
    public void Aim(int pair, long price)
    {
        _foci[pair] = new Focus(price, Math.Max(1, _problem.Reach(pair) / FirstChords), price);
        _domains[pair].Low = -1;
    }

    /// <summary>Moves a smooth pair's short chords to its price, and adds a corner at the best price for its multiplier.</summary>
    [MethodImpl(Jit.Hot)]
    public void Refocus(int pair, double price, long bestPrice)
    {
        Focus old = _foci[pair];
        double chord = Math.Max(old.Chord / Zoom, Math.Abs(price - old.Price) / Zoom);
        _foci[pair] = new Focus((long)Math.Round(price), (long)Math.Max(1, chord), bestPrice);
        _domains[pair].Low = -1;
    }

    [MethodImpl(Jit.Hot)]
    private void Rebuild(int pair, Domain domain)
    {
        int first = First(pair), last = first - 1;
        for (int index = domain.FirstPiece; index <= domain.LastPiece; index++)
        {
            ref Piece piece = ref _problem.Pieces[index];
            (long low, long high) = domain.RangeOf(index, piece);
            last = Append(first, last, index, low);
            if (piece.Curvature != 0)
            {
                last = AppendChords(_foci[pair], first, last, index, low, high);
            }

            last = Append(first, last, index, high);
        }

        Last[pair] = last;
    }

    [MethodImpl(Jit.Hot)]
    private int AppendChords(Focus focus, int first, int last, int piece, long low, long high)
    {
        for (int at = 0; at <= Offsets.Length; at++)
        {
            long price = at < Offsets.Length ? Math.Min(high, focus.Price + (Offsets[at] * focus.Chord)) : high;
            if (focus.BestPrice > low && focus.BestPrice < price)
            {
                last = Append(first, last, piece, low = focus.BestPrice);
            }

            if (price > low && price < high)
            {
                last = Append(first, last, piece, low = price);
            }
        }

        return last;
    }

    /// <summary>Adds a corner, and drops those that then lie below the envelope. Returns the new last.</summary>
    [MethodImpl(Jit.Hot)]
    private int Append(int first, int last, int index, double price)
    {
        Corner[] corners = Corners;
        ref Piece piece = ref _problem.Pieces[index];
        double value = piece.ValueAt(price);
        if (last >= first && corners[last].Price == price)
        {
            if (value <= corners[last].Value)
            {
                return last;
            }

            last--;
        }

        for (; last >= first; last--)
        {
            // Along one piece the slope is known exactly, which lets a proof close a tie.
            double slope = corners[last].Value == piece.ValueAt(corners[last].Price)
                ? piece.SlopeAt((corners[last].Price + price) / 2)
                : (value - corners[last].Value) / (price - corners[last].Price);
            if (last == first || slope < corners[last - 1].Slope)
            {
                corners[last].Slope = slope;
                break;
            }
        }

        corners[++last] = new Corner { Price = price, Value = value, Slope = double.NegativeInfinity, Piece = index };
        return last;
    }

    private readonly record struct Focus(long Price, long Chord, long BestPrice);
}

using System.Runtime.CompilerServices;
using HighwayPricing.Running;

namespace HighwayPricing.Curves;

/// <summary>
/// A stretch of a value curve with one polynomial, which is a line or bends down. It is written in the distance from
/// the stretch's start, so that a steep piece far from 0 loses no digits.
/// </summary>
internal readonly struct Piece(long start, long end, long lastPrice, double level, double slope, double curvature = 0)
{
    /// <summary>The ends of the stretch. Where prices are continuous, neighbours share an end.</summary>
    public readonly long Start = start, End = end;

    /// <summary>The last whole price that takes its value from this piece.</summary>
    public readonly long LastPrice = lastPrice;

    public readonly double Level = level, Slope = slope, Curvature = curvature;

    public bool IsFlat => Slope == 0 && Curvature == 0;

    /// <summary>No term of the polynomial is larger on the stretch, so its rounding errors are a share of this.</summary>
    public double Magnitude => Math.Abs(Level) + ((End - Start) * (Math.Abs(Slope) - ((End - Start) * Curvature)));

    [MethodImpl(Jit.Inline)]
    public double ValueAt(double price) => Level + ((price - Start) * (Slope + ((price - Start) * Curvature)));

    [MethodImpl(Jit.Inline)]
    public double SlopeAt(double price) => Slope + (2 * (price - Start) * Curvature);

    /// <summary>The price in a range at which value - multiplier * price is highest.</summary>
    [MethodImpl(Jit.Inline)]
    public double BestPoint(double low, double high, double multiplier)
    {
        if (Curvature == 0)
        {
            return Slope > multiplier ? high : low;
        }

        double top = Start + ((multiplier - Slope) / (2 * Curvature));
        return Math.Max(low, Math.Min(high, top));
    }

    /// <summary>The same among whole prices, which are all that a curved problem has.</summary>
    [MethodImpl(Jit.Inline)]
    public long BestPrice(long low, long high, double multiplier)
    {
        if (Curvature == 0)
        {
            return Slope > multiplier ? high : low;
        }

        return (long)Math.Round(BestPoint(low, high, multiplier));
    }

    /// <summary>How far it lies above the next piece: at its own last price, and at that one's first.</summary>
    [MethodImpl(Jit.Inline)]
    public (double Before, double After) LeadOver(in Piece next) => (ValueAt(End) - next.ValueAt(End), ValueAt(next.Start) - next.Level);

    /// <summary>The same polynomial on another stretch.</summary>
    public Piece On(long from, long to, long last) => new(from, to, last, ValueAt(from), SlopeAt(from), Curvature);
}

/// <summary>How a curve goes on from one piece to the next. It is concave only across joins that turn down.</summary>
internal enum Join
{
    Jumps,
    TurnsUp,
    TurnsDown,
}

/// <summary>A straight piece's level and slope in whole numbers.</summary>
internal readonly record struct WholeLine(Int128 Level, Int128 Slope);

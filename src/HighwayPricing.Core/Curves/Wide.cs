using System.Runtime.CompilerServices;
using HighwayPricing.Running;

namespace HighwayPricing.Curves;

/// <summary>
/// A number of about 31 digits, as the sum of two doubles (Dekker's double-length arithmetic). A steep row adds huge
/// terms to a curve and later takes them away again, which in doubles would leave more behind than the other rows are worth.
/// </summary>
internal readonly struct Wide(double high, double low)
{
    /// <summary>One operation errs by less than this share of its operands.</summary>
    public const double Precision = 1e-31;

    public readonly double High = high, Low = low;

    public static implicit operator Wide(double value) => new(value, 0);

    public static implicit operator Wide(long value) => new(value, value - (long)(double)value);

    [MethodImpl(Jit.Inline)]
    public static Wide operator -(Wide value) => new(-value.High, -value.Low);

    [MethodImpl(Jit.Inline)]
    public static Wide operator +(Wide left, Wide right)
    {
        Wide sum = Sum(left.High, right.High);
        return Sum(sum.High, sum.Low + left.Low + right.Low);
    }

    [MethodImpl(Jit.Inline)]
    public static Wide operator -(Wide left, Wide right) => left + -right;

    [MethodImpl(Jit.Inline)]
    public static Wide operator *(Wide left, Wide right)
    {
        double product = left.High * right.High;
        return Sum(product, Math.FusedMultiplyAdd(left.High, right.High, -product) + (left.High * right.Low) + (left.Low * right.High));
    }

    [MethodImpl(Jit.Inline)]
    public static Wide operator /(Wide left, Wide right)
    {
        double first = left.High / right.High;
        return Sum(first, (left - (right * first)).High / right.High);
    }

    [MethodImpl(Jit.Hot)]
    public static Wide Of(decimal value)
    {
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(value, bits);
        const double Word = 1L << 32;
        Wide digits = Sum((uint)bits[2] * Word * Word, (uint)bits[1] * Word) + (double)(uint)bits[0];
        return (bits[3] < 0 ? -digits : digits) / PowerOfTen(value.Scale);
    }

    /// <summary>Powers up to 10^22 are exact as doubles.</summary>
    [MethodImpl(Jit.Hot)]
    private static Wide PowerOfTen(int exponent)
    {
        double half = 1;
        for (int done = 0; done < exponent / 2; done++)
        {
            half *= 10;
        }

        return (Wide)half * (exponent % 2 == 0 ? half : 10 * half);
    }

    [MethodImpl(Jit.Inline)]
    private static Wide Sum(double left, double right)
    {
        double sum = left + right, part = sum - left;
        return new Wide(sum, left - (sum - part) + (right - part));
    }
}

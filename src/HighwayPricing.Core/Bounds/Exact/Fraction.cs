using System.Numerics;

namespace HighwayPricing.Bounds.Exact;

/// <summary>An exact quotient in lowest terms. Whole numbers, which most are, skip the cancelling.</summary>
internal readonly struct Fraction
{
    private const int MostPlaces = 28;

    private static readonly BigInteger[] PowersOfTen = [.. Enumerable.Range(0, MostPlaces + 1).Select(places => BigInteger.Pow(10, places))];

    private readonly BigInteger _numerator;
    private readonly BigInteger _denominator;

    private Fraction(BigInteger numerator, BigInteger denominator)
    {
        BigInteger divisor = denominator.IsOne ? 1 : denominator.Sign * BigInteger.GreatestCommonDivisor(numerator, denominator);
        (_numerator, _denominator) = divisor.IsOne ? (numerator, denominator) : (numerator / divisor, denominator / divisor);
    }

    public int Sign => _numerator.Sign;

    public static implicit operator Fraction(int whole) => new(whole, 1);

    public static Fraction operator +(Fraction left, Fraction right) => left._denominator == right._denominator
        ? new(left._numerator + right._numerator, left._denominator)
        : new((left._numerator * right._denominator) + (right._numerator * left._denominator), left._denominator * right._denominator);

    public static Fraction operator -(Fraction left, Fraction right) => left + new Fraction(-right._numerator, right._denominator);

    public static Fraction operator *(Fraction left, Fraction right) => new(left._numerator * right._numerator, left._denominator * right._denominator);

    public static Fraction operator /(Fraction left, Fraction right) => new(left._numerator * right._denominator, left._denominator * right._numerator);

    /// <summary>An amount that is not negative, counted in the finest digit that any decimal has.</summary>
    public static Fraction InLastDigits(decimal amount)
    {
        int[] bits = decimal.GetBits(amount);
        return new((BigInteger)new decimal(bits[0], bits[1], bits[2], false, 0) * PowersOfTen[MostPlaces - amount.Scale], 1);
    }

    /// <summary>The way back from <see cref="InLastDigits"/>, to the nearest decimal. A negative number gives 0.</summary>
    public decimal ToAmount()
    {
        for (int places = MostPlaces; ; places--)
        {
            BigInteger divisor = _denominator * PowersOfTen[MostPlaces - places], digits = ((2 * BigInteger.Max(0, _numerator)) + divisor) / (2 * divisor);
            if (digits.GetBitLength() <= 96)
            {
                return (decimal)digits * new decimal(1, 0, 0, false, (byte)places);
            }
        }
    }
}

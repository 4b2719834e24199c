using System.Numerics;
using System.Runtime.CompilerServices;
using HighwayPricing.Running;

namespace HighwayPricing.Curves;

/// <summary>Turns non-negative decimals into whole ticks of 10^-Scale, with as many places as 17 digits allow.</summary>
internal sealed class FixedPoint
{
    public const long MostTicks = 100_000_000_000_000_000;

    private static readonly long[] Powers =
    [
        1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000, 10_000_000_000,
        100_000_000_000, 1_000_000_000_000, 10_000_000_000_000, 100_000_000_000_000, 1_000_000_000_000_000,
        10_000_000_000_000_000, 100_000_000_000_000_000, 1_000_000_000_000_000_000,
    ];

    private readonly decimal _ticksInOne = 1;

    /// <param name="largest">The largest amount that will be converted.</param>
    public FixedPoint(decimal largest)
    {
        for (; largest * _ticksInOne > MostTicks; Scale--)
        {
            _ticksInOne /= 10;
        }

        for (; Scale < 28 && largest * _ticksInOne <= MostTicks / 10; Scale++)
        {
            _ticksInOne *= 10;
        }
    }

    public int Scale { get; }

    public decimal TicksInOne => _ticksInOne;

    public static long CommonDivisor(long first, long second)
    {
        while (first != 0)
        {
            (first, second) = (second % first, first);
        }

        return second;
    }

    /// <summary>The least decimal that is at least <paramref name="ticks"/> * 10^-<paramref name="scale"/>.</summary>
    public static decimal RoundUp(BigInteger ticks, int scale)
    {
        ticks *= BigInteger.Pow(10, Math.Max(0, -scale));
        for (scale = Math.Max(0, scale); scale > 28 || (scale > 0 && ticks.GetBitLength() > 96); scale--)
        {
            ticks = (ticks + 9) / 10;
        }

        return (decimal)ticks * new decimal(1, 0, 0, false, (byte)scale);
    }

    [MethodImpl(Jit.Hot)]
    public long Floor(decimal amount, out bool isExact)
    {
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(amount, bits);
        int shift = Scale - amount.Scale;
        if (bits[2] == 0 && (uint)shift < Powers.Length)
        {
            isExact = true;
            return (((long)bits[1] << 32) | (uint)bits[0]) * Powers[shift];
        }

        decimal scaled = amount * _ticksInOne;
        long ticks = (long)scaled;
        isExact = ticks == scaled;
        return ticks;
    }

    public long Ceiling(decimal amount, out bool isExact) => Floor(amount, out isExact) + (isExact ? 0 : 1);

    public decimal ToAmount(long ticks) => ticks / _ticksInOne;
}

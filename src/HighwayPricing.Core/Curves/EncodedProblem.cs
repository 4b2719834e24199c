using System.Numerics;
using HighwayPricing.Model;

namespace HighwayPricing.Curves;

/// <summary>A user's rows as a <see cref="Curves.Problem"/>, and the way back from its whole units to decimals.</summary>
internal sealed class EncodedProblem
{
    public required RoadNetwork Network { get; init; }

    public required Contraction Contraction { get; init; }

    public required Problem Problem { get; init; }

    /// <summary>The toll, in the network's order, that the problem's 0 stands for.</summary>
    public required decimal[] LowestTolls { get; init; }

    public required decimal TollUnit { get; init; }

    /// <summary>One unit of value is ValueTicks * 10^-ValueScale.</summary>
    public required BigInteger ValueTicks { get; init; }

    public required int ValueScale { get; init; }

    /// <summary>What to add to the problem's optimum to cover the true one: rows that always hold, and digits rounded away.</summary>
    public required Int128 Allowance { get; init; }

    /// <summary>False where a limit was rounded inwards, so that a bound on the problem says nothing about the rows.</summary>
    public bool BoundsHold { get; init; } = true;

    public decimal ToBound(Int128 value) => Money.Trim(FixedPoint.RoundUp((BigInteger)(value + Allowance) * ValueTicks, ValueScale));

    public double ToAmount(Int128 value) => (double)(value + Allowance) * (double)ValueTicks * Math.Pow(10, -ValueScale);

    public decimal[] ToTolls(long[] units)
    {
        units = Contraction.Spread(units);
        decimal[] tolls = new decimal[units.Length];
        for (int index = 0; index < units.Length; index++)
        {
            int segment = Network.SegmentAbove[index + 1];
            tolls[segment] = Money.Trim(LowestTolls[segment] + (units[index] * TollUnit));
        }

        return tolls;
    }

    /// <summary>The nearest allowed tolls that are no higher, unless the given ones are below the minimum.</summary>
    public long[] ToUnits(IReadOnlyList<decimal> tolls)
    {
        long[] units = new long[tolls.Count];
        for (int index = 0; index < units.Length; index++)
        {
            int segment = Network.SegmentAbove[index + 1];
            decimal extra = Math.Max(0, tolls[segment] - LowestTolls[segment]);
            units[index] = extra / PriceUnit.MostUnits >= TollUnit ? PriceUnit.MostUnits : (long)Money.FloorUnits(extra, TollUnit);
        }

        units = Contraction.Merge(units);
        for (int segment = 0; segment < units.Length; segment++)
        {
            units[segment] = Math.Min(units[segment], Problem.HighestToll[segment]);
        }

        return units;
    }
}

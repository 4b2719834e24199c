using System.Numerics;
using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Curves;

/// <summary>A user's rows as a <see cref="Curves.Problem"/>, and the way back from its whole units to decimals.</summary>
internal sealed record EncodedProblem
{
    private const int SmoothDigits = 12;

    public required RoadNetwork Network { get; init; }

    public required Contraction Contraction { get; init; }

    public required Problem Problem { get; init; }

    /// <summary>The toll, in the network's order, that the problem's 0 stands for.</summary>
    public required decimal[] LowestTolls { get; init; }

    public decimal LowestBaseFare { get; init; }

    public required decimal TollUnit { get; init; }

    /// <summary>One unit of value is ValueTicks * 10^-ValueScale.</summary>
    public required BigInteger ValueTicks { get; init; }

    public required int ValueScale { get; init; }

    /// <summary>What to add to the problem's optimum for digits rounded away, to cover the true one.</summary>
    public required Int128 Allowance { get; init; }

    /// <summary>The most by which a value can exceed the rows' own, since counts and kept fares were rounded up.</summary>
    public double Excess { get; init; }

    /// <summary>The worth of the rows that no toll touches.</summary>
    public decimal Constant { get; init; }

    /// <summary>The same tariffs, valued by the count of those who travel. Null unless it was asked for.</summary>
    public EncodedProblem? Traffic { get; init; }

    /// <summary>Null for MaxFS, which has no hard limits.</summary>
    public FareConflicts? Conflicts { get; init; }

    /// <summary>False where a limit was rounded inwards, so that a bound on the problem says nothing about the rows.</summary>
    public bool BoundsHold { get; init; } = true;

    public decimal ToBound(Int128 value)
    {
        BigInteger ticks = (BigInteger)(value + Allowance) * ValueTicks;

        // A smooth bound's later digits mean nothing.
        BigInteger place = BigInteger.Pow(10, Problem.IsSmooth && ticks > 0 ? Math.Max(0, (int)BigInteger.Log10(ticks) - SmoothDigits) : 0);
        return Money.Trim(FixedPoint.RoundUp((ticks + place - 1) / place * place, ValueScale) + Constant);
    }

    public double ToAmount(Int128 value) => ((double)(value + Allowance) * (double)ValueTicks * Math.Pow(10, -ValueScale)) + (double)Constant;

    /// <summary>Every tariff that is truly worth an amount has a value of at least this, once its tolls are whole units.</summary>
    public double LeastValueFor(decimal amount)
    {
        double value = ((double)(amount - Constant) / (double)ValueTicks * Math.Pow(10, ValueScale) * (1 - Tolerances.FewOperations)) - (double)Allowance;
        return Problem.HasWholeValues ? Math.Ceiling(value) : value;
    }

    public decimal ToBaseFare(long[] units) => Problem.Map.HasBaseFare ? Money.Trim(LowestBaseFare + (units[^1] * TollUnit)) : LowestBaseFare;

    public decimal[] ToTolls(long[] units)
    {
        units = Contraction.Spread(Problem.Map.HasBaseFare ? units[..^1] : units);
        decimal[] tolls = new decimal[units.Length];
        for (int index = 0; index < units.Length; index++)
        {
            int segment = Network.SegmentAbove[index + 1];
            tolls[segment] = Money.Trim(LowestTolls[segment] + (units[index] * TollUnit));
        }

        return tolls;
    }

    /// <summary>The nearest allowed tolls that are no higher, unless the given ones are below the minimum.</summary>
    public long[] ToUnits(IReadOnlyList<decimal> tolls, decimal? baseFare = null)
    {
        long[] units = new long[tolls.Count];
        for (int index = 0; index < units.Length; index++)
        {
            int segment = Network.SegmentAbove[index + 1];
            units[index] = UnitsIn(tolls[segment] - LowestTolls[segment]);
        }

        units = Problem.Map.HasBaseFare ? [.. Contraction.Merge(units), UnitsIn(baseFare - LowestBaseFare ?? 0)] : Contraction.Merge(units);
        for (int segment = 0; segment < units.Length; segment++)
        {
            units[segment] = Math.Min(units[segment], Problem.HighestToll[segment]);
        }

        return units;
    }

    private long UnitsIn(decimal amount) =>
        amount / PriceUnit.MostUnits >= TollUnit ? PriceUnit.MostUnits : (long)Money.FloorUnits(Math.Max(0, amount), TollUnit);
}

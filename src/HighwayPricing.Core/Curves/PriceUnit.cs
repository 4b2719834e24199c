namespace HighwayPricing.Curves;

/// <summary>The unit, in ticks, that tolls are whole multiples of inside the solver.</summary>
/// <param name="IsExact">False where the amounts have more digits than the solver carries, so they must be rounded.</param>
internal sealed record PriceUnit(long Ticks, long Grain, bool IsContinuous, bool IsExact)
{
    /// <summary>Whole prices up to this are exact as doubles, and a path of them fits in 64 bits.</summary>
    public const long MostUnits = 1_000_000_000_000_000;

    private const long UnitsForFractions = 10_000_000_000_000;

    /// <summary>Finer still, since a target near its limit multiplies what is allowed for rounding.</summary>
    private const long UnitsForBends = 10 * UnitsForFractions;

    /// <summary>The best price on a bend is any number, so without a step the unit is a power of ten far below the prices.</summary>
    public static PriceUnit ForBends(long largest, long? step)
    {
        long ticks = step ?? 1;
        while (largest / ticks > (step is null ? UnitsForBends : MostUnits))
        {
            ticks *= 10;
        }

        return new PriceUnit(ticks, Grain: 1, IsContinuous: false, IsExact: ticks == step);
    }

    /// <summary>
    /// On a line the constraint matrix is totally unimodular, so some optimum is a multiple of the common divisor. On
    /// a tree with branches it may hold fractions, so the unit is a power of ten far below the divisor.
    /// </summary>
    /// <param name="divisor">The greatest common divisor of all budgets and limits, once they are rounded to the step.</param>
    public static PriceUnit Choose(long divisor, long largest, long? step, bool isLine)
    {
        divisor = Math.Max(step ?? 1, divisor);
        bool isContinuous = step is null && !isLine;
        long ticks = isLine ? divisor : step ?? 1;
        if (isContinuous)
        {
            // Two places are kept for fractions even when that takes more units than usual.
            while (divisor % (10 * ticks) == 0 && largest / ticks > (divisor / ticks % 1000 == 0 ? UnitsForFractions : MostUnits))
            {
                ticks *= 10;
            }
        }

        if (largest / ticks <= MostUnits)
        {
            return new PriceUnit(ticks, divisor / ticks, isContinuous, IsExact: true);
        }

        for (ticks = step ?? 1; largest / ticks > MostUnits;)
        {
            ticks *= 10;
        }

        return new PriceUnit(ticks, Grain: 1, isContinuous, IsExact: false);
    }
}

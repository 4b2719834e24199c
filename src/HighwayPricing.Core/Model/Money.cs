namespace HighwayPricing.Model;

/// <summary>Exact arithmetic that <see cref="decimal"/> lacks.</summary>
internal static class Money
{
    /// <summary>The same amount without trailing zeros, so that 2.500 prints as 2.5.</summary>
    public static decimal Trim(decimal amount) => amount.Scale == 0 ? amount : amount / 1.0000000000000000000000000000m;

    /// <summary>The places after the point that give an amount so many significant digits.</summary>
    public static int PlacesFor(decimal amount, int digits) =>
        amount == 0 ? 28 : Math.Clamp(digits - 1 - (int)Math.Floor(Math.Log10((double)Math.Abs(amount))), 0, 28);

    /// <summary>The largest amount of which both are whole multiples.</summary>
    public static decimal CommonUnit(decimal first, decimal second)
    {
        while (first != 0)
        {
            (first, second) = (second % first, first);
        }

        return Math.Abs(second);
    }

    /// <summary>How many whole units fit in an amount. The remainder is exact where a quotient would be rounded.</summary>
    public static decimal FloorUnits(decimal amount, decimal unit)
    {
        decimal rest = amount % unit;
        return Math.Round((amount - rest) / unit) - (rest < 0 ? 1 : 0);
    }

    public static decimal CeilingUnits(decimal amount, decimal unit) => -FloorUnits(-amount, unit);
}

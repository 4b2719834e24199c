namespace HighwayPricing;

/// <summary>The price of a trip, base fare included.</summary>
public sealed class HighwayFare
{
    internal HighwayFare()
    {
    }

    public string From { get; internal init; } = "";

    public string To { get; internal init; } = "";

    public decimal Fare { get; internal init; }
}

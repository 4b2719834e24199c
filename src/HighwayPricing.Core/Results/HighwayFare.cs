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

    /// <summary>The part of the fare that comes on top of today's; empty unless the tariff is a surcharge.</summary>
    public decimal? Surcharge { get; internal init; }
}

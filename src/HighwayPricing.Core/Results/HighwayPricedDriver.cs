namespace HighwayPricing;

/// <summary>A driver row with the price of its trip, and whether that is within its budget.</summary>
public sealed class HighwayPricedDriver
{
    internal HighwayPricedDriver()
    {
    }

    public string? Id { get; internal init; }

    public string From { get; internal init; } = "";

    public string To { get; internal init; } = "";

    public decimal Budget { get; internal init; }

    public decimal Count { get; internal init; }

    public decimal Price { get; internal init; }

    public bool Served { get; internal init; }

    public decimal Revenue { get; internal init; }
}

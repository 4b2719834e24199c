namespace HighwayPricing;

/// <summary>Drivers who share a route and a budget.</summary>
public sealed class HighwayDriver
{
    internal HighwayDriver()
    {
    }

    public string? Id { get; internal init; }

    public string From { get; internal init; } = "";

    public string To { get; internal init; } = "";

    public decimal Budget { get; internal init; }

    public decimal Count { get; internal init; }
}

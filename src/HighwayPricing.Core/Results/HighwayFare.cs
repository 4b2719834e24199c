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

    /// <summary>Empty unless each group of rows has a tariff of its own.</summary>
    public string? Group { get; internal init; }

    /// <summary>
    /// What else sets this fare apart from the pair's others, such as a ticket, an extra or a way round; empty if nothing does.
    /// </summary>
    public string? Class { get; internal init; }

    /// <summary>Of those who pay it. The fare includes it.</summary>
    public decimal FareMultiplier { get; internal init; }
}

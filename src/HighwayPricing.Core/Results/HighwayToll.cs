using HighwayPricing.Results;

namespace HighwayPricing;

/// <summary>A segment's toll, the drivers who pay it, and what it earns without the base fare.</summary>
public sealed class HighwayToll
{
    internal HighwayToll()
    {
    }

    public string From { get; internal init; } = "";

    public string To { get; internal init; } = "";

    public decimal Toll { get; internal init; }

    public decimal Traffic { get; internal init; }

    public decimal Revenue { get; internal init; }

    /// <summary>Empty unless each group of rows has a tariff of its own.</summary>
    public string? Group { get; internal init; }

    public override string ToString() => RowText<HighwayToll>.Of(this);
}

using HighwayPricing.Results;

namespace HighwayPricing;

/// <summary>A stretch of road, with the toll limits that were set for it alone.</summary>
public sealed class HighwaySegment
{
    internal HighwaySegment()
    {
    }

    public string From { get; internal init; } = "";

    public string To { get; internal init; } = "";

    public decimal? MinimumToll { get; internal init; }

    public decimal? MaximumToll { get; internal init; }

    public decimal? Length { get; internal init; }

    /// <summary>The network's columns that mark it, with semicolons between them. Each can be named as an extra.</summary>
    public string? Marks { get; internal init; }

    public override string ToString() => RowText<HighwaySegment>.Of(this);
}

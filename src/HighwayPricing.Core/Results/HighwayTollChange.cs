using HighwayPricing.Results;

namespace HighwayPricing;

/// <summary>One segment under two tariffs. A toll is empty where its tariff has none, as a table of fares.</summary>
public sealed class HighwayTollChange
{
    internal HighwayTollChange()
    {
    }

    public string From { get; internal init; } = "";

    public string To { get; internal init; } = "";

    public decimal? ReferenceToll { get; internal init; }

    public decimal? DifferenceToll { get; internal init; }

    public decimal ReferenceTraffic { get; internal init; }

    public decimal DifferenceTraffic { get; internal init; }

    /// <summary>Empty unless each group of rows has a tariff of its own.</summary>
    public string? Group { get; internal init; }

    public override string ToString() => RowText<HighwayTollChange>.Of(this);
}

using HighwayPricing.Results;

namespace HighwayPricing;

/// <summary>A driver row with the price of its trip, and whether any of the row travel at it.</summary>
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

    /// <summary>How many of the row travel.</summary>
    public decimal Traffic { get; internal init; }

    /// <inheritdoc cref="HighwayDriver.BudgetSpread"/>
    public decimal BudgetSpread { get; internal init; }

    /// <inheritdoc cref="HighwayDriver.ReferenceFare"/>
    public decimal? ReferenceFare { get; internal init; }

    /// <inheritdoc cref="HighwayDriver.FareMultiplier"/>
    public decimal FareMultiplier { get; internal init; }

    /// <inheritdoc cref="HighwayDriver.Elasticity"/>
    public decimal? Elasticity { get; internal init; }

    /// <inheritdoc cref="HighwayDriver.Columns"/>
    public string? Columns { get; internal init; }

    public override string ToString() => RowText<HighwayPricedDriver>.Of(this);
}

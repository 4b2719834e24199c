using HighwayPricing.Results;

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

    /// <summary>The row's budgets lie evenly within this of its budget.</summary>
    public decimal BudgetSpread { get; internal init; }

    /// <summary>What the row pays today.</summary>
    public decimal? ReferenceFare { get; internal init; }

    /// <summary>The row pays this many times the fare.</summary>
    public decimal FareMultiplier { get; internal init; }

    /// <summary>
    /// Of the row's demand curve, if it stands for one. Its Count is then today's, and its budget and spread span the curve.
    /// </summary>
    public decimal? Elasticity { get; internal init; }

    /// <summary>The row's cells that the tariff's form reads, as a JSON object; empty where there are none.</summary>
    public string? Columns { get; internal init; }

    public override string ToString() => RowText<HighwayDriver>.Of(this);
}

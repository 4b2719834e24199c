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

    public override string ToString() => RowText<HighwayDriver>.Of(this);
}

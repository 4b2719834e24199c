using HighwayPricing.Results;

namespace HighwayPricing;

/// <summary>A constraint row with the sum of the values on its path.</summary>
public sealed class HighwayCheckedConstraint
{
    internal HighwayCheckedConstraint()
    {
    }

    public string? Id { get; internal init; }

    public string From { get; internal init; } = "";

    public string To { get; internal init; } = "";

    public decimal? Lower { get; internal init; }

    public decimal? Upper { get; internal init; }

    public decimal Weight { get; internal init; }

    public decimal Sum { get; internal init; }

    public bool Satisfied { get; internal init; }

    public override string ToString() => RowText<HighwayCheckedConstraint>.Of(this);
}

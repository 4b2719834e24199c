using HighwayPricing.Results;

namespace HighwayPricing;

/// <summary>A wish that the values between two stations sum to within a range. An empty limit is no limit.</summary>
public sealed class HighwayConstraint
{
    internal HighwayConstraint()
    {
    }

    public string? Id { get; internal init; }

    public string From { get; internal init; } = "";

    public string To { get; internal init; } = "";

    public decimal? Lower { get; internal init; }

    public decimal? Upper { get; internal init; }

    public decimal Weight { get; internal init; }

    public override string ToString() => RowText<HighwayConstraint>.Of(this);
}

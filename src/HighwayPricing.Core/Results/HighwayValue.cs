using HighwayPricing.Results;

namespace HighwayPricing;

/// <summary>The value that a MaxFS solution gives a segment.</summary>
public sealed class HighwayValue
{
    internal HighwayValue()
    {
    }

    public string From { get; internal init; } = "";

    public string To { get; internal init; } = "";

    public decimal Value { get; internal init; }

    public override string ToString() => RowText<HighwayValue>.Of(this);
}

using HighwayPricing.Formats.Text;

namespace HighwayPricing.Formats.Cells;

/// <summary>A worksheet's number, where the way that it is shown bears on its meaning.</summary>
internal sealed record ShownNumber(double Value)
{
    /// <summary>A currency, or a unit of length.</summary>
    public string? Unit { get; init; }

    public bool IsPercentage { get; init; }

    /// <summary>Whether the cell is merged with one before it, whose number this is.</summary>
    public bool IsRepeated { get; init; }

    public override string ToString() => IsPercentage ? $"{PlainText.Of(100 * Value)}%" : $"{PlainText.Of(Value)} {Unit}".TrimEnd();
}

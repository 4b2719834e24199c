using HighwayPricing.Planning;
using HighwayPricing.Results;

namespace HighwayPricing;

/// <summary>The price of a rung, an item or an extra, the drivers who pay it, and what it earns without the base fare.</summary>
public sealed class HighwayPrice
{
    internal HighwayPrice(Item item) => Item = item;

    public string Name => Item.Name;

    /// <summary>Empty unless each group of rows has a tariff of its own. All groups share the extras.</summary>
    public string? Group => Item.Group;

    /// <summary>A rung's upper end; empty for the band at the top, and for what is no rung.</summary>
    public decimal? UpTo => Item.UpTo;

    /// <summary>For a rung, the whole of it, and not its rise.</summary>
    public decimal Price { get; internal init; }

    public decimal Traffic { get; internal init; }

    public decimal Revenue { get; internal init; }

    internal Item Item { get; }

    public override string ToString() => RowText<HighwayPrice>.Of(this);
}

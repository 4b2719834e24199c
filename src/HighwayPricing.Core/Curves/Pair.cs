namespace HighwayPricing.Curves;

/// <summary>Two nodes of the tree, and the node where the legs of the path between them meet.</summary>
internal readonly struct Pair(int from, int to, int meeting, int baseNode = 0)
{
    public readonly int From = from;
    public readonly int To = to;
    public readonly int Meeting = meeting;

    /// <summary>A node whose distance from the root is part of the price: that of a chosen base fare, or else the root itself.</summary>
    public readonly int Base = baseNode;

    public bool IsBent => Meeting != From;
}

/// <summary>The prices that the rules allow a pair.</summary>
/// <param name="Slack">How far below <paramref name="Low"/> a bound must look, since tolls finer than the unit were rounded down.</param>
internal readonly record struct PriceLimit(long Low, long High, long Slack = 0)
{
    public static PriceLimit None { get; } = new(0, WholeRow.NoLimit);

    public long Excess(long price) => Math.Max(0, Math.Max(Low - price, price - High));
}

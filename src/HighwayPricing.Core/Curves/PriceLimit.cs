namespace HighwayPricing.Curves;

/// <summary>The prices that the rules allow a pair.</summary>
/// <param name="Slack">How far below <paramref name="Low"/> a bound must look, since tolls finer than the unit were rounded down.</param>
internal readonly record struct PriceLimit(long Low, long High, long Slack = 0)
{
    public static PriceLimit None { get; } = new(0, WholeRow.NoLimit);

    public long Excess(long price) => Math.Max(0, Math.Max(Low - price, price - High));
}

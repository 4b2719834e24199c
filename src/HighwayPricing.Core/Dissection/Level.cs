namespace HighwayPricing.Dissection;

/// <summary>One level of the dissection: a stretch of <paramref name="Cells"/> cells, each <paramref name="Width"/> units long.</summary>
/// <param name="EndCells">1 where the cells that hold a trip's ends are left out of its length, 0 where cells are single positions.</param>
/// <param name="FewestCells">The whole cells that a row must span to score.</param>
internal sealed record Level(int Cells, long Width, int EndCells, int FewestCells)
{
    /// <summary>The whole cells on a leg that runs away from the root, from one cell to another.</summary>
    public int WholeCells(int from, int to) => Math.Max(0, to - from - EndCells);

    /// <summary>The fewest whole cells at which a row scores.</summary>
    public long Fewest(in RoundedRow row) => Math.Max(FewestCells, (row.Lower + Width - 1) / Width);

    /// <summary>The most whole cells at which a row scores.</summary>
    public long Most(in RoundedRow row) => row.Upper / Width;

    /// <summary>Neighbours need never be more cells apart than this: every row between them is then past all its limits.</summary>
    public int WidestGap(RoundedInstance instance) =>
        (int)Math.Min(Cells - 1, Math.Max(FewestCells, (instance.LargestLimit / Width) + 1) + EndCells);
}

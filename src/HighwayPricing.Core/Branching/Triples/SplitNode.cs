using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Triples;

namespace HighwayPricing.Branching;

/// <summary>A region that has been split, with the messages from which both halves start, for as long as memory allows.</summary>
internal sealed class SplitNode(Region region, Split? split, BeliefTables? tables)
{
    public Region Region { get; } = region;

    /// <summary>Null where the region found no split, so that its one branch is the region again, with more effort.</summary>
    public Split? Split { get; } = split;

    public BeliefTables? Tables { get; private set; } = tables;

    public int OpenBranches { get; set; }

    /// <summary>Returns the bytes set free.</summary>
    public long DropTables()
    {
        long bytes = Tables?.Grid.Bytes ?? 0;
        Tables?.Dispose();
        Tables = null;
        return bytes;
    }
}

/// <summary>One half of a node, not yet explored.</summary>
internal sealed record Branch(SplitNode Parent, bool IsUpper, Int128 Bound, long Number, int Retries);

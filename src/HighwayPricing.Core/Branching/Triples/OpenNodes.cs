namespace HighwayPricing.Branching;

/// <summary>
/// The open branches, in bounded memory. The highest bound goes first, since only that lowers the overall bound. When
/// tables outgrow their memory, the least urgent branches lose theirs. When the branches do, the newest go first, which
/// closes regions as fast as it opens them.
/// </summary>
internal sealed class OpenNodes(long mostTableBytes, long mostBranches) : IDisposable
{
    private readonly SortedSet<Branch> _byBound = new(Comparer<Branch>.Create(
        (left, right) => left.Bound != right.Bound ? left.Bound.CompareTo(right.Bound) : left.Number.CompareTo(right.Number)));

    private readonly SortedSet<Branch> _byAge = new(Comparer<Branch>.Create((left, right) => left.Number.CompareTo(right.Number)));
    private long _added;

    public int Count => _byBound.Count;

    public long TableBytes { get; private set; }

    public Int128 HighestBound => Count == 0 ? -1 : _byBound.Max!.Bound;

    public void Add(SplitNode node, Int128 bound, int retries)
    {
        TableBytes += node.Tables?.Grid.Bytes ?? 0;
        node.OpenBranches = node.Split is null ? 1 : 2;
        for (int half = 0; half < node.OpenBranches; half++)
        {
            var branch = new Branch(node, half == 1, bound, _added++, retries);
            _byBound.Add(branch);
            _byAge.Add(branch);
        }
    }

    public Branch Take()
    {
        Branch branch = (Count > mostBranches ? _byAge : _byBound).Max!;
        _byBound.Remove(branch);
        _byAge.Remove(branch);
        return branch;
    }

    /// <summary>Says that a branch which was taken no longer needs its node.</summary>
    public void Finish(Branch branch) => TableBytes -= --branch.Parent.OpenBranches == 0 ? branch.Parent.DropTables() : 0;

    /// <summary>Call only while no branch is being explored.</summary>
    public void DropSurplusTables()
    {
        if (TableBytes > mostTableBytes)
        {
            foreach (Branch branch in Count > mostBranches ? _byAge : _byBound)
            {
                TableBytes -= TableBytes > mostTableBytes * 0.9 ? branch.Parent.DropTables() : 0;
            }
        }
    }

    public void Dispose()
    {
        foreach (Branch branch in _byBound)
        {
            branch.Parent.DropTables();
        }
    }
}

using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Triples;
using HighwayPricing.Running;
using HighwayPricing.Search;

namespace HighwayPricing.Branching;

/// <summary>
/// Closes the gap that the triple bound leaves. Every tariff lies in an open branch, in a closed one, or was ruled out
/// as worth no more than a cutoff, so the highest of those three bounds is a proof at every moment. It ends because
/// each split leaves fewer pieces, and a region on single pieces is a linear programme. Branches are taken in batches
/// of a fixed size, so the threads do not change the outcome.
/// </summary>
internal sealed class BranchAndBound : IDisposable
{
    private readonly Incumbent _incumbent;
    private readonly OpenNodes _open;
    private readonly int _batchSize;
    private BatchSetting _setting;
    private Int128 _closedBound = -1;

    /// <param name="root">Has stalled on <paramref name="region"/>, and keeps its tables.</param>
    public BranchAndBound(
        Relaxation relaxation, Propagator propagator, TariffSearch search, RootDescent root, Region region, Incumbent incumbent, Deadline deadline)
    {
        _incumbent = incumbent;
        BeliefTables tables = root.Tables!;
        _batchSize = (int)Math.Clamp(relaxation.Room / 16 / tables.Grid.Bytes, 1, 8);
        _open = new OpenNodes(relaxation.Room - (2 * (_batchSize + 1) * tables.Grid.Bytes), relaxation.Room / 8 / ((16L * region.Domains.Length) + 200));
        int entries = (int)Math.Max(32, 1.1 * tables.Grid.BeliefCount / region.Domains.Length);
        _setting = new BatchSetting(
            relaxation, propagator, search, tables, relaxation.Ceilings(incumbent.Best.Tolls), entries, incumbent.Best, incumbent.Epsilon, DiveShare: 0.25, deadline);
        _open.Add(new SplitNode(region, new BeliefReader(relaxation, tables, region).ChooseSplit(root.Temperature), null), incumbent.Bound, 0);
    }

    public long Work { get; private set; }

    public long Explored { get; private set; }

    public int Open => _open.Count;

    public static bool HasRoomFor(Grid grid, long room) => 3 * grid.Bytes <= room;

    public void ExploreBatch(Workers workers)
    {
        _setting = _setting with { Best = _incumbent.Best };
        List<BranchExplorer> batch = TakeBatch();
        if (batch.Count >= Math.Min(workers.ThreadCount, 4))
        {
            workers.For(batch.Count, (index, _) => batch[index].Explore(Workers.Single));
        }
        else
        {
            batch.ForEach(explorer => explorer.Explore(workers));
        }

        batch.ForEach(Record);
        _open.MakeRoom();
        _incumbent.ProveAbove(_incumbent.Goal.Cutoff, "branching on triples", Int128.Max(_closedBound, _open.HighestBound));
    }

    public void Dispose() => _open.Dispose();

    private List<BranchExplorer> TakeBatch()
    {
        List<BranchExplorer> batch = [];
        Int128 cutoff = _incumbent.Goal.Cutoff;
        while (batch.Count < _batchSize && _open.Count > 0)
        {
            Branch branch = _open.Take();
            if (branch.Bound > cutoff)
            {
                batch.Add(new BranchExplorer(_setting, branch));
            }
            else
            {
                _open.Finish(branch);
            }
        }

        return batch;
    }

    private void Record(BranchExplorer explorer)
    {
        Explored++;
        Work += explorer.Work;
        _incumbent.Offer(explorer.Best == _setting.Best ? null : _setting.Search.Join(_incumbent.Best, explorer.Best));
        _open.Finish(explorer.Branch);
        if (explorer.Node is SplitNode node)
        {
            _open.Add(node, explorer.Bound, node.Split is null ? explorer.Branch.Retries + 1 : 0);
        }
        else
        {
            _closedBound = Int128.Max(_closedBound, explorer.Bound);
        }

        // Dives get more work where they have been closing branches, and less where it was wasted.
        if (explorer.DiveFinished is bool finished)
        {
            _setting = _setting with { DiveShare = Math.Clamp(_setting.DiveShare * (finished ? 1.3 : 0.9), 0.03, 4) };
        }
    }
}

using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Triples;
using HighwayPricing.Running;
using HighwayPricing.Search;

namespace HighwayPricing.Branching;

/// <summary>
/// Branch and bound on the triple bound, the highest bound first.
/// Every tariff lies in an open branch, in a closed one, or was ruled out
/// as worth no more than a cutoff, so the highest of those three bounds is a proof at every moment. It ends because
/// each split leaves fewer pieces, and a region on single pieces is a linear programme. Branches are taken in batches
/// of a fixed size, so the threads do not change the outcome.
/// </summary>
internal sealed class BestFirstSearch : IDisposable
{
    public const string Method = "bound from branching on triples";

    private readonly Incumbent _incumbent;
    private readonly OpenNodes _open;
    private readonly int _batchSize;
    private BatchSetting _setting;
    private Int128 _closedBound = -1;

    /// <param name="root">Has stalled on the setting's region, and keeps its tables.</param>
    public BestFirstSearch(TripleSetting triples, TariffSearch search, RootDescent root, Incumbent incumbent, Deadline deadline)
    {
        _incumbent = incumbent;
        (Relaxation relaxation, Propagator propagator, Region region) = triples;
        BeliefTables tables = root.Tables!;
        _batchSize = (int)Math.Clamp(relaxation.Memory / 16 / tables.Grid.Bytes, 1, 8);
        long tableBytes = relaxation.Memory - (2 * (_batchSize + 1) * tables.Grid.Bytes), branchBytes = (16L * region.Domains.Length) + 200;
        _open = new OpenNodes(tableBytes, relaxation.Memory / 8 / branchBytes);
        int entries = (int)Math.Max(32, 1.1 * tables.Grid.BeliefCount / region.Domains.Length);
        long[] ceilings = relaxation.Ceilings(incumbent.Best.Tolls);
        _setting = new BatchSetting(relaxation, propagator, search, tables, ceilings, entries, incumbent.Best, incumbent.Goal, DepthFirstShare: 0.25, deadline);

        Split? split = new BeliefReader(relaxation, tables, region).ChooseSplit(root.Temperature);
        _open.Add(new SplitNode(region, split, null), incumbent.Goal.ToWhole(root.LowestBound), 0);
    }

    public long Work { get; private set; }

    public long Explored { get; private set; }

    public int Open => _open.Count;

    public static bool FitsIn(long memory, Grid grid) => 3 * grid.Bytes <= memory;

    public void ExploreBatch(Workers workers)
    {
        _setting = _setting with { Best = _incumbent.Best, Goal = _incumbent.Goal };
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
        _open.DropSurplusTables();
        _incumbent.ProveAbove(_incumbent.Goal.Cutoff, Method, Int128.Max(_closedBound, _open.HighestBound));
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

        // Depth-first trials get more work where they have been closing branches, and less where it was wasted.
        if (explorer.TrialFinished is bool finished)
        {
            _setting = _setting with { DepthFirstShare = Math.Clamp(_setting.DepthFirstShare * (finished ? 1.3 : 0.9), 0.03, 4) };
        }
    }
}

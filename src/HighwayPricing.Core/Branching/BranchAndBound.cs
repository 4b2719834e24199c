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
    private const long Room = 1L << 30;
    private const long RegionRoom = 128L << 20;

    private readonly Standing _standing;
    private readonly Frontier _frontier;
    private readonly int _batchSize;
    private BatchSetting _setting;
    private Int128 _closedBound = -1;

    /// <param name="root">Has stalled on <paramref name="region"/>, and keeps its tables.</param>
    public BranchAndBound(
        Relaxation relaxation, Propagator propagator, TariffSearch search, RootDescent root, Region region, Standing standing, Deadline deadline)
    {
        _standing = standing;
        BeliefTables tables = root.Tables!;
        _batchSize = (int)Math.Clamp(Room / 16 / tables.Grid.Bytes, 1, 8);
        _frontier = new Frontier(Room - (2 * (_batchSize + 1) * tables.Grid.Bytes), RegionRoom / ((16L * region.Windows.Length) + 200));
        int entries = (int)Math.Max(32, 1.1 * tables.Grid.BeliefCount / region.Windows.Length);
        _setting = new BatchSetting(
            relaxation, propagator, search, tables, relaxation.Ceilings(standing.Best.Tolls), entries, standing.Best, standing.Epsilon, DiveShare: 0.25, deadline);
        _frontier.Add(new Fork(region, new BeliefReader(relaxation, tables, region).ChooseSplit(root.Temperature), null), standing.Bound, 0);
    }

    public long Work { get; private set; }

    public long Explored { get; private set; }

    public int Open => _frontier.Count;

    public static bool HasRoomFor(Grid grid) => 3 * grid.Bytes <= Room;

    public void ExploreBatch(Workers workers)
    {
        _setting = _setting with { Best = _standing.Best };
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
        _frontier.MakeRoom();
        _standing.Prove(Int128.Max(Int128.Max(_closedBound, _standing.Goal.Cutoff), _frontier.HighestBound));
    }

    public void Dispose() => _frontier.Dispose();

    private List<BranchExplorer> TakeBatch()
    {
        List<BranchExplorer> batch = [];
        Int128 cutoff = _standing.Goal.Cutoff;
        while (batch.Count < _batchSize && _frontier.Count > 0)
        {
            Branch branch = _frontier.Take();
            if (branch.Bound > cutoff)
            {
                batch.Add(new BranchExplorer(_setting, branch));
            }
            else
            {
                _frontier.Finish(branch);
            }
        }

        return batch;
    }

    private void Record(BranchExplorer explorer)
    {
        Explored++;
        Work += explorer.Work;
        _standing.Offer(explorer.Best == _setting.Best ? null : _setting.Search.Join(_standing.Best, explorer.Best));
        _frontier.Finish(explorer.Branch);
        if (explorer.Fork is Fork fork)
        {
            _frontier.Add(fork, explorer.Bound, fork.Split is null ? explorer.Branch.Retries + 1 : 0);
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

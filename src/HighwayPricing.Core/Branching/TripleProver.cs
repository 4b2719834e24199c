using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Triples;
using HighwayPricing.Curves;
using HighwayPricing.Running;
using HighwayPricing.Search;

namespace HighwayPricing.Branching;

/// <summary>Lowers the triple bound until it stalls, and then branches, unless there are more triples to try first.</summary>
internal sealed class TripleProver(Incumbent incumbent, TariffSearch search, long room, Workers workers, Deadline deadline) : IProver
{
    private readonly Problem _problem = incumbent.Problem;
    private Setting? _setting;
    private RootDescent? _root;
    private BranchAndBound? _tree;
    private double _treeEpsilon;
    private long _nextLine;

    // By too little room, or by a region without tariffs.
    private bool _isBlocked;

    public long Work { get; private set; }

    public bool HasEnded => _isBlocked || (_tree?.Open == 0 && _treeEpsilon == incumbent.Epsilon);

    /// <summary>Starts a dive with what the triples know of the domains.</summary>
    public void Start(DiveSchedule dive)
    {
        _setting ??= Prepare(DescentTuning.For(_problem).FirstHubs);
        if (_setting is not null)
        {
            dive.Start(_setting.Propagator, _setting.Region);
        }
    }

    public void Step(long mostWork = long.MaxValue)
    {
        _setting ??= Prepare(DescentTuning.For(_problem).FirstHubs);
        if (_setting is null)
        {
            return;
        }

        _root ??= new RootDescent(_setting.Relaxation, _setting.Region, workers, deadline);
        if (_root.HasStalled && _setting.Relaxation.Triples.IsThinned)
        {
            Dispose();
            _setting = Prepare(mostHubs: null);
        }
        else if (_root.HasStalled && BranchAndBound.HasRoomFor(_root.Tables!.Grid, room))
        {
            // Branches that were cut off at a larger epsilon prove nothing at this one.
            if (_tree is null || _treeEpsilon != incumbent.Epsilon)
            {
                _root.Rest();
                _tree?.Dispose();
                _tree = new BranchAndBound(_setting.Relaxation, _setting.Propagator, search, _root, _setting.Region, incumbent, deadline);
                (_treeEpsilon, _nextLine) = (incumbent.Epsilon, 0);
            }

            Branch(_tree);
        }
        else
        {
            Descend(_root, mostWork);
        }
    }

    public void Dispose()
    {
        _tree?.Dispose();
        _root?.Dispose();
        (_tree, _root) = (null, null);
    }

    private Setting? Prepare(int? mostHubs)
    {
        if (_isBlocked || TripleSet.Within(room, _problem, mostHubs, deadline) is not TripleSet triples)
        {
            _isBlocked = true;
            return null;
        }

        var propagator = new Propagator(triples);
        var region = new Region(_problem, triples.Map);
        propagator.Run(region);
        if (region.IsEmpty)
        {
            _isBlocked = true;
            incumbent.Prove("triple bound", -1);
            return null;
        }

        return new Setting(new Relaxation(_problem, triples, room), propagator, region);
    }

    private void Descend(RootDescent root, long mostWork)
    {
        long before = root.Work;
        long[]? favoured = root.Stage(incumbent, mostWork);
        Work += root.Work - before;
        if (favoured is not null)
        {
            incumbent.Offer(search.Join(incumbent.Best, search.Improve(favoured, -root.Work, (root.Work - before) / 16)));
            incumbent.Tell("Triple bound", $" on a grid of {incumbent.DescribeToll(root.Tables!.Grid.Cell)}");
        }
    }

    private void Branch(BranchAndBound tree)
    {
        long before = tree.Work;
        tree.ExploreBatch(workers);
        Work += tree.Work - before;
        incumbent.IsExhausted |= HasEnded && incumbent.Epsilon == 0;
        incumbent.Show("Branching");
        if (tree.Explored >= _nextLine || incumbent.IsProved || HasEnded || deadline.HasPassed)
        {
            incumbent.Tell("Branching", $", {tree.Explored} nodes and {tree.Open} open");
            _nextLine = 2 * tree.Explored;
        }
    }

    private sealed record Setting(Relaxation Relaxation, Propagator Propagator, Region Region);
}

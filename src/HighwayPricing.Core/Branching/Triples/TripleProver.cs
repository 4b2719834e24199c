using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Convex;
using HighwayPricing.Bounds.Triples;
using HighwayPricing.Curves;
using HighwayPricing.Running;
using HighwayPricing.Search;

namespace HighwayPricing.Branching;

/// <summary>A problem's triples, and the region that is left once they have narrowed it.</summary>
internal sealed record TripleSetting(Relaxation Relaxation, Propagator Propagator, Region Region);

/// <summary>Lowers the triple bound until it stalls, and then branches, unless there are more triples to try first.</summary>
internal sealed class TripleProver(Incumbent incumbent, Lazy<TariffSearch> search, Workspace workspace) : ISubsolver
{
    private readonly Problem _problem = incumbent.Problem;
    private int? _mostHubs = DescentTuning.For(incumbent.Problem).FirstHubs;
    private TripleSetting? _setting;
    private RootDescent? _root;
    private BestFirstSearch? _tree;
    private double _treeEpsilon;
    private long _nextLine;

    // By too little memory, or by a region without tariffs.
    private bool _isBlocked;

    /// <summary>Holds it back while a cheaper bound has its turns.</summary>
    public Func<bool> MustWait { get; init; } = () => false;

    public long Work { get; private set; }

    public bool HasEnded => _isBlocked || (_tree?.Open == 0 && _treeEpsilon == incumbent.Epsilon);

    public double Share => HasEnded || incumbent.IsProved || !incumbent.Believes(RootDescent.Method) || MustWait() ? 0 : 1;

    /// <summary>Null if there is no memory for the triples, or they leave no tariff.</summary>
    public TripleSetting? Prepare()
    {
        if (_setting is not null || _isBlocked)
        {
            return _setting;
        }

        _isBlocked = true;
        if (TripleSet.Within(workspace.Memory, _problem, _mostHubs, workspace.Deadline) is not TripleSet triples)
        {
            return null;
        }

        var propagator = new Propagator(triples);
        var region = new Region(_problem, triples.Map);
        propagator.Run(region);
        if (region.IsEmpty)
        {
            incumbent.Prove(RootDescent.Method, -1);
            return null;
        }

        _isBlocked = false;
        var relaxation = new Relaxation(_problem with { LimitPrices = PriceLimits() }, triples, workspace.Memory);
        return _setting = new TripleSetting(relaxation, propagator, region);
    }

    public void Step(long mostWork = long.MaxValue)
    {
        if (Prepare() is not TripleSetting setting)
        {
            return;
        }

        _root ??= new RootDescent(setting.Relaxation, setting.Region, workspace.Workers, workspace.Deadline);
        if (_root.HasStalled && setting.Relaxation.Triples.IsThinned)
        {
            Dispose();
            (_setting, _mostHubs) = (null, null);
        }
        else if (_root.HasStalled && BestFirstSearch.FitsIn(workspace.Memory, _root.Tables!.Grid))
        {
            Branch(setting, _root);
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

    /// <summary>Null where there are none, or the problem is so small that its grid soon becomes fine.</summary>
    private LimitPrices? PriceLimits()
    {
        if (_problem.Limits is null || !InteriorPoint.Suits(_problem))
        {
            return null;
        }

        var polisher = new Polisher(_problem, SearchTuning.Default.MostWorkToPolish, workspace.Deadline) { Workers = workspace.Workers };
        return polisher.Run(incumbent.Best.Tolls) is Candidate polished ? LimitPrices.At(_problem, polished.Tolls, polisher.Multipliers) : null;
    }

    private void Descend(RootDescent root, long mostWork)
    {
        long before = root.Work;
        long[]? favoured = root.Stage(incumbent, mostWork);
        Work += root.Work - before;
        if (favoured is not null)
        {
            Candidate improved = search.Value.Improve(favoured, -root.Work, (root.Work - before) / 16);
            incumbent.Offer(search.Value.Join(incumbent.Best, improved));
            incumbent.Log("Triple bound", $" on a grid of {incumbent.DescribeToll(root.Tables!.Grid.Cell)}");
        }
    }

    private void Branch(TripleSetting setting, RootDescent root)
    {
        // Branches that were cut off at a larger epsilon prove nothing at this one.
        if (_tree is null || _treeEpsilon != incumbent.Epsilon)
        {
            root.Rest();
            _tree?.Dispose();
            _tree = new BestFirstSearch(setting, search.Value, root, incumbent, workspace.Deadline);
            (_treeEpsilon, _nextLine) = (incumbent.Epsilon, 0);
        }

        long before = _tree.Work;
        _tree.ExploreBatch(workspace.Workers);
        Work += _tree.Work - before;
        if (HasEnded && incumbent.Epsilon == 0)
        {
            incumbent.Exhaust(BestFirstSearch.Method);
        }

        incumbent.ShowProgress("Branching");
        if (_tree.Explored >= _nextLine || incumbent.IsProved || HasEnded || workspace.Deadline.HasPassed)
        {
            incumbent.Log("Branching", $", {_tree.Explored} nodes and {_tree.Open} open");
            _nextLine = 2 * _tree.Explored;
        }
    }
}

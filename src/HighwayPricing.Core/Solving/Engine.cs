using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Triples;
using HighwayPricing.Branching;
using HighwayPricing.Curves;
using HighwayPricing.Dissection;
using HighwayPricing.Running;
using HighwayPricing.Search;

namespace HighwayPricing.Solving;

/// <summary>
/// The default method in outline: search for tariffs and lower the bound, in turn, until they are within epsilon.
/// Turns are measured in counted work, never in time, so a run that ends before its deadline repeats exactly.
/// </summary>
internal sealed class Engine(Incumbent incumbent, TariffSearch search, Workers workers, Deadline deadline)
{
    private readonly Problem _problem = incumbent.Problem;
    private readonly DiveSchedule _dive = new(incumbent, workers, deadline);
    private bool _isOutOfWork;

    /// <summary>Runs the paper's scheme within a budget of work, as one of the starting points.</summary>
    public Func<double, SchemeStart?>? Scheme { get; init; }

    /// <summary>Ends the run after about this much work on the bound or the search, whatever the gap.</summary>
    public long? MostWork { get; init; }

    private bool IsDone => incumbent.IsProved || deadline.HasPassed;

    /// <summary>False if it stopped for lack of work.</summary>
    public bool Run()
    {
        Start();
        if (!incumbent.IsOptimal && !deadline.HasPassed && incumbent.Best is { IsAllowed: true, IsStandIn: false } && Part.Split(_problem) is List<Part> parts)
        {
            return new PartsEngine(incumbent, parts, search.Seed, workers, deadline) { MostWork = MostWork }.Run();
        }

        ProveEpsilon();
        while (!search.IsSettled && !incumbent.Best.IsStandIn && !incumbent.IsOptimal && !deadline.HasPassed && MayGoOn(search.Work))
        {
            SearchRound();
        }

        return !_isOutOfWork;
    }

    private bool MayGoOn(long work)
    {
        _isOutOfWork |= work > MostWork;
        return !_isOutOfWork;
    }

    private void Start()
    {
        if (_problem.IsSmooth || _problem.Limits is not null)
        {
            incumbent.Offer(search.Polish(incumbent.Best));
            incumbent.Tell("Convex programme");
        }

        SchemeStart? start = null;
        Candidate? placed = null, improved = null;
        SearchRound(beside: () =>
        {
            start = Scheme?.Invoke(Math.Clamp(1.5e5 * _problem.Pairs.Length, 1.5e7, 2e8));
            placed = start is null ? null : _problem.Evaluate(incumbent.Encoded.ToUnits(start.Tolls));
            improved = placed is null ? null : search.Improve(placed.Tolls, 0, long.MaxValue);
        });
        incumbent.Offer(improved);
        if (Scheme is not null)
        {
            incumbent.Tell("Dissection", start is null
                ? " has no gamma that fits its share of the effort"
                : $" at gamma {start.Gamma} earned {incumbent.Describe(placed!.Value)}, improved to {incumbent.Describe(improved!.Value)}");
        }
    }

    private void ProveEpsilon()
    {
        if (incumbent.IsOptimal || deadline.HasPassed)
        {
            return;
        }

        if (_problem.Pairs.Length > TripleSet.MostPairs)
        {
            SearchInProportion(long.MaxValue);
            return;
        }

        var triples = new TripleSet(_problem, deadline);
        var propagator = new Propagator(triples);
        var region = new Region(_problem, triples.Pairs);
        propagator.Run(region);
        if (region.IsEmpty)
        {
            incumbent.Prove(-1);
            return;
        }

        _dive.Start(propagator, region);
        if (IsDone)
        {
            return;
        }

        var relaxation = new Relaxation(_problem, triples);
        using var root = new RootDescent(relaxation, region, workers, deadline);
        while (!IsDone && !(root.HasStalled && BranchAndBound.HasRoomFor(root.Tables!.Grid)) && MayGoOn(root.Work))
        {
            LowerBound(root);
            SearchInProportion(root.Work);
            _dive.KeepUpWith(root.Work);
        }

        if (!IsDone && !_isOutOfWork)
        {
            root.Rest();
            using var tree = new BranchAndBound(relaxation, propagator, search, root, region, incumbent, deadline);
            Branch(tree, root.Work);
        }
    }

    private void LowerBound(RootDescent root)
    {
        long workBefore = root.Work;
        if (root.Stage(incumbent) is long[] favoured)
        {
            incumbent.Offer(search.Join(incumbent.Best, search.Improve(favoured, -root.Work, (root.Work - workBefore) / 16)));
            incumbent.Tell("Triple bound", $" on a grid of {incumbent.DescribeToll(root.Tables!.Grid.Cell)}");
        }
    }

    private void Branch(BranchAndBound tree, long earlierWork)
    {
        for (long nextLine = 1; !IsDone && tree.Open > 0 && MayGoOn(earlierWork + tree.Work);)
        {
            tree.ExploreBatch(workers);
            incumbent.Show("Branching");
            if (tree.Explored >= nextLine || IsDone || tree.Open == 0)
            {
                incumbent.Tell("Branching", $", {tree.Explored} nodes and {tree.Open} open");
                nextLine = 2 * tree.Explored;
            }

            SearchInProportion(earlierWork + tree.Work);
            _dive.KeepUpWith(earlierWork + tree.Work);
        }

        incumbent.IsExhausted |= tree.Open == 0 && incumbent.Epsilon == 0;
    }

    private void SearchInProportion(long boundWork)
    {
        while (!IsDone && search.Work < boundWork / 3)
        {
            SearchRound();
        }
    }

    private void SearchRound(Action? beside = null)
    {
        incumbent.Offer(search.Round(incumbent.Best, workers, beside));
        incumbent.Tell("Search", $", round {search.Rounds}");
    }
}

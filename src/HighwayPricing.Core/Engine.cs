using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Triples;
using HighwayPricing.Branching;
using HighwayPricing.Curves;
using HighwayPricing.Dissection;
using HighwayPricing.Running;
using HighwayPricing.Search;

namespace HighwayPricing;

/// <summary>
/// The default method in outline: search for tariffs and lower the bound, in turn, until they are within epsilon.
/// Turns are measured in counted work, never in time, so a run that ends before its deadline repeats exactly.
/// </summary>
internal sealed class Engine(EncodedProblem encoded, Standing standing, TariffSearch search, Workers workers, Deadline deadline)
{
    private static readonly long FirstDiveWork = (long)Tune.D("dive", 1e7);

    private readonly Problem _problem = encoded.Problem;

    /// <summary>Whether every tariff has been accounted for, so that searching on is pointless.</summary>
    private bool _isExhausted;

    /// <summary>Runs the paper's scheme within a budget of work, as one of the starting points.</summary>
    public Func<double, SchemeStart?>? Scheme { get; init; }

    /// <summary>Ends the run after about this much work on the bound, whatever the gap.</summary>
    public long? MostWork { get; init; }

    private bool IsDone => standing.IsProved || deadline.HasPassed;

    public void Run()
    {
        Start();
        ProveEpsilon();
        while (!search.IsSettled && !standing.IsOptimal && !_isExhausted && !deadline.HasPassed && MostWork is null)
        {
            SearchRound();
        }
    }

    private void Start()
    {
        SchemeStart? start = null;
        Candidate? placed = null, improved = null;
        SearchRound(beside: () =>
        {
            start = Scheme?.Invoke(Math.Clamp(2e4 * _problem.Pairs.Length, 2e6, 1e8));
            placed = start is null ? null : _problem.Evaluate(encoded.ToUnits(start.Tolls));
            improved = placed is null ? null : search.Improve(placed.Tolls, 0, long.MaxValue);
        });
        standing.Offer(improved);
        standing.Tell("Dissection", start is null
            ? " has no gamma that fits its share of the effort"
            : $" at gamma {start.Gamma} earned {standing.Describe(placed!.Value)}, improved to {standing.Describe(improved!.Value)}");
    }

    private void ProveEpsilon()
    {
        if (standing.IsOptimal || deadline.HasPassed)
        {
            return;
        }

        var triples = new TripleSet(_problem, deadline);
        var propagator = new Propagator(triples);
        var region = new Region(_problem, triples.Pairs);
        if (DiveToOptimum(propagator, region) || IsDone)
        {
            return;
        }

        var relaxation = new Relaxation(_problem, triples);
        using var root = new RootDescent(relaxation, region, workers, deadline);
        while (!IsDone && !(root.HasStalled && BranchAndBound.HasRoomFor(root.Tables!.Grid)) && !(root.Work > MostWork))
        {
            LowerBound(root);
            SearchInProportion(root.Work);
        }

        if (!IsDone && MostWork is null)
        {
            using var tree = new BranchAndBound(relaxation, propagator, search, root, region, standing, deadline);
            Branch(tree, root.Work);
        }
    }

    /// <summary>A small instance is solved outright, whatever the epsilon.</summary>
    private bool DiveToOptimum(Propagator propagator, Region region)
    {
        if (LinearDive.LeastWork(_problem) < FirstDiveWork)
        {
            var dive = new LinearDive(_problem, propagator, deadline, standing.Best, epsilon: 0);
            Int128 bound = dive.Run(region, standing.Bound, FirstDiveWork);
            standing.Offer(dive.Best);
            standing.Prove(bound);
            standing.Tell("Linear programmes", $", {dive.Nodes} nodes");
            _isExhausted = dive.IsFinished;
        }

        return _isExhausted;
    }

    private void LowerBound(RootDescent root)
    {
        long workBefore = root.Work;
        if (root.Stage(standing) is long[] favoured)
        {
            standing.Offer(search.Improve(favoured, -root.Work, (root.Work - workBefore) / 16));
            standing.Tell("Triple bound", $" on a grid of {standing.DescribeToll(root.Tables!.Grid.Cell)}" + (Tune.I("v", 0) > 1 ? $" T={root.Temperature * root.Tables.Grid.Axes.Length / (double)standing.Best.Value:G2} w={root.Work / 1e6:F0} {root.Tables.Grid.Bytes >> 20}MB" : ""));
        }
    }

    private void Branch(BranchAndBound tree, long earlierWork)
    {
        for (long nextLine = 1; !IsDone && tree.Open > 0;)
        {
            tree.ExploreBatch(workers);
            standing.Show("Branching");
            if (tree.Explored >= nextLine || IsDone || tree.Open == 0)
            {
                standing.Tell("Branching", $", {tree.Explored} nodes and {tree.Open} open");
                nextLine = 2 * tree.Explored;
            }

            SearchInProportion(earlierWork + tree.Work);
        }

        _isExhausted = tree.Open == 0 && standing.Epsilon == 0;
    }

    private void SearchInProportion(long boundWork)
    {
        while (!IsDone && search.Work * (search.IsSettled ? Tune.I("s2", 10) : Tune.I("s1", 3)) < boundWork)
        {
            SearchRound();
        }
    }

    private void SearchRound(Action? beside = null)
    {
        standing.Offer(search.Round(standing.Best, workers, beside));
        standing.Tell("Search", $", round {search.Rounds}");
    }
}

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
internal sealed class Engine : IDisposable
{
    private static readonly EngineTuning Tuning = EngineTuning.Default;

    private readonly Incumbent _incumbent;
    private readonly Optimiser _optimiser;
    private readonly Problem _problem;
    private readonly Deadline _deadline;
    private readonly TariffSearch _search;
    private readonly DiveSchedule _dive;
    private readonly TripleProver _triples;
    private readonly PooledProver _pooled;
    private long _lastStep;
    private bool _isOutOfWork;

    public Engine(Incumbent incumbent, Optimiser optimiser)
    {
        (_incumbent, _optimiser, _problem, _deadline) = (incumbent, optimiser, incumbent.Problem, optimiser.Deadline);
        _search = new TariffSearch(_problem, new FirstGuess(_problem).TypicalToll, optimiser.Options.Seed, _deadline, optimiser.Room);
        _dive = new DiveSchedule(incumbent, optimiser.Workers, _deadline);
        _triples = new TripleProver(incumbent, _search, optimiser.Room, optimiser.Workers, _deadline);
        _pooled = new PooledProver(incumbent, optimiser.Room, optimiser.Workers, _deadline);
    }

    /// <summary>Runs the paper's scheme within a budget of work, as one of the starting points.</summary>
    public Func<double, SchemeStart?>? Scheme { get; init; }

    /// <summary>Ends the run after about this much work on the bound or the search, whatever the gap.</summary>
    public long? MostWork { get; init; }

    private bool IsDone => _incumbent.IsProved || _deadline.HasPassed;

    /// <summary>A proof that took long shows a rugged problem, on which a quiet search may still have much to find.</summary>
    private bool IsSearchUnfinished => !_search.IsSettled
        || (!_problem.IsSmooth && _problem.Pairs.Length <= Tuning.MostRuggedPairs && BoundWork > Tuning.RuggedWork && _search.Work < Tuning.AmpleSearchWork);

    private long BoundWork => _triples.Work + _pooled.Work;

    private long AllWork => BoundWork + _search.Work + _dive.Work;

    /// <summary>False if it stopped for lack of work.</summary>
    public bool Run()
    {
        Start();
        if (!_incumbent.IsOptimal && !_deadline.HasPassed && _incumbent.Best is { IsAllowed: true, IsStandIn: false } && Part.Split(_problem) is List<Part> parts)
        {
            return new PartsEngine(_incumbent, parts, _optimiser) { MostWork = MostWork }.Run();
        }

        Prove(() => MayGoOn(BoundWork) ? MostWork - BoundWork ?? long.MaxValue : -1);
        while (IsSearchUnfinished && !_incumbent.Best.IsStandIn && !_incumbent.IsOptimal && !_deadline.HasPassed && MayGoOn(_search.Work))
        {
            SearchRound();
        }

        if (_incumbent.TryPressOn())
        {
            long limit = AllWork + Tuning.PressingWork;
            Prove(() => AllWork + (_lastStep / 2) < limit ? limit - AllWork : -1);
        }

        return !_isOutOfWork;
    }

    public void Dispose()
    {
        _triples.Dispose();
        _pooled.Dispose();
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
            _incumbent.Offer(_search.Polish(_incumbent.Best));
            _incumbent.Tell("Convex programme");
        }

        SchemeStart? start = null;
        Candidate? placed = null, improved = null;
        SearchRound(beside: () =>
        {
            start = Scheme?.Invoke(Math.Clamp(1.5e5 * _problem.Pairs.Length, 1.5e7, 2e8));
            placed = start is null ? null : _problem.Evaluate(_incumbent.Encoded.ToUnits(start.Tolls));
            improved = placed is null ? null : _search.Improve(placed.Tolls, 0, long.MaxValue);
        });
        _incumbent.Offer(improved);
        if (Scheme is not null)
        {
            _incumbent.Tell("Dissection", start is null ? " has no gamma that fits its share of the effort"
                : placed!.IsAllowed ? $" at gamma {start.Gamma} earned {_incumbent.Describe(placed.Value)}, improved to {_incumbent.Describe(improved!.Value)}"
                : $" at gamma {start.Gamma} broke the limits on fares");
        }
    }

    /// <param name="workLeft">Negative once the run should end.</param>
    private void Prove(Func<long> workLeft)
    {
        if (!_incumbent.IsOptimal && !_deadline.HasPassed && DiveSchedule.FirstWorkFor(_problem) > 0)
        {
            _triples.Start(_dive);
        }

        while (!IsDone && workLeft() >= 0)
        {
            long before = BoundWork;
            if (NextProver() is IProver prover)
            {
                prover.Step(workLeft());
            }
            else if (_incumbent.IsPressing || !MayGoOn(_search.Work))
            {
                return;
            }
            else
            {
                // No bound has room, so only a better tariff can narrow the gap.
                SearchRound();
                _dive.KeepUpWith(_search.Work);
            }

            _lastStep = BoundWork - before;
            while (!IsDone && _search.Work < SearchShare() * BoundWork && workLeft() >= 0)
            {
                SearchRound();
            }

            _dive.KeepUpWith(BoundWork);
        }
    }

    private IProver? NextProver()
    {
        bool isPoolingsTurn = _problem.Pairs.Length > Tuning.MostPairsForTriples || _pooled.Work <= Tuning.EarlyPoolingShare * _triples.Work;
        return !_pooled.HasEnded && (isPoolingsTurn || _triples.HasEnded) ? _pooled : _triples.HasEnded ? null : _triples;
    }

    private double SearchShare() => _problem.IsSmooth && _search.Rounds > 1 ? Tuning.SmoothSearchShare : _search.Work > Tuning.AmpleSearchWork || (_search.IsSettled && !_pooled.HasEnded) ? Tuning.LateSearchShare : Tuning.SearchShare;

    private void SearchRound(Action? beside = null)
    {
        _incumbent.Offer(_search.Round(_incumbent.Best, _optimiser.Workers, beside));
        _incumbent.Tell("Search", $", round {_search.Rounds}");
    }
}

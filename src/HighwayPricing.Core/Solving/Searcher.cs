using HighwayPricing.Branching;
using HighwayPricing.Curves;
using HighwayPricing.Dissection;
using HighwayPricing.Model;
using HighwayPricing.Search;

namespace HighwayPricing.Solving;

/// <summary>Gives the search its rounds: beside the bounds while the gap is open, and afterwards until it has settled.</summary>
/// <param name="boundWork">The work that the bounds have had.</param>
internal sealed class Searcher(Incumbent incumbent, Lazy<TariffSearch> search, Func<long> boundWork) : ISubsolver
{
    private readonly Problem _problem = incumbent.Problem;

    /// <summary>Runs the paper's scheme within a budget of work, as one of the starting points.</summary>
    public Func<double, SchemeStart?>? Scheme { get; init; }

    public long Work => search.IsValueCreated ? search.Value.Work : 0;

    public double Share
    {
        get
        {
            // The search had its turns before a run presses on, and that little work is for the bound.
            if (incumbent.IsOptimal || (incumbent.IsProved && !MayFindMore) || (incumbent.IsPressing && IsSettled))
            {
                return 0;
            }

            if (_problem.IsSmooth && Rounds > 1)
            {
                return WorkShares.SmoothSearch;
            }

            if (WorkShares.HasJaggedBundles(_problem) && Work < WorkShares.AmpleSearchWork)
            {
                return Math.Max(WorkShares.Search, WorkShares.DepthFirst(_problem) * WorkShares.Search);
            }

            bool isLongRoad = _problem.Pairs.Length >= PoolingTuning.Default.FewestPairs;
            bool hasLittleToFind = Work > WorkShares.AmpleSearchWork || (IsSettled && isLongRoad);
            return hasLittleToFind ? WorkShares.LateSearch : WorkShares.Search;
        }
    }

    private int Rounds => search.IsValueCreated ? search.Value.Rounds : 0;

    private bool IsSettled => search.IsValueCreated && search.Value.IsSettled;

    /// <summary>A proof that took long shows a rugged problem, on which a quiet search may still have much to find.</summary>
    private bool MayFindMore
    {
        get
        {
            if (incumbent.ValueToBeat >= 0)
            {
                return false;
            }

            if (_problem.IsSmooth)
            {
                return !IsSettled && (double)(incumbent.Bound - incumbent.Value) > SearchTuning.Default.AgreedShare * (double)incumbent.Value;
            }

            bool isRugged = _problem.Pairs.Length <= WorkShares.MostRuggedPairs && boundWork() > WorkShares.RuggedWork;
            return !IsSettled || (isRugged && Work < WorkShares.AmpleSearchWork);
        }
    }

    public void Step(long mostWork = long.MaxValue)
    {
        if (Rounds == 0)
        {
            Start();
        }
        else
        {
            Round();
        }
    }

    public void Dispose()
    {
    }

    private void Start()
    {
        if (_problem.IsSmooth || _problem.Limits is not null)
        {
            incumbent.Offer(search.Value.Polish(incumbent.Best));
            incumbent.Log("Convex programme");
        }

        if (Scheme is null)
        {
            Round();
            return;
        }

        SchemeStart? start = null;
        Candidate? placed = null, improved = null;
        Round(beside: () =>
        {
            start = Scheme(Math.Clamp(1.5e5 * _problem.Pairs.Length, 1.5e7, 2e8));
            placed = start is null ? null : _problem.Evaluate(incumbent.Encoded.ToUnits(start.Tolls));
            improved = placed is null ? null : search.Value.Improve(placed.Tolls, 0, long.MaxValue);
        });
        incumbent.Offer(improved);
        incumbent.Log("Dissection", placed switch
        {
            null => " has no gamma that fits its share of the effort",
            { IsAllowed: false } => $" at gamma {start!.Gamma} broke the limits on fares",
            _ => $" at gamma {start!.Gamma} earned {incumbent.Describe(placed.Value)}, improved to {incumbent.Describe(improved!.Value)}",
        });
    }

    private void Round(Action? beside = null)
    {
        incumbent.Offer(search.Value.Round(incumbent.Best, beside));
        incumbent.Log("Search", $", round {Rounds}");
    }
}

using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Convex;
using HighwayPricing.Bounds.Linear;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Search;

/// <summary>
/// Around any tariff each curve has a concave stretch, and the best tolls on those are a convex programme. It moves many
/// tolls at once: onto exact budgets, to the top of bends, and into the limits on prices if the tariff breaks them.
/// </summary>
/// <param name="accuracy">It ends once a solve can gain less than this share of the value.</param>
internal sealed class Polisher(Problem problem, long work, Deadline deadline, double accuracy = 1e-8)
{
    private const int MostSolves = 40;

    /// <summary>On a line with a step the simplex ends on whole tolls, where the other method must round. It is worth its time up to this much work.</summary>
    private const long MostSimplexWorkOnStep = 10_000_000;

    /// <summary>The simplex keeps a dense inverse of this size squared.</summary>
    private const int MostItemsForSimplex = 5_000;

    private readonly Region _region = new(problem);
    private EnvelopeSimplex? _simplex;
    private InteriorTariffs? _interior;
    private long _workLimit;

    public Workers Workers { get; init; } = Workers.Single;

    /// <summary>After a run: what each pair would gain from a higher price, its limits counted in.</summary>
    public double[] Multipliers { get; private set; } = [];

    public long Work => (_simplex?.Work ?? 0) + (_interior?.Work ?? 0);

    private EnvelopeSimplex Simplex => _simplex ??= new EnvelopeSimplex(problem);

    private bool CanAffordSimplex => work >= (long)problem.Pairs.Length * problem.SegmentCount && problem.SegmentCount <= MostItemsForSimplex;

    /// <inheritdoc cref="Improve"/>
    public static Candidate Polish(Problem problem, Candidate start, long work, Deadline deadline) => new Polisher(problem, work, deadline).Improve(start);

    /// <summary>An allowed tariff within a few units of tolls that rounding has pushed past a limit; null if it finds none.</summary>
    public static Candidate? Nudge(Problem problem, long[] tolls, Deadline deadline)
    {
        long radius = problem.IsOnStep ? 1 : 64 + (4 * tolls.Length);
        return new Polisher(problem, SearchTuning.Default.MostWorkToPolish, deadline).Run(tolls, region =>
        {
            for (int segment = 0; segment < tolls.Length; segment++)
            {
                region.Clip(segment, tolls[segment] - radius, tolls[segment] + radius);
            }
        });
    }

    /// <summary>Never worse than the start.</summary>
    public Candidate Improve(Candidate start) => problem.IsFlat && start.IsAllowed ? start : start.Or(Run(start.Tolls));

    /// <summary>Null if it finds no allowed tariff.</summary>
    /// <param name="keep">Narrows the region further.</param>
    public Candidate? Run(long[] tolls, Action<Region>? keep = null)
    {
        bool prefersSimplex = problem.IsOnStep && problem.Map.IsLine && EnvelopeSimplex.FirstSolveWork(problem) <= MostSimplexWorkOnStep;
        Candidate? best = InteriorPoint.Suits(problem) && !prefersSimplex ? RunInteriorPoint(tolls, keep) : null;
        return best ?? (CanAffordSimplex && !deadline.HasPassed ? RunSimplex(tolls, keep) : null);
    }

    private Candidate? RunInteriorPoint(long[] tolls, Action<Region>? keep)
    {
        _interior ??= new InteriorTariffs(problem, Workers, deadline);
        (Multipliers, _workLimit) = (_interior.Multipliers, Work + work);
        Surround(tolls, isFirst: true);
        keep?.Invoke(_region);

        Candidate? best = null;
        for (int solves = 0; solves < MostSolves && Work < _workLimit && !HasEmptyDomain(); solves++)
        {
            Candidate? found = _interior.Solve(_region, best?.Tolls ?? tolls, accuracy);
            bool hasGained = found is not null && HasGained(found, best, Math.Max(accuracy, Tolerances.LastDigits));
            best = found?.Or(best) ?? best;
            if (!hasGained || !Recentre(found!.Tolls, keep))
            {
                break;
            }
        }

        return best;
    }

    private Candidate? RunSimplex(long[] tolls, Action<Region>? keep)
    {
        (Multipliers, _workLimit) = (Simplex.Multipliers, Simplex.Work + work);
        Surround(tolls, isFirst: true);
        long[] prices = problem.IsSmooth ? problem.Map.PricesAt(tolls) : [];
        for (int pair = 0; pair < prices.Length; pair++)
        {
            Simplex.Envelopes.Aim(pair, prices[pair]);
        }

        keep?.Invoke(_region);
        SimplexEnd end = Solve();
        if (end == SimplexEnd.Infeasible && problem.Limits is not null)
        {
            // No allowed tariff keeps the start's drivers.
            _region.CopyFrom(new Region(problem));
            keep?.Invoke(_region);
            end = Solve();
        }

        Candidate? best = null;
        for (int solves = 1; end == SimplexEnd.Optimal; solves++, end = Solve())
        {
            Candidate found = Simplex.Rounded();
            bool hasGained = HasGained(found, best, accuracy);
            best = found.IsAllowed ? found.Or(best) : best;
            bool isRefined = TryRefine();
            bool hasMoved = found.IsAllowed ? hasGained && Recentre(found.Tolls, keep) : !isRefined && RaiseLowerLimits(found.Tolls, solves);
            if (solves == MostSolves || !(isRefined || hasMoved))
            {
                break;
            }
        }

        return best;
    }

    private static bool HasGained(Candidate found, Candidate? best, double share) =>
        best is null || (double)(found.Value - best.Value) > share * (double)found.Value;

    private bool HasEmptyDomain() => Array.Exists(_region.Domains, domain => domain.IsEmpty);

    private SimplexEnd Solve() => HasEmptyDomain() ? SimplexEnd.Infeasible : Simplex.Solve(_region, _workLimit, deadline);

    /// <summary>Shortens the chords where they cost more than the accuracy.</summary>
    private bool TryRefine()
    {
        double error = Simplex.LinearisationError(_region), value = 0;
        for (int pair = 0; error > 0 && pair < problem.Pairs.Length; pair++)
        {
            value += Simplex.Envelopes.ValueAt(pair, Simplex.Basis.PriceOf(pair));
        }

        if (error > accuracy * Math.Abs(value))
        {
            Simplex.Refine(_region, error);
            return true;
        }

        return false;
    }

    /// <summary>Prices that have left a smooth stretch start another. Returns whether any has.</summary>
    private bool Recentre(long[] tolls, Action<Region>? keep)
    {
        bool hasMoved = problem.IsSmooth && Surround(tolls, isFirst: false);
        keep?.Invoke(_region);
        return hasMoved;
    }

    /// <summary>Tolls are rounded down, so a price at its lower limit needs room above that. Returns whether any got some.</summary>
    private bool RaiseLowerLimits(long[] tolls, int attempt)
    {
        long[] fromRoot = problem.Map.FromRoot(tolls);
        bool hasRaised = false;
        for (int pair = 0; pair < problem.Pairs.Length; pair++)
        {
            ref Domain domain = ref _region.Domains[pair];
            long shortfall = problem.Limits![pair].Low - problem.Map.PriceOf(pair, fromRoot);
            if (shortfall > 0 && domain.Low < domain.High)
            {
                long room = problem.IsOnStep ? 1 : attempt * (shortfall + 1);
                _region.Clip(pair, Math.Min(domain.High, domain.Low + room), domain.High);
                hasRaised = true;
            }
        }

        return hasRaised;
    }

    /// <summary>
    /// Past a join that turns up or falls, a curve is at least what the stretch's last polynomial says. So a domain has no
    /// lower end but the pair's limit, and an upper one only where the curve falls.
    /// </summary>
    private bool Surround(long[] tolls, bool isFirst)
    {
        long[] fromRoot = problem.Map.FromRoot(tolls);
        bool hasMoved = false;
        for (int pair = 0; pair < problem.Pairs.Length; pair++)
        {
            long price = problem.Map.PriceOf(pair, fromRoot);
            int first = problem.PieceAt(pair, price), last = first, top = problem.FirstPiece[pair + 1] - 1;
            while (first > problem.FirstPiece[pair] && problem.JoinAfter(first - 1) == Join.TurnsDown)
            {
                first--;
            }

            while (last < top && problem.JoinAfter(last) == Join.TurnsDown)
            {
                last++;
            }

            long high = problem.Pieces[last < top && problem.JoinAfter(last) == Join.TurnsUp ? top : last].End;
            Domain before = _region.Domains[pair];
            _region.Domains[pair] = new Domain { Low = isFirst ? 0 : before.Low, High = high, FirstPiece = first, LastPiece = last };
            _region.Clip(pair, problem.Limits?[pair].Low ?? 0, high);
            hasMoved |= _region.Domains[pair].FirstPiece != before.FirstPiece;
        }

        return hasMoved;
    }
}

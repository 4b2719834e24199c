using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Linear;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Search;

/// <summary>
/// Around any tariff each curve has a concave stretch, and the best tolls on those are a convex programme. It moves many
/// tolls at once: onto exact budgets, to the top of bends, and into the limits on prices if the tariff breaks them.
/// </summary>
/// <param name="sharpness">Chords are shortened until they cost less than this share of the value.</param>
internal sealed class Polisher(Problem problem, long work, Deadline deadline, double sharpness = 1e-8)
{
    private const int MostSolves = 40;

    private readonly EnvelopeSimplex _simplex = new(problem);
    private readonly Region _region = new(problem);
    private long _workLimit;

    /// <summary>After a run: what each pair would gain from a higher price, its limits counted in.</summary>
    public double[] Multipliers => _simplex.Multipliers;

    public long Work => _simplex.Work;

    /// <summary>Never worse than the start.</summary>
    public static Candidate Polish(Problem problem, Candidate start, long work, Deadline deadline) =>
        (problem.IsFlat && start.IsAllowed) || work < (long)problem.Pairs.Length * problem.SegmentCount
            ? start
            : start.Or(new Polisher(problem, work, deadline).Run(start.Tolls));

    /// <summary>An allowed tariff within a few units of tolls that rounding has pushed past a limit; null if it finds none.</summary>
    public static Candidate? Nudge(Problem problem, long[] tolls, Deadline deadline)
    {
        long radius = problem.HasFineUnit || problem.IsContinuous ? 64 + (4 * tolls.Length) : 1;
        return new Polisher(problem, SearchTuning.Default.MostWorkToPolish, deadline).Run(tolls, region =>
        {
            for (int segment = 0; segment < tolls.Length; segment++)
            {
                region.Clip(segment, tolls[segment] - radius, tolls[segment] + radius);
            }
        });
    }

    /// <summary>Null if it finds no allowed tariff.</summary>
    /// <param name="keep">Narrows the region further.</param>
    public Candidate? Run(long[] tolls, Action<Region>? keep = null)
    {
        _workLimit = Work + work;
        Surround(tolls, isFirst: true);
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
            Candidate found = _simplex.Rounded();
            bool hasGained = best is null || (double)(found.Value - best.Value) > sharpness * (double)found.Value;
            best = found.IsAllowed ? found.Or(best) : best;
            bool isBlurred = Sharpen();
            bool hasMoved = found.IsAllowed ? hasGained && Recentre(found.Tolls, keep) : !isBlurred && RaiseLowerLimits(found.Tolls, solves);
            if (solves == MostSolves || !(isBlurred || hasMoved))
            {
                break;
            }
        }

        return best;
    }

    private SimplexEnd Solve() => Array.Exists(_region.Domains, domain => domain.IsEmpty) ? SimplexEnd.Infeasible : _simplex.Solve(_region, _workLimit, deadline);

    private bool Sharpen()
    {
        double blur = _simplex.Blur(_region), value = 0;
        for (int pair = 0; blur > 0 && pair < problem.Pairs.Length; pair++)
        {
            value += _simplex.Envelopes.ValueAt(pair, _simplex.Basis.PriceOf(pair));
        }

        if (blur > sharpness * Math.Abs(value))
        {
            _simplex.Sharpen(_region, blur);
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
                long room = problem.HasFineUnit || problem.IsContinuous ? attempt * (shortfall + 1) : 1;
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
            if (problem.IsSmooth && isFirst)
            {
                _simplex.Envelopes.Aim(pair, price);
            }
        }

        return hasMoved;
    }
}

using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Convex;
using HighwayPricing.Curves;
using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Search;

/// <summary>
/// Whole tolls from the interior-point method. Its optimum lies on some limits, and rounding could push a price past them.
/// So where that happens the domains are drawn in by a margin, and it is solved again.
/// </summary>
internal sealed class InteriorTariffs(Problem problem, Workers workers, Deadline deadline)
{
    /// <summary>The method's prices are this share of the dearest off at most, once it has converged.</summary>
    private const double Precision = 1e-10;

    /// <summary>On a step, the sums from the root are rounded with this many offsets.</summary>
    private const int Offsets = 8;

    private const int MostSolves = 4;

    private readonly InteriorPoint _method = new(problem, workers, deadline);

    // It is kept from one solve to the next, since the same limits are met again.
    private long _margin = problem.IsOnStep ? 0 : (long)(Precision * problem.HighestToll.Max()) + problem.SegmentCount;

    /// <inheritdoc cref="InteriorPoint.Multipliers"/>
    public double[] Multipliers => _method.Multipliers;

    public long Work => _method.Work;

    /// <summary>Whether the last solve reached its accuracy.</summary>
    public bool HasConverged { get; private set; }

    /// <summary>The best tariff on the envelopes of a region; null if it finds no allowed one.</summary>
    /// <param name="mostSolves">After the first, the multipliers are those of narrower domains.</param>
    public Candidate? Solve(Region region, long[] start, double accuracy, int mostSolves = MostSolves)
    {
        for (int solves = 0; solves < mostSolves; solves++)
        {
            HasConverged = _method.Solve(DrawnIn(region), start, accuracy);
            Candidate best = Rounded(0.5);
            for (int offset = 0; problem.IsOnStep && offset < Offsets; offset++)
            {
                best = best.Or(Rounded((offset + 0.5) / Offsets));
            }

            if (best.IsAllowed || !HasConverged)
            {
                return best.IsAllowed ? best : null;
            }

            _margin = problem.IsOnStep ? Math.Max(1, 2 * _margin) : 30 * _margin;
        }

        return null;
    }

    private Domain[] DrawnIn(Region region)
    {
        Domain[] domains = [.. region.Domains];
        for (int pair = 0; pair < domains.Length; pair++)
        {
            ref Domain domain = ref domains[pair];
            long low = Math.Min(domain.High, Math.Max(domain.Low, problem.Limits?[pair].Low ?? 0));
            long margin = Math.Min(problem.IsOnStep ? Math.Min(_margin, SpillOf(pair)) : _margin, (domain.High - low) / 2);
            domain.Clip(problem, low > 0 ? low + margin : 0, domain.High - margin);
        }

        return domains;
    }

    /// <summary>Each climb or descent of a route lands on a neighbouring step, so with one of them no whole limit is passed.</summary>
    private int SpillOf(int pair)
    {
        int runs = 0;
        foreach (Pair leg in problem.Map.LegsOf(pair))
        {
            runs += leg.IsBent ? 2 : 1;
        }

        return runs - 1;
    }

    private Candidate Rounded(double offset)
    {
        double[] fromRoot = Array.ConvertAll(_method.FromRoot, sum => Math.Floor(sum + offset));
        long[] tolls = new long[problem.SegmentCount];
        for (int segment = 0; segment < tolls.Length; segment++)
        {
            tolls[segment] = (long)Math.Clamp(problem.Map.PriceOf(segment, fromRoot), 0, problem.HighestToll[segment]);
        }

        return problem.Evaluate(tolls);
    }
}

using HighwayPricing.Curves;
using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Search;

/// <summary>A tariff at once: each pair's best price is spread along its path, and each segment takes the weighted mean.</summary>
internal sealed class FirstGuess
{
    private readonly Problem _problem;
    private readonly double[] _tolls;

    public FirstGuess(Problem problem)
    {
        _problem = problem;
        Tree tree = problem.Tree;
        double[] wishes = new double[tree.Count], weights = new double[tree.Count];
        for (int pair = 0; pair < problem.Pairs.Length; pair++)
        {
            Pair ends = problem.Pairs[pair];
            (int piece, long price) = problem.PeakOf(pair);

            // About the count of those who pay at the peak.
            Piece peak = problem.Pieces[piece];
            double weight = problem.IsFlat ? peak.Level : problem.IsSmooth || peak.IsFlat ? peak.ValueAt(price) / (price + 1.0) : peak.Slope;
            Spread(weights, ends, weight);
            Spread(wishes, ends, weight * price / tree.Distance(ends.From, ends.To));
        }

        _tolls = new double[problem.SegmentCount];
        for (int node = tree.Count - 1; node > 0; node--)
        {
            _tolls[node - 1] = weights[node] > 1e-9 ? Math.Clamp(wishes[node] / weights[node], 0, problem.HighestToll[node - 1]) : 0;
            TypicalToll += _tolls[node - 1] / _tolls.Length;
            wishes[tree.Parent[node]] += wishes[node];
            weights[tree.Parent[node]] += weights[node];
        }
    }

    public double TypicalToll { get; }

    /// <summary>Where the base fare is chosen, the guess is for the lowest.</summary>
    public static Candidate For(Problem problem, Deadline deadline) => LocalSearch.SliceAt(problem, new long[problem.SegmentCount]) is (Problem slice, _)
        ? LocalSearch.Lift(problem, new FirstGuess(slice).Best(deadline).Tolls, 0)
        : problem.Evaluate(new long[problem.SegmentCount]);

    /// <summary>The best of a few multiples, since a mean prices out half of those who made it.</summary>
    public Candidate Best(Deadline deadline)
    {
        Candidate best = Scaled(0.7);
        for (int tenths = 4; tenths <= 10 && !deadline.HasPassed; tenths += 2)
        {
            best = best.Or(Scaled(tenths / 10.0));
        }

        // Free roads keep every upper limit.
        return best.IsAllowed ? best : best.Or(Scaled(0));
    }

    private static void Spread(double[] flow, Pair pair, double amount)
    {
        flow[pair.From] += amount;
        flow[pair.To] += amount;
        flow[pair.Meeting] -= 2 * amount;
    }

    private Candidate Scaled(double factor)
    {
        long[] tolls = new long[_tolls.Length];
        double[] carried = new double[_tolls.Length + 1];
        for (int segment = 0; segment < tolls.Length; segment++)
        {
            double grains = (factor * _tolls[segment] / _problem.Grain) + carried[_problem.Tree.Parent[segment + 1]];
            carried[segment + 1] = grains - Math.Floor(grains);
            tolls[segment] = Math.Min((long)grains * _problem.Grain, _problem.HighestToll[segment]);
        }

        return _problem.Evaluate(tolls);
    }
}

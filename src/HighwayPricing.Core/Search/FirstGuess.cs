using HighwayPricing.Curves;
using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Search;

/// <summary>A tariff at once: each pair's best price is spread over its items, and each item takes the weighted mean.</summary>
internal sealed class FirstGuess
{
    /// <summary>A sum of weights below this is what is left of adding and taking away the same ones.</summary>
    private const double LeastWeight = 1e-9;

    private readonly Problem _problem;
    private readonly double[] _tolls;
    private readonly long _baseFare;

    /// <param name="baseFare">Where one is chosen: the one that the guess is for.</param>
    public FirstGuess(Problem problem, long baseFare = 0)
    {
        (_problem, _baseFare) = (problem, baseFare);
        PriceMap map = problem.Map;
        int baseItems = map.HasBaseFare ? 1 : 0;
        double[] wanted = new double[map.Tree.Count], weights = new double[map.Tree.Count];
        for (int pair = map.HasBaseFare ? map.ItemCount : 0; pair < map.Pairs.Length; pair++)
        {
            (int piece, long price) = problem.PeakOf(pair);
            double weight = PayersAt(problem.Pieces[piece], price);
            map.Spread(pair, weight, weights);
            map.Spread(pair, weight * Math.Max(0, price - baseFare) / (map.LengthOf(pair) - baseItems), wanted);
        }

        (wanted, weights) = (PriceMap.Gather(map.Tree, wanted), PriceMap.Gather(map.Tree, weights));
        _tolls = new double[map.ItemCount - baseItems];
        for (int item = _tolls.Length - 1; item >= 0; item--)
        {
            _tolls[item] = weights[item] > LeastWeight ? Math.Clamp(wanted[item] / weights[item], 0, problem.HighestToll[item]) : 0;
            TypicalToll += _tolls[item] / _tolls.Length;
        }
    }

    public double TypicalToll { get; }

    public static Candidate For(Problem problem, Deadline deadline) => new FirstGuess(problem).Best(deadline);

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

    /// <summary>About the count of those who pay at a curve's peak.</summary>
    private double PayersAt(Piece peak, long price)
    {
        if (_problem.IsFlat)
        {
            return peak.Level;
        }

        return _problem.IsSmooth || peak.IsFlat ? peak.ValueAt(price) / (price + 1.0) : peak.Slope;
    }

    private Candidate Scaled(double factor)
    {
        long[] tolls = new long[_problem.SegmentCount];
        double[] carried = new double[_tolls.Length + 1];
        for (int segment = 0; segment < _tolls.Length; segment++)
        {
            double grains = (factor * _tolls[segment] / _problem.Grain) + carried[_problem.Tree.Parent[segment + 1]];
            carried[segment + 1] = grains - Math.Floor(grains);
            tolls[segment] = Math.Min((long)grains * _problem.Grain, _problem.HighestToll[segment]);
        }

        tolls.AsSpan(_tolls.Length).Fill(_baseFare);
        return _problem.Evaluate(tolls);
    }
}

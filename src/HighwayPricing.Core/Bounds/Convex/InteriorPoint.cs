using System.Runtime.CompilerServices;
using HighwayPricing.Curves;
using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Convex;

/// <summary>
/// Maximises the sum of concave envelopes by a primal-dual interior-point method with Mehrotra's predictor and corrector
/// ("On the Implementation of a Primal-Dual Interior Point Method", 1992).
/// A pair's price is its lowest plus a fill of each of its stretches, and a fill lies between 0 and the stretch's width.
/// Newton's equations for a pair's fills can be solved on their own, which leaves one weight for the pair. The rest is one
/// dense system in the nodes' sums from the root. So a step costs a few passes over the pairs and one Cholesky factorisation
/// of the size of the road, and some 30 steps are enough at any size.
/// It proves nothing itself: its multipliers go to <see cref="Linear.LagrangeBound"/>, which takes any.
/// </summary>
internal sealed class InteriorPoint
{
    private const int MostSteps = 100;

    /// <summary>The dense system grows with the square of the items, and its work with the cube.</summary>
    private const int MostItems = 5_000;

    /// <summary>Below this product of pairs and items, the simplex is done before this method is compiled.</summary>
    private const long LeastSize = 20_000;

    /// <summary>A step goes this share of the way to the nearest bound.</summary>
    private const double StepShare = 0.995;

    /// <summary>Keeps a pair's weight finite when its price is fixed. In scaled units, like the next.</summary>
    private const double Regularisation = 1e-12;

    /// <summary>Gives a stretch of no width an inside.</summary>
    private const double LeastWidth = 1e-11;

    private readonly Problem _problem;
    private readonly Deadline _deadline;
    private readonly SparsePrices _prices;
    private readonly Cholesky _system;
    private readonly double[] _fromRoot, _change;
    private readonly PairState[] _pairs;
    private ConcaveEnvelopes _envelopes = null!;
    private Fill[] _fills = [];

    public InteriorPoint(Problem problem, Workers workers, Deadline deadline)
    {
        (_problem, _deadline) = (problem, deadline);
        _prices = new SparsePrices(problem.Map);
        _system = new Cholesky(problem.SegmentCount, workers);
        (_fromRoot, _change) = (new double[problem.Tree.Count], new double[problem.Tree.Count]);
        _pairs = new PairState[problem.Pairs.Length];
        (FromRoot, Multipliers) = (new double[problem.Tree.Count], new double[problem.Pairs.Length]);
    }

    /// <summary>After a solve: each node's sum of tolls up to the root, in units.</summary>
    public double[] FromRoot { get; }

    /// <summary>After a solve: each envelope's slope at its price, the ends of its domain counted in.</summary>
    public double[] Multipliers { get; }

    public long Work { get; private set; }

    public static bool Suits(Problem problem) =>
        problem.IsSmooth && problem.SegmentCount <= MostItems && (long)problem.Pairs.Length * problem.SegmentCount >= LeastSize;

    /// <summary>False if it did not converge, as where the domains leave no tariff, or time ran out.</summary>
    /// <param name="accuracy">As a share of the value.</param>
    public bool Solve(Domain[] domains, long[] start, double accuracy)
    {
        _envelopes = new ConcaveEnvelopes(_problem, domains);
        (double priceScale, double valueScale) = Start(domains, start);
        bool hasConverged = false;
        double residual = 1;
        for (int steps = 0; steps < MostSteps && !hasConverged && !_deadline.HasPassed; steps++)
        {
            double length = Step(out double gap);
            if (!(length > Tolerances.LastDigits))
            {
                break;
            }

            // Newton's method takes the same share off every residual, since all but the products are linear.
            residual *= 1 - length;
            hasConverged = gap < accuracy * _pairs.Length && residual < accuracy / 100;
            Work += (60L * _fills.Length) + (30L * _pairs.Length) + (2 * _prices.ProductCount) + _system.FactorWork;
        }

        for (int node = 0; node < FromRoot.Length; node++)
        {
            FromRoot[node] = _fromRoot[node] * priceScale;
        }

        for (int pair = 0; pair < _pairs.Length; pair++)
        {
            double multiplier = _pairs[pair].Multiplier * valueScale / priceScale;
            Multipliers[pair] = double.IsFinite(multiplier) ? multiplier : 0;
        }

        return hasConverged;
    }

    /// <summary>Scales the problem so that a usual price and a usual pair's value are 1, and starts well inside each stretch.</summary>
    [MethodImpl(Jit.Hot)]
    private (double Price, double Value) Start(Domain[] domains, long[] start)
    {
        double priceScale = 1, valueScale = 1;
        for (int pair = 0; pair < _pairs.Length; pair++)
        {
            long reach = _problem.Reach(pair);
            priceScale += (double)(reach > 0 ? Math.Min(reach, domains[pair].High) : domains[pair].High) / _pairs.Length;
            valueScale += _problem.Peak(pair) / _pairs.Length;
        }

        long[] fromRoot = _problem.Map.FromRoot(start);
        for (int node = 0; node < _fromRoot.Length; node++)
        {
            _fromRoot[node] = fromRoot[node] / priceScale;
        }

        Span<Stretch> stretches = _envelopes.Stretches;
        _fills = _fills.Length == stretches.Length ? _fills : new Fill[stretches.Length];
        for (int pair = 0; pair < _pairs.Length; pair++)
        {
            _pairs[pair] = new PairState { Lowest = domains[pair].Low / priceScale };
            double rest = _problem.Map.PriceOf(pair, _fromRoot) - _pairs[pair].Lowest;
            for (int at = _envelopes.First[pair]; at < _envelopes.First[pair + 1]; at++)
            {
                double width = Math.Max(LeastWidth, stretches[at].Width / priceScale), margin = Math.Min(width / 2, 0.3);
                double slope = stretches[at].Slope * priceScale / valueScale, fall = stretches[at].Fall * priceScale * priceScale / valueScale;
                stretches[at] = new Stretch(width, slope, fall);
                double used = Math.Clamp(rest, margin, width - margin), pull = slope - (fall * used);
                rest -= width;
                _fills[at] = new Fill
                {
                    Used = used,
                    Spare = width - used,
                    LowerDual = Math.Max(0, -pull) + (0.1 / Math.Max(used, 0.01)),
                    UpperDual = Math.Max(0, pull) + (0.1 / Math.Max(width - used, 0.01)),
                };
            }
        }

        return (priceScale, valueScale);
    }

    /// <summary>Returns the share of Newton's step that was taken.</summary>
    /// <param name="gap">The sum of slack times dual before the step, which is about how far the value is from the optimum.</param>
    private double Step(out double gap)
    {
        gap = Assemble();
        _system.Factor();

        // The predictor aims at a gap of 0. The further it gets, the less the corrector keeps to the centre.
        (double length, double linear, double quadratic) = Direction(centre: 0, isCorrector: false);
        length = Math.Min(1, length);
        double shareLeft = Math.Max(0, gap + (length * (linear + (length * quadratic)))) / gap;
        double centre = shareLeft * shareLeft * shareLeft * gap / (2 * _fills.Length);
        length = Math.Min(1, StepShare * Direction(centre, isCorrector: true).Length);
        if (length > 0)
        {
            Advance(length);
        }

        return length;
    }

    /// <summary>Makes the dense system. Returns the gap.</summary>
    [MethodImpl(Jit.Hot)]
    private double Assemble()
    {
        Span<Stretch> stretches = _envelopes.Stretches;
        int[] first = _envelopes.First;
        double gap = 0;
        _system.Clear();
        for (int pair = 0; pair < _pairs.Length; pair++)
        {
            ref PairState state = ref _pairs[pair];
            double give = Regularisation, price = state.Lowest;
            for (int at = first[pair]; at < first[pair + 1]; at++)
            {
                ref Fill fill = ref _fills[at];
                double slacks = fill.Used * fill.Spare;
                fill.Give = slacks / ((stretches[at].Fall * slacks) + (fill.LowerDual * fill.Spare) + (fill.UpperDual * fill.Used));
                give += fill.Give;
                price += fill.Used;
                gap += (fill.LowerDual * fill.Used) + (fill.UpperDual * fill.Spare);
            }

            ReadOnlySpan<PriceTerm> terms = _prices[pair];
            state.Weight = 1 / give;
            state.Shortfall = price - Sum(terms, _fromRoot);
            for (int one = 0; one < terms.Length; one++)
            {
                Span<double> row = _system.Row(terms[one].Node - 1);
                double weight = state.Weight * terms[one].Factor;
                foreach (PriceTerm other in terms[one..])
                {
                    row[other.Node - 1] += weight * other.Factor;
                }
            }
        }

        return gap;
    }

    /// <summary>Solves Newton's equations. Returns how far the step can go, and the gap's change along it as a polynomial.</summary>
    /// <param name="centre">What each product of slack and dual should become.</param>
    [MethodImpl(Jit.Hot)]
    private (double Length, double Linear, double Quadratic) Direction(double centre, bool isCorrector)
    {
        Span<Stretch> stretches = _envelopes.Stretches;
        int[] first = _envelopes.First;
        Array.Clear(_change);
        for (int pair = 0; pair < _pairs.Length; pair++)
        {
            ref PairState state = ref _pairs[pair];
            double wanted = state.Shortfall;
            for (int at = first[pair]; at < first[pair + 1]; at++)
            {
                // Until the system is solved, the changes hold the barrier's pulls and the fill's own wanted move.
                ref Fill fill = ref _fills[at];
                fill.LowerChange = isCorrector ? (centre - (fill.LowerChange * fill.Change)) / fill.Used : 0;
                fill.UpperChange = isCorrector ? (centre + (fill.UpperChange * fill.Change)) / fill.Spare : 0;
                double slope = stretches[at].Slope - (stretches[at].Fall * fill.Used);
                fill.Change = fill.Give * (slope - state.Multiplier + fill.LowerChange - fill.UpperChange);
                wanted += fill.Change;
            }

            state.Change = state.Weight * wanted;
            foreach (PriceTerm term in _prices[pair])
            {
                _change[term.Node] += term.Factor * (state.Multiplier + state.Change);
            }
        }

        _system.Solve(_change.AsSpan(1));
        return FollowChange();
    }

    /// <summary>Carries the change of the sums back to each pair and fill.</summary>
    [MethodImpl(Jit.Hot)]
    private (double Length, double Linear, double Quadratic) FollowChange()
    {
        int[] first = _envelopes.First;
        double fastest = 0, linear = 0, quadratic = 0;
        for (int pair = 0; pair < _pairs.Length; pair++)
        {
            ref PairState state = ref _pairs[pair];
            state.Change -= state.Weight * Sum(_prices[pair], _change);
            for (int at = first[pair]; at < first[pair + 1]; at++)
            {
                ref Fill fill = ref _fills[at];
                fill.Change -= fill.Give * state.Change;
                double ofUsed = fill.Change / fill.Used, ofSpare = fill.Change / fill.Spare;
                fill.LowerChange -= fill.LowerDual * (1 + ofUsed);
                fill.UpperChange -= fill.UpperDual * (1 - ofSpare);
                fastest = -ofUsed > fastest ? -ofUsed : fastest;
                fastest = ofSpare > fastest ? ofSpare : fastest;
                fastest = -fill.LowerChange > fastest * fill.LowerDual ? -fill.LowerChange / fill.LowerDual : fastest;
                fastest = -fill.UpperChange > fastest * fill.UpperDual ? -fill.UpperChange / fill.UpperDual : fastest;
                linear += (fill.LowerChange * fill.Used) + (fill.UpperChange * fill.Spare) + ((fill.LowerDual - fill.UpperDual) * fill.Change);
                quadratic += (fill.LowerChange - fill.UpperChange) * fill.Change;
            }
        }

        return (double.IsFinite(quadratic) ? 1 / fastest : 0, linear, quadratic);
    }

    [MethodImpl(Jit.Hot)]
    private void Advance(double length)
    {
        for (int node = 1; node < _fromRoot.Length; node++)
        {
            _fromRoot[node] += length * _change[node];
        }

        foreach (ref PairState state in _pairs.AsSpan())
        {
            state.Multiplier += length * state.Change;
        }

        foreach (ref Fill fill in _fills.AsSpan())
        {
            fill.Used += length * fill.Change;
            fill.Spare -= length * fill.Change;
            fill.LowerDual += length * fill.LowerChange;
            fill.UpperDual += length * fill.UpperChange;
            Invariants.Require(fill.Used > 0 && fill.Spare > 0 && fill.LowerDual > 0 && fill.UpperDual > 0, "the point stays inside");
        }
    }

    [MethodImpl(Jit.Inline)]
    private static double Sum(ReadOnlySpan<PriceTerm> terms, double[] fromRoot)
    {
        double sum = 0;
        foreach (PriceTerm term in terms)
        {
            sum += term.Factor * fromRoot[term.Node];
        }

        return sum;
    }

    private struct PairState
    {
        public double Lowest, Multiplier;

        /// <summary>How much its multiplier falls as its price rises, to first order.</summary>
        public double Weight;

        /// <summary>How far the price of its tolls is below that of its fills.</summary>
        public double Shortfall;

        /// <summary>Of the multiplier.</summary>
        public double Change;
    }

    /// <summary>How much of a stretch is used and spare, with the duals of those two bounds.</summary>
    private struct Fill
    {
        public double Used, Spare, LowerDual, UpperDual;

        /// <summary>How far the fill moves as the multiplier falls.</summary>
        public double Give;

        public double Change, LowerChange, UpperChange;
    }
}

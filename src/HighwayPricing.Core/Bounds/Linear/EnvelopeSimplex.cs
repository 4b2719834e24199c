using System.Runtime.CompilerServices;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Linear;

internal enum SimplexEnd
{
    Optimal,
    Infeasible,
    OutOfWork,
}

/// <summary>
/// Maximises the sum of the envelopes by a dual simplex with long steps. Each pair has a multiplier, and those of the
/// pairs over any segment add up to 0. A pair's interval is the prices at which its multiplier is a subgradient of its
/// envelope. Basic pairs have their price in their interval, and each step brings that of the most infeasible pair into
/// its own. Any multipliers give a bound (see <see cref="LagrangeBound"/>), so it can start from any earlier state, and
/// its rounding errors cannot spoil a proof.
/// The long step is the bound-flipping ratio test; see Fourer, "A simplex algorithm for piecewise-linear programming"
/// (1985), and Kostina, "The long step rule in the bounded-variable dual simplex method" (2002).
/// </summary>
internal sealed class EnvelopeSimplex(Problem problem)
{
    private const int PairsToCompare = 256;

    /// <summary>In units. It is well below <see cref="Tolerances.Integrality"/>.</summary>
    private const double LeastTolerance = 1e-6;

    // The corners between which each pair's interval lies.
    private readonly int[] _intervalLow = new int[problem.Pairs.Length];
    private readonly int[] _intervalHigh = new int[problem.Pairs.Length];
    private readonly double[] _reach = new double[problem.Tree.Count];
    private int _nextPair;

    public Problem Problem => problem;

    public Envelopes Envelopes { get; } = new(problem);

    public Basis Basis { get; } = new(problem);

    public double[] Multipliers { get; } = new double[problem.Pairs.Length];

    /// <summary>After an infeasible end: multipliers that show it.</summary>
    public double[] Ray { get; } = new double[problem.Pairs.Length];

    public long Work { get; set; }

    /// <summary>How far a price may be off through rounding.</summary>
    public double Tolerance { get; private set; }

    /// <summary>About the work of a solve from nothing.</summary>
    public static long FirstSolveWork(Problem problem) => 10L * problem.Pairs.Length * (problem.SegmentCount + 50);

    [MethodImpl(Jit.Hot)]
    public SimplexEnd Solve(Region region, long workLimit, Deadline deadline)
    {
        Prepare(region);
        for (int steps = 1; Work < workLimit && ((steps & 63) != 0 || !deadline.HasPassed); steps++)
        {
            int pair = FindMostInfeasible(out double excess);
            if (pair < 0)
            {
                return SimplexEnd.Optimal;
            }

            if (Array.IndexOf(Basis.Pairs, pair) >= 0)
            {
                // A basic pair is in its interval, so its excess shows how large rounding errors have become.
                Basis.Refresh();
                double drift = Math.Abs(Basis.PriceOf(pair) - Envelopes.Corners[_intervalLow[pair]].Price);
                Tolerance = Math.Max(Tolerance * 1.01, 4 * drift);
            }
            else if (!Step(pair, excess))
            {
                return SimplexEnd.Infeasible;
            }
        }

        return SimplexEnd.OutOfWork;
    }

    /// <summary>How much more the pairs would be worth at their best prices on the curves than on the chords that stand for those.</summary>
    [MethodImpl(Jit.Hot)]
    public double LinearisationError(Region region)
    {
        double error = 0;
        for (int pair = 0; problem.IsSmooth && pair < Multipliers.Length; pair++)
        {
            error += LinearisationErrorOf(pair, region.Domains[pair], out _);
        }

        Work += problem.IsSmooth ? 30 * Multipliers.Length : 0;
        return error;
    }

    /// <summary>Shortens the chords of the pairs that have a part in the <see cref="LinearisationError"/>, for the next solve.</summary>
    [MethodImpl(Jit.Hot)]
    public void Refine(Region region, double error)
    {
        for (int pair = 0; pair < Multipliers.Length; pair++)
        {
            if (LinearisationErrorOf(pair, region.Domains[pair], out long bestPrice) > 0.01 * error / Multipliers.Length)
            {
                Envelopes.Refocus(pair, Basis.PriceOf(pair), bestPrice);
                Work += 200;
            }
        }
    }

    /// <param name="bestPrice">The price at which the curve, less multiplier * price, is highest.</param>
    [MethodImpl(Jit.Hot)]
    public double LinearisationErrorOf(int pair, in Domain domain, out long bestPrice)
    {
        Corner corner = Envelopes.Corners[_intervalLow[pair]];
        double multiplier = Multipliers[pair], error = 0;
        bestPrice = (long)corner.Price;
        for (int index = domain.FirstPiece; index <= domain.LastPiece; index++)
        {
            ref Piece piece = ref problem.Pieces[index];
            (long low, long high) = domain.RangeOf(index, piece);
            long price = piece.BestPrice(low, high, multiplier);
            double gain = piece.ValueAt(price) - corner.Value - (multiplier * (price - corner.Price));
            if (gain > error && piece.Curvature != 0)
            {
                (error, bestPrice) = (gain, price);
            }
        }

        return error;
    }

    /// <summary>The present tolls in whole units.</summary>
    public Candidate Rounded() => Round(problem, Basis.FromRoot);

    /// <summary>
    /// Tolls for distances from the root. One that is round but for the programme's errors is made so. With a fine unit
    /// that can cross a budget or a limit, and then all go down instead, which loses no driver.
    /// </summary>
    public Candidate Round(Problem valued, double[] fromRoot)
    {
        Candidate snapped = valued.Evaluate(Round(fromRoot, RoundAmount()));
        if (!problem.HasFineUnit)
        {
            return snapped;
        }

        Candidate lowered = valued.Evaluate(Round(fromRoot, roundAmount: 0));
        return (double)lowered.Value > ((1 + Tolerances.Convergence) * (double)snapped.Value) + 0.5 ? lowered : snapped;
    }

    /// <summary>In units: what a toll that looks round is a multiple of.</summary>
    private double RoundAmount()
    {
        if (problem.IsContinuous)
        {
            return problem.Grain / FixedPoint.CommonDivisor(problem.Grain, 2000);
        }

        return problem.HasFineUnit ? 1000 : 1;
    }

    /// <param name="roundAmount">0 to round every toll down.</param>
    private long[] Round(double[] fromRoot, double roundAmount)
    {
        long[] tolls = new long[problem.SegmentCount];
        double margin = problem.IsContinuous || (problem.HasFineUnit && Tolerance > 1000 * LeastTolerance) ? Tolerance : 0;
        for (int segment = 0; segment < tolls.Length; segment++)
        {
            double toll = problem.Map.PriceOf(segment, fromRoot);
            double nearest = roundAmount > 0 ? Math.Round(toll / roundAmount) * roundAmount : double.PositiveInfinity;
            bool isRound = Math.Abs(toll - nearest) <= Math.Min(0.25 * roundAmount, 16 * Tolerance);
            tolls[segment] = (long)Math.Clamp(isRound ? nearest : toll - margin, 0, problem.HighestToll[segment]);
        }

        return tolls;
    }

    [MethodImpl(Jit.Hot)]
    private void Prepare(Region region)
    {
        Corner[] corners = Envelopes.Corners;
        for (int pair = 0; pair < Multipliers.Length; pair++)
        {
            Work += Envelopes.Fit(pair, region.Domains[pair]) ? 40 : 8;
            double multiplier = Multipliers[pair], slack = Tolerances.Convergence * Math.Abs(multiplier);
            int corner = Envelopes.First(pair);
            while (corners[corner].Slope > multiplier + slack)
            {
                corner++;
            }

            _intervalLow[pair] = corner;
            _intervalHigh[pair] = corners[corner].Slope >= multiplier - slack ? corner + 1 : corner;
        }

        double largest = 0;
        for (int place = 0; place < Basis.Pairs.Length; place++)
        {
            // Of two corners that are equally welcome, the nearer one disturbs the other prices least.
            int pair = Basis.Pairs[place];
            bool staysHigh = 2 * Basis.Prices[place] > corners[_intervalLow[pair]].Price + corners[_intervalHigh[pair]].Price;
            _intervalLow[pair] = _intervalHigh[pair] = staysHigh ? _intervalHigh[pair] : _intervalLow[pair];
            Basis.Prices[place] = corners[_intervalLow[pair]].Price;
            largest += region.Domains[place].High;
        }

        Basis.Refresh();
        Work += problem.SegmentCount * problem.SegmentCount;

        // On a line all sums are whole, and exact as long as they fit in a double.
        bool isExact = problem.Map.IsLine && largest < 4 * PriceUnit.MostUnits;
        Tolerance = LeastTolerance + (isExact ? 0 : Tolerances.FewOperations * largest);
    }

    /// <summary>The pair whose price is furthest from its interval, in the first batch of pairs that holds any.</summary>
    [MethodImpl(Jit.Hot)]
    private int FindMostInfeasible(out double excess)
    {
        Corner[] corners = Envelopes.Corners;
        int pairCount = Multipliers.Length;
        int found = -1, seen = 0, pair = _nextPair;
        double furthest = Tolerance;
        excess = 0;
        for (; seen < pairCount && (found < 0 || seen < PairsToCompare); seen++, pair = pair + 1 == pairCount ? 0 : pair + 1)
        {
            double price = Basis.PriceOf(pair);
            double over = price - corners[_intervalHigh[pair]].Price, under = corners[_intervalLow[pair]].Price - price;
            if (over > furthest || under > furthest)
            {
                found = pair;
                excess = over > furthest ? over : -under;
                furthest = Math.Abs(excess);
            }
        }

        _nextPair = pair;
        Work += 3 * seen;
        return found;
    }

    /// <summary>
    /// Moves the pair's multiplier, and those of the basic pairs with it, while the bound falls. Each corner that an
    /// interval passes takes some of the excess away, and the pair whose interval uses it up stays out of the basis.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private bool Step(int entering, double excess)
    {
        Basis.Express(entering);
        int count = Basis.InvolvedCount, sign = Math.Sign(excess), blocking = count;
        _intervalLow[entering] = _intervalHigh[entering] = sign > 0 ? _intervalHigh[entering] : _intervalLow[entering];
        for (int at = 0; at <= count; at++)
        {
            _reach[at] = ReachOf(PairAt(at, entering), SpeedAt(at, sign));
        }

        double distance = 0;
        for (double left = Math.Abs(excess); left > Tolerance; Work += 20 + (2 * count))
        {
            blocking = count;
            for (int at = 0; at < count; at++)
            {
                blocking = _reach[at] < _reach[blocking] ? at : blocking;
            }

            distance = _reach[blocking];
            if (double.IsPositiveInfinity(distance))
            {
                Array.Clear(Ray);
                Advance(Ray, entering, sign, 1);
                return false;
            }

            int pair = PairAt(blocking, entering), from = _intervalLow[pair];
            double speed = SpeedAt(blocking, sign);
            int to = _intervalLow[pair] = _intervalHigh[pair] = speed < 0 ? from + 1 : from - 1;
            left -= Math.Abs(speed * (Envelopes.Corners[to].Price - Envelopes.Corners[from].Price));
            _reach[blocking] = ReachOf(pair, speed);
        }

        Advance(Multipliers, entering, sign, distance);
        Settle(entering, blocking, sign);
        Work += 60 + (problem.SegmentCount * (4 + (count / 2)));
        return true;
    }

    [MethodImpl(Jit.Hot)]
    private void Settle(int entering, int blocking, int sign)
    {
        int count = Basis.InvolvedCount, resting = PairAt(blocking, entering);
        _intervalLow[resting] -= SpeedAt(blocking, sign) < 0 ? 1 : 0;
        _intervalHigh[resting] = _intervalLow[resting] + 1;
        Multipliers[resting] = Envelopes.Corners[_intervalLow[resting]].Slope;
        if (blocking < count)
        {
            Basis.Exchange(blocking, entering, Basis.PriceOf(entering));
        }

        for (int at = 0; at < count; at++)
        {
            Basis.SetPrice(Basis.Involved[at], Envelopes.Corners[_intervalLow[Basis.Pairs[Basis.Involved[at]]]].Price);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Advance(double[] multipliers, int entering, int sign, double distance)
    {
        for (int at = 0; at <= Basis.InvolvedCount; at++)
        {
            multipliers[PairAt(at, entering)] += distance * SpeedAt(at, sign);
        }
    }

    [MethodImpl(Jit.Inline)]
    private int PairAt(int at, int entering) => at == Basis.InvolvedCount ? entering : Basis.Pairs[Basis.Involved[at]];

    [MethodImpl(Jit.Inline)]
    private double SpeedAt(int at, int sign) => at == Basis.InvolvedCount ? -sign : sign * Basis.Factors[at];

    /// <summary>How far the step can go before this pair's interval moves to another corner.</summary>
    [MethodImpl(Jit.Inline)]
    private double ReachOf(int pair, double speed)
    {
        int edge = speed < 0 ? _intervalLow[pair] : _intervalLow[pair] - 1;
        double reach = edge < Envelopes.First(pair) || edge == Envelopes.Last[pair]
            ? double.PositiveInfinity
            : (Envelopes.Corners[edge].Slope - Multipliers[pair]) / speed;
        return reach > 0 ? reach : 0;
    }
}

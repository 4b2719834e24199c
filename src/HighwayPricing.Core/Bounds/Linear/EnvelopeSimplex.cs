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
/// pairs over any segment add up to 0. A pair wishes for the prices at which its multiplier is the envelope's slope;
/// basic pairs get their wish, and each step grants that of one more pair. Any multipliers give a bound (see
/// <see cref="LagrangeBound"/>), so it can start from any earlier state, and its rounding errors cannot spoil a proof.
/// The long step is the bound-flipping ratio test; see Fourer, "A simplex algorithm for piecewise-linear programming"
/// (1985), and Kostina, "The long step rule in the bounded-variable dual simplex method" (2002).
/// </summary>
internal sealed class EnvelopeSimplex(Problem problem)
{
    private const int PairsToCompare = 256;

    // The corners between which each pair's wish lies.
    private readonly int[] _wishLow = new int[problem.Pairs.Length];
    private readonly int[] _wishHigh = new int[problem.Pairs.Length];
    private readonly double[] _reach = new double[problem.Tree.Count];
    private int _nextPair;

    public Envelopes Envelopes { get; } = new(problem);

    public Basis Basis { get; } = new(problem);

    public double[] Multipliers { get; } = new double[problem.Pairs.Length];

    /// <summary>After an infeasible end: multipliers that show it.</summary>
    public double[] Ray { get; } = new double[problem.Pairs.Length];

    public long Work { get; set; }

    /// <summary>How far a price may be off through rounding.</summary>
    public double Tolerance { get; private set; }

    [MethodImpl(Jit.Hot)]
    public SimplexEnd Solve(Region region, long workLimit, Deadline deadline)
    {
        Prepare(region);
        for (int steps = 1; Work < workLimit && ((steps & 63) != 0 || !deadline.HasPassed); steps++)
        {
            int pair = FindUnhappy(out double excess);
            if (pair < 0)
            {
                return SimplexEnd.Optimal;
            }

            if (Array.IndexOf(Basis.Pairs, pair) >= 0)
            {
                // A basic pair has its wish, so its excess shows how large rounding errors have become.
                Basis.Refresh();
                Tolerance = Math.Max(Tolerance * 1.01, 4 * Math.Abs(Basis.PriceOf(pair) - Envelopes.Corners[_wishLow[pair]].Price));
            }
            else if (!Step(pair, excess))
            {
                return SimplexEnd.Infeasible;
            }
        }

        return SimplexEnd.OutOfWork;
    }

    /// <summary>How much more the pairs would be worth at their wishes on the curves than on the chords that stand for them.</summary>
    [MethodImpl(Jit.Hot)]
    public double Blur(Region region)
    {
        double blur = 0;
        for (int pair = 0; problem.IsSmooth && pair < Multipliers.Length; pair++)
        {
            blur += BlurOf(pair, region.Domains[pair], out _);
        }

        Work += problem.IsSmooth ? 30 * Multipliers.Length : 0;
        return blur;
    }

    /// <summary>Shortens the chords of the pairs that have a part in the <see cref="Blur"/>, for the next solve.</summary>
    [MethodImpl(Jit.Hot)]
    public void Sharpen(Region region, double blur)
    {
        for (int pair = 0; pair < Multipliers.Length; pair++)
        {
            if (BlurOf(pair, region.Domains[pair], out long wish) > 0.01 * blur / Multipliers.Length)
            {
                Envelopes.Refocus(pair, Basis.PriceOf(pair), wish);
                Work += 200;
            }
        }
    }

    /// <param name="wish">The price at which the curve, less multiplier * price, is highest.</param>
    [MethodImpl(Jit.Hot)]
    public double BlurOf(int pair, in Domain domain, out long wish)
    {
        Corner wished = Envelopes.Corners[_wishLow[pair]];
        double multiplier = Multipliers[pair], blur = 0;
        wish = (long)wished.Price;
        for (int index = domain.FirstPiece; index <= domain.LastPiece; index++)
        {
            ref Piece piece = ref problem.Pieces[index];
            long price = piece.BestPrice(index == domain.FirstPiece ? domain.Low : piece.Start, index == domain.LastPiece ? domain.High : piece.End, multiplier);
            double gain = piece.ValueAt(price) - wished.Value - (multiplier * (price - wished.Price));
            if (gain > blur && piece.Curvature != 0)
            {
                (blur, wish) = (gain, price);
            }
        }

        return blur;
    }

    /// <summary>The present tolls in whole units.</summary>
    public Candidate Rounded() => Round(problem, Basis.FromRoot);

    /// <summary>
    /// Tolls for distances from the root. One that is round but for the programme's errors is made so. With a fine unit
    /// that can cross a budget or a limit, and then all go down instead, which loses no driver.
    /// </summary>
    public Candidate Round(Problem valued, double[] fromRoot)
    {
        Candidate snapped = valued.Evaluate(Round(fromRoot, problem.IsContinuous ? problem.Grain / FixedPoint.CommonDivisor(problem.Grain, 2000) : problem.HasFineUnit ? 1000 : 1));
        Candidate? lowered = problem.HasFineUnit ? valued.Evaluate(Round(fromRoot, round: null)) : null;
        return (double)(lowered?.Value ?? -1) > (1 + 1e-12) * (double)snapped.Value + 0.5 ? lowered! : snapped;
    }

    private long[] Round(double[] fromRoot, double? round)
    {
        long[] tolls = new long[problem.SegmentCount];
        double margin = problem.IsContinuous || (problem.HasFineUnit && Tolerance > 1e-3) ? Tolerance : 0;
        for (int segment = 0; segment < tolls.Length; segment++)
        {
            double toll = fromRoot[segment + 1] - fromRoot[problem.Pairs[segment].From], nearest = Math.Round(toll / round ?? 0) * round ?? -1;
            toll = round is double unit && Math.Abs(toll - nearest) <= Math.Min(0.25 * unit, 16 * Tolerance) ? nearest : toll - margin;
            tolls[segment] = (long)Math.Clamp(toll, 0, problem.HighestToll[segment]);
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
            double multiplier = Multipliers[pair], slack = 1e-12 * Math.Abs(multiplier);
            int corner = Envelopes.First(pair);
            while (corners[corner].Slope > multiplier + slack)
            {
                corner++;
            }

            _wishLow[pair] = corner;
            _wishHigh[pair] = corners[corner].Slope >= multiplier - slack ? corner + 1 : corner;
        }

        double largest = 0;
        for (int place = 0; place < Basis.Pairs.Length; place++)
        {
            // Of two corners that are equally welcome, the nearer one disturbs the other prices least.
            int pair = Basis.Pairs[place];
            bool staysHigh = 2 * Basis.Prices[place] > corners[_wishLow[pair]].Price + corners[_wishHigh[pair]].Price;
            _wishLow[pair] = _wishHigh[pair] = staysHigh ? _wishHigh[pair] : _wishLow[pair];
            Basis.Prices[place] = corners[_wishLow[pair]].Price;
            largest += region.Domains[place].High;
        }

        Basis.Refresh();
        Work += problem.SegmentCount * problem.SegmentCount;
        Tolerance = 1e-6 + (problem.Map.IsLine && largest < 4e15 ? 0 : 1e-15 * largest);
    }

    /// <summary>The pair whose price is furthest from its wish, in the first batch of pairs that holds any.</summary>
    [MethodImpl(Jit.Hot)]
    private int FindUnhappy(out double excess)
    {
        Corner[] corners = Envelopes.Corners;
        int pairCount = Multipliers.Length;
        int found = -1, seen = 0, pair = _nextPair;
        double furthest = Tolerance;
        excess = 0;
        for (; seen < pairCount && (found < 0 || seen < PairsToCompare); seen++, pair = pair + 1 == pairCount ? 0 : pair + 1)
        {
            double price = Basis.PriceOf(pair);
            double over = price - corners[_wishHigh[pair]].Price, under = corners[_wishLow[pair]].Price - price;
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
    /// Moves the pair's multiplier, and those of the basic pairs with it, while the bound falls. Each corner that a wish
    /// passes takes some of the excess away, and the pair whose wish uses it up stays out of the basis.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private bool Step(int entering, double excess)
    {
        Basis.Express(entering);
        int count = Basis.InvolvedCount, sign = Math.Sign(excess), blocking = count;
        _wishLow[entering] = _wishHigh[entering] = sign > 0 ? _wishHigh[entering] : _wishLow[entering];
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

            int pair = PairAt(blocking, entering), from = _wishLow[pair];
            double speed = SpeedAt(blocking, sign);
            int to = _wishLow[pair] = _wishHigh[pair] = speed < 0 ? from + 1 : from - 1;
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
        _wishLow[resting] -= SpeedAt(blocking, sign) < 0 ? 1 : 0;
        _wishHigh[resting] = _wishLow[resting] + 1;
        Multipliers[resting] = Envelopes.Corners[_wishLow[resting]].Slope;
        if (blocking < count)
        {
            Basis.Exchange(blocking, entering, Basis.PriceOf(entering));
        }

        for (int at = 0; at < count; at++)
        {
            Basis.SetPrice(Basis.Involved[at], Envelopes.Corners[_wishLow[Basis.Pairs[Basis.Involved[at]]]].Price);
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

    /// <summary>How far the step can go before this pair's wish moves to another corner.</summary>
    [MethodImpl(Jit.Inline)]
    private double ReachOf(int pair, double speed)
    {
        int edge = speed < 0 ? _wishLow[pair] : _wishLow[pair] - 1;
        double reach = edge < Envelopes.First(pair) || edge == Envelopes.Last[pair]
            ? double.PositiveInfinity
            : (Envelopes.Corners[edge].Slope - Multipliers[pair]) / speed;
        return reach > 0 ? reach : 0;
    }
}

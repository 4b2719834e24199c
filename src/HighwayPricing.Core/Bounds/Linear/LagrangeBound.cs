using System.Numerics;
using System.Runtime.CompilerServices;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Linear;

/// <summary>
/// Turns any multipliers into a proof. Each segment's own multiplier is replaced by minus the sum of the others over
/// it, so that the sum of multiplier * price over all pairs is 0 for every tariff. A tariff is then worth at most the
/// sum, over the pairs, of the best value - multiplier * price in the domain. Doubles with an allowance for their
/// rounding decide most cases, and whole numbers decide the rest.
/// </summary>
internal sealed class LagrangeBound(Problem problem)
{
    /// <summary>Multipliers at an optimum are fractions with small denominators, and this holds those exactly.</summary>
    private const long Denominator = 720_720L << 8;

    /// <summary>A numerator this near a whole number is that number, but for a programme's rounding.</summary>
    private const double WholeNumerator = 1e-7;

    private readonly double[] _multipliers = new double[problem.Pairs.Length];
    private readonly double[] _best = new double[problem.Pairs.Length];
    private readonly double[] _flow = new double[problem.Tree.Count];

    /// <summary>The most by which the last estimate can be too high or too low.</summary>
    public double Error { get; private set; }

    public static bool HoldsExactly(double multiplier) => Math.Abs(Math.IEEERemainder(multiplier % 1 * Denominator, 1)) < WholeNumerator;

    /// <summary>With the curves left out every tariff is worth 0, so a bound below 0 leaves none.</summary>
    public bool ProvesEmpty(Region region, double[] ray) => Estimate(region, ray, worth: 0) < 0 || Exact(region, ray, worth: 0) < 0;

    /// <summary>Returns a proved bound on the region's value.</summary>
    /// <param name="worth">1; or 0 to leave the curves out.</param>
    [MethodImpl(Jit.Hot)]
    public double Estimate(Region region, double[] multipliers, int worth = 1)
    {
        double pull = Balance(multipliers, out int legCount), bound = 0, size = 0, span = 0;
        for (int pair = 0; pair < _best.Length; pair++)
        {
            ref Domain domain = ref region.Domains[pair];
            double multiplier = _multipliers[pair], best = double.NegativeInfinity;
            for (int piece = domain.FirstPiece; piece <= domain.LastPiece; piece++)
            {
                ref Piece curve = ref problem.Pieces[piece];
                long low = Math.Max(domain.Low, curve.Start), high = Math.Min(domain.High, curve.End);
                long cheapest = multiplier < 0 ? high : low;
                long price = worth == 1 ? curve.BestPrice(low, high, multiplier) : cheapest;
                double net = (worth * curve.ValueAt(price)) - (multiplier * price);
                best = net > best ? net : best;
            }

            bound += _best[pair] = best;
            size += Math.Abs(best);
            span += pair < problem.SegmentCount ? domain.High : 0;
        }

        Error = (size + (4 * pull * span)) * (legCount + 8) * Tolerances.OneOperation;
        return bound + Error;
    }

    /// <summary>The same bound without rounding errors, for multipliers rounded to a common denominator. Smooth curves must be left out.</summary>
    public Int128 Exact(Region region, double[] multipliers, int worth = 1)
    {
        var flow = new BigInteger[problem.Tree.Count];
        BigInteger total = 0;
        for (int pair = problem.Pairs.Length - 1; pair >= 0; pair--)
        {
            double whole = Math.Floor(multipliers[pair]);
            BigInteger multiplier = pair < problem.SegmentCount
                ? -flow[pair + 1]
                : (new BigInteger(whole) * Denominator) + (long)Math.Round((multipliers[pair] - whole) * Denominator);
            problem.Map.Spread(pair, multiplier, flow);
            Domain domain = region.Domains[pair];
            BigInteger best = 0;
            for (int piece = domain.FirstPiece; piece <= domain.LastPiece; piece++)
            {
                BigInteger slope = worth == 0 ? 0 : (BigInteger)problem.LineOf(piece).Slope * Denominator;
                long price = EndOf(domain, piece, upper: slope > multiplier);
                BigInteger net = (worth == 0 ? 0 : (BigInteger)problem.ExactValue(piece, price) * Denominator) - (multiplier * price);
                best = piece == domain.FirstPiece ? net : BigInteger.Max(best, net);
            }

            total += best;
        }

        BigInteger bound = (total + (problem.HasWholeValues ? 0 : Denominator - 1)) / Denominator;
        return total.Sign < 0 ? -1 : (Int128)BigInteger.Min(bound, BigInteger.One << 124);
    }

    /// <summary>Reduced-cost fixing: drops the prices that would take more than <paramref name="slack"/> off the last estimate.</summary>
    [MethodImpl(Jit.Hot)]
    public void FixByReducedCosts(Region region, double slack)
    {
        for (int pair = 0; pair < _best.Length && !region.IsEmpty; pair++)
        {
            Domain domain = region.Domains[pair];
            double least = _best[pair] - slack - Error;
            long low = domain.Low, high = domain.High;
            int first = domain.FirstPiece, last = domain.LastPiece;
            while (first <= last && !Trim(pair, domain, first, least, out low, out _))
            {
                first++;
            }

            while (first <= last && !Trim(pair, domain, last, least, out _, out high))
            {
                last--;
            }

            // Small gains are not worth making the envelope again.
            if (first > domain.FirstPiece || last < domain.LastPiece || high - low < 0.8 * (domain.High - domain.Low))
            {
                region.Narrow(pair, low, high, first, last);
            }
        }
    }

    /// <summary>From its best price, a bend falls to the level at the roots of a parabola, which are found without a subtraction.</summary>
    [MethodImpl(Jit.Hot)]
    private static bool TrimBend(in Piece curve, double multiplier, double least, ref long low, ref long high)
    {
        long best = curve.BestPrice(low, high, multiplier);
        double spare = curve.ValueAt(best) - (multiplier * best) - least, slope = curve.SlopeAt(best) - multiplier;
        if (spare > 0)
        {
            double far = (Math.Sqrt((slope * slope) - (4 * curve.Curvature * spare)) + Math.Abs(slope)) / 2;
            double uphill = far / -curve.Curvature, downhill = spare / far;
            low = best - (long)Math.Min(best - low, (slope > 0 ? downhill : uphill) * (1 + Tolerances.Generous));
            high = best + (long)Math.Min(high - best, (slope > 0 ? uphill : downhill) * (1 + Tolerances.Generous));
        }

        return spare >= 0;
    }

    [MethodImpl(Jit.Inline)]
    private long EndOf(in Domain domain, int piece, bool upper) =>
        upper ? Math.Min(domain.High, problem.Pieces[piece].End) : Math.Max(domain.Low, problem.Pieces[piece].Start);

    /// <summary>The part of a piece on which value - multiplier * price reaches a level; false if there is none.</summary>
    [MethodImpl(Jit.Inline)]
    private bool Trim(int pair, in Domain domain, int piece, double least, out long low, out long high)
    {
        (low, high) = (EndOf(domain, piece, upper: false), EndOf(domain, piece, upper: true));
        ref Piece curve = ref problem.Pieces[piece];
        if (curve.Curvature != 0)
        {
            return TrimBend(curve, _multipliers[pair], least, ref low, ref high);
        }

        double atLow = curve.ValueAt(low) - (_multipliers[pair] * low) - least;
        double atHigh = curve.ValueAt(high) - (_multipliers[pair] * high) - least;
        if (atLow < 0 != atHigh < 0)
        {
            long cut = (long)((high - low) * (1 - Tolerances.Convergence) * -(atLow < 0 ? atLow : atHigh) / Math.Abs(atHigh - atLow));
            low += atLow < 0 ? cut : 0;
            high -= atLow < 0 ? 0 : cut;
        }

        return atLow >= 0 || atHigh >= 0;
    }

    /// <summary>Returns the sum of the multipliers' sizes over all legs.</summary>
    [MethodImpl(Jit.Hot)]
    private double Balance(double[] multipliers, out int legCount)
    {
        Array.Clear(_flow);
        legCount = 0;
        double pull = 0;

        // Segments come last and deepest first, each taking the flow that has gathered at its lower end.
        for (int pair = _multipliers.Length - 1; pair >= 0; pair--)
        {
            double multiplier = _multipliers[pair] = pair < problem.SegmentCount ? -_flow[pair + 1] : multipliers[pair];
            int legs = problem.Map.Spread(pair, multiplier, _flow);
            pull += legs * Math.Abs(multiplier);
            legCount += legs;
        }

        return pull;
    }
}

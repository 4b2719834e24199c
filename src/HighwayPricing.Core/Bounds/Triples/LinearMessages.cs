using System.Runtime.CompilerServices;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Triples;

/// <summary>
/// First messages for smooth curves. At a local optimum the pairs' slopes cancel along every segment, and sweeps would
/// spend most of their time passing those slopes around. Here that is done on one number for each triple, by least squares.
/// </summary>
internal sealed class LinearMessages
{
    private const int MostIterations = 300;

    /// <summary>The iterations end once the squared gradient has fallen to this share.</summary>
    private const double Enough = 1e-7;

    /// <summary>How much more of a slope stays with a pair that a limit holds in place.</summary>
    private const double HeldShare = 1000;

    [MethodImpl(Jit.Hot)]
    public LinearMessages(Relaxation relaxation, Region region, long[] tolls)
    {
        (Problem problem, TripleSet triples) = (relaxation.Problem, relaxation.Triples);
        Prices = triples.Map.PricesAt(tolls);
        double[] slopes = new double[Prices.Length], stiffness = new double[Prices.Length];
        long near = (long)(Tolerances.LastDigits * Prices.Max());
        for (int pair = 0; pair < Prices.Length; pair++)
        {
            slopes[pair] = pair < problem.Pairs.Length ? SlopeOf(problem, pair, Prices[pair]) : 0;
            bool isHeld = Prices[pair] <= region.Domains[pair].Low + near || Prices[pair] >= region.Domains[pair].High - near;
            stiffness[pair] = 1 / (relaxation.ShareOf(pair) * (isHeld ? HeldShare : 1));
        }

        Slopes = PassOn(triples.Triples, slopes, stiffness);
    }

    /// <summary>Each pair's price, at which its messages are 0.</summary>
    public long[] Prices { get; }

    /// <summary>For each triple, the slope that goes from the whole to each of its parts.</summary>
    public double[] Slopes { get; }

    /// <summary>Minimises the sum of stiffness * (slope left with a pair)^2, by conjugate gradients with a diagonal preconditioner.</summary>
    [MethodImpl(Jit.Hot)]
    private static double[] PassOn(Triple[] triples, double[] slopes, double[] stiffness)
    {
        double[] passed = new double[triples.Length], direction = new double[triples.Length], steepest = new double[triples.Length];
        double[] change = new double[slopes.Length];
        double first = 0, last = double.PositiveInfinity;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            double squared = 0;
            for (int index = 0; index < triples.Length; index++)
            {
                Triple triple = triples[index];
                (double one, double other, double whole) = (stiffness[triple.First], stiffness[triple.Second], stiffness[triple.Whole]);
                double gradient = (slopes[triple.Whole] * whole) - (slopes[triple.First] * one) - (slopes[triple.Second] * other);
                steepest[index] = gradient / (one + other + whole);
                squared += gradient * steepest[index];
            }

            first = Math.Max(first, squared);
            if (squared <= Enough * first)
            {
                break;
            }

            Array.Clear(change);
            for (int index = 0; index < triples.Length; index++)
            {
                double amount = direction[index] = steepest[index] + (squared / last * direction[index]);
                change[triples[index].Whole] -= amount;
                change[triples[index].First] += amount;
                change[triples[index].Second] += amount;
            }

            double curvature = 0;
            for (int pair = 0; pair < change.Length; pair++)
            {
                curvature += stiffness[pair] * change[pair] * change[pair];
            }

            AddScaled(passed, squared / curvature, direction);
            AddScaled(slopes, squared / curvature, change);
            last = squared;
        }

        return passed;
    }

    [MethodImpl(Jit.Inline)]
    private static void AddScaled(double[] sums, double factor, double[] amounts)
    {
        for (int at = 0; at < sums.Length; at++)
        {
            sums[at] += factor * amounts[at];
        }
    }

    /// <summary>That of the pair's table.</summary>
    private static double SlopeOf(Problem problem, int pair, long price) => problem.Tilt?.Multipliers[pair]
        ?? problem.Pieces[problem.PieceAt(pair, price)].SlopeAt(price) + (problem.LimitPrices?.Multipliers[pair] ?? 0);
}

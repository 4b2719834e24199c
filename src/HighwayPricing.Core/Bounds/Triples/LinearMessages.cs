using System.Runtime.CompilerServices;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Triples;

/// <summary>
/// First messages for smooth curves. At a local optimum the pairs' slopes cancel along every segment, and sweeps would
/// spend most of their time passing those slopes around. Here that is done on one number for each triple, by Kaczmarz's method.
/// </summary>
internal sealed class LinearMessages
{
    private const int Passes = 40;

    /// <summary>How much more of a slope stays with a pair that a limit holds in place.</summary>
    private const double HeldShare = 1000;

    [MethodImpl(Jit.Hot)]
    public LinearMessages(Relaxation relaxation, Region region, long[] tolls)
    {
        (Problem problem, TripleSet triples) = (relaxation.Problem, relaxation.Triples);
        Prices = triples.Map.PricesAt(tolls);
        double[] slopes = new double[Prices.Length], stiffness = new double[Prices.Length];
        long near = (long)(1e-6 * Prices.Max());
        for (int pair = 0; pair < Prices.Length; pair++)
        {
            slopes[pair] = pair >= problem.Pairs.Length ? 0 : problem.Tilt?.Multipliers[pair] ?? problem.Pieces[problem.PieceAt(pair, Prices[pair])].SlopeAt(Prices[pair]);
            bool isHeld = Prices[pair] <= region.Domains[pair].Low + near || Prices[pair] >= region.Domains[pair].High - near;
            stiffness[pair] = 1 / (relaxation.ShareOf(pair) * (isHeld ? HeldShare : 1));
        }

        Slopes = new double[triples.Triples.Length];
        for (int pass = 0; pass < Passes; pass++)
        {
            for (int index = 0; index < Slopes.Length; index++)
            {
                Triple triple = triples.Triples[index];
                (double first, double second, double whole) = (stiffness[triple.First], stiffness[triple.Second], stiffness[triple.Whole]);
                double passed = ((slopes[triple.Whole] * whole) - (slopes[triple.First] * first) - (slopes[triple.Second] * second)) / (first + second + whole);
                Slopes[index] += passed;
                slopes[triple.Whole] -= passed;
                slopes[triple.First] += passed;
                slopes[triple.Second] += passed;
            }
        }
    }

    /// <summary>Each pair's price, at which its messages are 0.</summary>
    public long[] Prices { get; }

    /// <summary>For each triple, the slope that goes from the whole to each of its parts.</summary>
    public double[] Slopes { get; }
}

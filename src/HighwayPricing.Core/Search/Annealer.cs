using System.Runtime.CompilerServices;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Search;

/// <summary>One run of simulated annealing, with heat-bath moves.</summary>
internal sealed class Annealer(Problem problem, PairIndex index, RandomSource random, Deadline deadline)
{
    private readonly float[] _gains = new float[Landscape.Breadth];

    /// <summary>Cools geometrically from one temperature to the other, and returns the best tolls on the way.</summary>
    [MethodImpl(Jit.Hot)]
    public long[] Run(Landscape landscape, long[] start, double hot, double cold, long work)
    {
        var walk = new Walk(problem, index, random, start, landscape.Cell);
        long[] best = [.. walk.Tolls];
        landscape.Load(best);
        double aheadOfBest = 0;
        float temperature = 0;
        for (long nextCheck = 0; walk.Work < work;)
        {
            if (walk.Work >= nextCheck)
            {
                if (deadline.HasPassed)
                {
                    break;
                }

                temperature = hot > 0 ? (float)(hot * Math.Pow(cold / hot, (double)walk.Work / work)) : 0;
                nextCheck = walk.Work + Math.Min(work / 256, 1_000_000);
            }

            if (!walk.Draw(landscape))
            {
                continue;
            }

            walk.Weigh(landscape, _gains);
            if (walk.Choose(_gains, temperature) is int amount and not 0)
            {
                walk.Take(amount, landscape);
                aheadOfBest += (double)_gains[Walk.Half + amount] - _gains[Walk.Half];
                if (aheadOfBest >= 0)
                {
                    aheadOfBest = 0;
                    Array.Copy(walk.Tolls, best, best.Length);
                }
            }
        }

        for (int segment = 0; segment < best.Length; segment++)
        {
            best[segment] *= landscape.Cell;
        }

        return best;
    }
}

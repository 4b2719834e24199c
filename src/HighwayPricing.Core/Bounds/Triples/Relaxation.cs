using System.Runtime.CompilerServices;
using HighwayPricing.Bounds.Vectors;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Triples;

/// <summary>What all regions of one problem share for the triple bound: the triples, each pair's share, and the choice of grids.</summary>
internal sealed class Relaxation
{
    /// <summary>Tables need as much again for their momentum, and the pairs take the rest of the memory budget.</summary>
    private const double TableShare = 0.39;

    private readonly long[] _outerReach;
    private readonly long[] _innerReach;
    private readonly float[] _shares;

    public Relaxation(Problem problem, TripleSet triples, long memory = MemoryBudget.Ample)
    {
        Memory = memory;
        Problem = problem;
        Triples = triples;
        _innerReach = new long[triples.PairCount];
        for (int pair = 0; pair < problem.Pairs.Length; pair++)
        {
            _innerReach[pair] = Math.Max(0, problem.Reach(pair));
        }

        _outerReach = [.. _innerReach];
        SpreadReach(triples.IsComplete ? [.. _innerReach] : null);
        _shares = ShareOut(problem, triples);
        int[] lastItems = new int[triples.PairCount];
        for (int pair = 0; pair < lastItems.Length; pair++)
        {
            lastItems[pair] = triples.Map.LastItemOf(pair);
        }

        PairsByLastItem = new Groups(lastItems, problem.SegmentCount);
    }

    public Problem Problem { get; }

    public TripleSet Triples { get; }

    /// <summary>The bytes that all its tables may take.</summary>
    public long Memory { get; }

    /// <summary>For each item, the pairs that pay for it and for no later one.</summary>
    public Groups PairsByLastItem { get; }

    public float ShareOf(int pair) => _shares[pair];

    public Sweeper CreateSweeper(Workers workers, Deadline deadline, int? vectorWidth = null) =>
        new(Triples, _shares, workers, deadline, vectorWidth ?? VectorWidth.Widest);

    /// <summary>
    /// No price matters beyond the budgets of the paths around it. Most pairs can stop far sooner at little loss:
    /// beyond the budgets of the paths within them, and twice their price in a good tariff.
    /// </summary>
    /// <param name="headroom">Stops them sooner still: this share of their own and of the mean price above their price.</param>
    public long[] Ceilings(long[] tolls, double headroom = double.PositiveInfinity)
    {
        long[] prices = Triples.Map.PricesAt(tolls), ceilings = new long[_outerReach.Length];
        double mean = double.IsInfinity(headroom) ? 0 : prices.Average(price => (double)price);
        for (int pair = 0; pair < ceilings.Length; pair++)
        {
            double price = prices[pair], near = price + (headroom * (price + mean + 1)) + (Problem.Tilt?.Width ?? 0);
            ceilings[pair] = (long)Math.Min(Math.Min(_outerReach[pair], near), Math.Max(_innerReach[pair], 2 * price));
        }

        return ceilings;
    }

    /// <summary>The finest grid, on the ladder of doubled grains, whose tables have about this many entries on average and fit in memory.</summary>
    public Grid GridFor(Region region, long[] ceilings, int entries)
    {
        double span = 0;
        for (int pair = 0; pair < ceilings.Length; pair++)
        {
            span += Math.Max(0, Math.Min(region.Domains[pair].High, ceilings[pair]) - region.Domains[pair].Low);
        }

        double wanted = span / ceilings.Length / entries;

        // Budgets lie on the ladder, and bends lie anywhere.
        long cell = Problem.IsSmooth ? (long)Math.Max(1, Math.Round(wanted)) : Problem.Grain;
        wanted = Problem.IsSmooth ? cell : wanted;
        while (cell > 1 && cell / 2 >= wanted)
        {
            cell /= 2;
        }

        while (cell < wanted)
        {
            cell *= 2;
        }

        return GridFrom(region, ceilings, cell);
    }

    /// <summary>With this cell, or the first double of it that fits in memory.</summary>
    public Grid GridFrom(Region region, long[] ceilings, long cell)
    {
        for (; ; cell *= 2)
        {
            if (new Grid(Problem, Triples, region, ceilings, cell) is { Fits: true } grid
                && (grid.Bytes <= TableShare * Memory || cell > PriceUnit.MostUnits))
            {
                return grid;
            }
        }
    }

    /// <summary>Heavy pairs, and hubs with many triples, get more of what a triple hands out. The powers are measured choices.</summary>
    private static float[] ShareOut(Problem problem, TripleSet triples)
    {
        int pairCount = triples.PairCount;
        float[] shares = new float[pairCount];
        double total = 1, totalShare = 0;
        for (int pair = 0; pair < problem.Pairs.Length; pair++)
        {
            total += shares[pair] = (float)problem.Peak(pair);
        }

        int[] degrees = triples.CountByPair();
        for (int pair = 0; pair < pairCount; pair++)
        {
            totalShare += shares[pair] = (float)(Math.Sqrt((shares[pair] / total * pairCount) + 0.1) * Math.Pow(degrees[pair] + 1, 0.75));
        }

        for (int pair = 0; pair < pairCount; pair++)
        {
            shares[pair] *= (float)(pairCount / totalShare);
        }

        return shares;
    }

    /// <param name="own">Each pair's own reach; null where triples are missing, so that it must be handed on from pair to pair.</param>
    [MethodImpl(Jit.Hot)]
    private void SpreadReach(long[]? own)
    {
        long[] outer = own ?? _outerReach, inner = own ?? _innerReach;
        for (int pass = own is null ? 3 : 1; pass > 0; pass--)
        {
            foreach (Triple triple in Triples.Triples)
            {
                _outerReach[triple.First] = Math.Max(_outerReach[triple.First], outer[triple.Whole]);
                _outerReach[triple.Second] = Math.Max(_outerReach[triple.Second], outer[triple.Whole]);
                _innerReach[triple.Whole] = Math.Max(_innerReach[triple.Whole], Math.Max(inner[triple.First], inner[triple.Second]));
            }
        }
    }
}

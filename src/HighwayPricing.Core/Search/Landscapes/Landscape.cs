using System.Runtime.CompilerServices;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Search;

/// <summary>The current price of every pair, in cells, and what the pairs would be worth at the prices around them.</summary>
internal abstract class Landscape(Problem problem, PairIndex index, long cell)
{
    /// <summary>How many amounts a move weighs at once.</summary>
    public const int Breadth = 32;

    protected readonly Problem Problem = problem;
    protected readonly int[] Pairs = index.Pairs;
    protected long[] Prices = [];

    /// <summary>The price of one cell.</summary>
    public long Cell => cell;

    /// <summary>The cost of weighing one pair, in rough nanoseconds.</summary>
    public abstract int PairWork { get; }

    /// <summary>The distance in cells between the amounts that a move weighs.</summary>
    public virtual long DrawStride(Move move, RandomSource random) => 1;

    public void Load(long[] tolls) => Prices = Problem.Map.PricesAt(tolls);

    /// <summary>Sets worth[j], up to a constant, to the pairs' worth with each price moved by (first + j) * stride cells.</summary>
    public abstract void Weigh(PairRuns runs, int first, long stride, float[] worth);

    [MethodImpl(Jit.Hot)]
    public void Shift(PairRuns runs, long cells)
    {
        long[] prices = Prices;
        for (int edge = 0; edge < runs.EdgeCount; edge += 2)
        {
            foreach (int pair in Pairs.AsSpan(runs.Edges[edge], runs.Edges[edge + 1] - runs.Edges[edge]))
            {
                prices[pair] += cells;
            }
        }
    }
}

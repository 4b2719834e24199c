using System.Runtime.CompilerServices;
using HighwayPricing.Running;

namespace HighwayPricing.Search;

/// <summary>Runs of <see cref="PairIndex.Pairs"/> whose prices all change by the same multiple of a move's amount.</summary>
internal sealed class PairRuns(int factor)
{
    public readonly int Factor = factor;

    /// <summary>The start and the end of each run.</summary>
    public int[] Edges = new int[64];

    public int EdgeCount;

    [MethodImpl(Jit.Inline)]
    public void Add(int start, int end)
    {
        if (EdgeCount == Edges.Length)
        {
            Array.Resize(ref Edges, 2 * EdgeCount);
        }

        Edges[EdgeCount] = start;
        Edges[EdgeCount + 1] = end;
        EdgeCount += start < end ? 2 : 0;
    }
}

/// <summary>Adds an amount to one toll, and takes it from none or a few others. One object is drawn again and again.</summary>
internal abstract class Move
{
    protected const int MostSegments = 8;

    /// <summary>The first gains the amount; the others lose it.</summary>
    public int[] Segments { get; } = new int[MostSegments];

    public int SegmentCount { get; protected set; }

    public PairRuns[] Runs { get; } = [new(1), new(-1), new(-2)];

    public abstract void Draw(RandomSource random);

    /// <summary>Fills <see cref="Runs"/>, and returns about the number of pairs in them.</summary>
    public abstract int FindPairs();

    /// <summary>How many segments away the amount is taken from. Far moves touch many pairs, so they are drawn less often.</summary>
    [MethodImpl(Jit.Inline)]
    protected static double DrawDistance(RandomSource random) => Math.Pow(random.Fraction(), -0.85);

    [MethodImpl(Jit.Inline)]
    protected void ClearRuns() => Runs[0].EdgeCount = Runs[1].EdgeCount = Runs[2].EdgeCount = 0;
}

using System.Runtime.CompilerServices;
using HighwayPricing.Model;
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

/// <summary>
/// Adds an amount to one segment, and takes it from none, from one other, or from all others at one of its stations.
/// One object is drawn again and again.
/// </summary>
internal sealed class Move(Tree tree, PairIndex index)
{
    private const int MostSegments = 8;

    private readonly int[] _cuts = new int[(2 * MostSegments) + 2];
    private readonly int[] _sides = new int[(2 * MostSegments) + 2];

    /// <summary>The first gains the amount; the others lose it.</summary>
    public int[] Segments { get; } = new int[MostSegments];

    public int SegmentCount { get; private set; }

    public PairRuns[] Runs { get; } = [new(1), new(-1), new(-2)];

    /// <summary>Far moves touch many pairs, so the further a move reaches, the less often it is drawn.</summary>
    [MethodImpl(Jit.Hot)]
    public void Draw(RandomSource random)
    {
        int segment = Segments[0] = random.Below(tree.Count - 1);
        int node = random.Below(2) == 0 ? segment + 1 : tree.Parent[segment + 1];
        SegmentCount = 1;
        if (random.Below(index.Span + 5) < 2)
        {
            return;
        }

        if (tree.Degree[node] is > 2 and <= MostSegments && random.Below(2) == 0)
        {
            foreach (int other in index.Segments[node])
            {
                if (other != segment)
                {
                    Segments[SegmentCount++] = other;
                }
            }

            return;
        }

        for (double steps = Math.Pow(random.Fraction(), -0.85); steps >= 1; steps--)
        {
            int[] choices = index.Segments[node];
            if (choices.Length == 1)
            {
                return;
            }

            int next = choices[random.Below(choices.Length - 1)];
            segment = next == segment ? choices[^1] : next;
            node = tree.Across(segment, node);
        }

        Segments[SegmentCount++] = segment;
    }

    /// <summary>Fills <see cref="Runs"/>, and returns the number of pairs in them.</summary>
    [MethodImpl(Jit.Hot)]
    public int FindPairs()
    {
        int ranges = CutIntoRanges(), nodes = tree.Count, count = 0;
        int[] place = index.Place;
        Runs[0].EdgeCount = Runs[1].EdgeCount = Runs[2].EdgeCount = 0;
        for (int first = 0; first < ranges; first++)
        {
            for (int second = first + 1; second < ranges; second++)
            {
                int crossed = _sides[first] ^ _sides[second];
                int factor = (crossed & 1) - int.PopCount(crossed >> 1);
                if (factor == 0)
                {
                    continue;
                }

                PairRuns runs = Runs[factor > 0 ? 0 : -factor];
                int few = _cuts[first + 1] - _cuts[first] <= _cuts[second + 1] - _cuts[second] ? first : second, many = first + second - few;
                for (int node = _cuts[few]; node < _cuts[few + 1]; node++)
                {
                    int start = place[(node * nodes) + _cuts[many]], end = place[(node * nodes) + _cuts[many + 1]];
                    runs.Add(start, end);
                    count += end - start + 1;
                }
            }
        }

        return count;
    }

    /// <summary>Cuts the nodes into ranges that lie on the same side of each of the move's segments.</summary>
    [MethodImpl(Jit.Inline)]
    private int CutIntoRanges()
    {
        int ranges = 0;
        for (int start = 0; start < tree.Count; ranges++)
        {
            int end = tree.Count, sides = 0;
            for (int at = 0; at < SegmentCount; at++)
            {
                int top = Segments[at] + 1, beyond = tree.End[top];
                end = Math.Min(end, start < top ? top : start < beyond ? beyond : end);
                sides |= start >= top && start < beyond ? 1 << at : 0;
            }

            _sides[ranges] = sides;
            _cuts[ranges + 1] = start = end;
        }

        return ranges;
    }
}

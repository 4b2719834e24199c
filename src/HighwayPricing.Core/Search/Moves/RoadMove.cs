using System.Runtime.CompilerServices;
using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Search;

/// <summary>
/// On a line or a tree, the amount is taken from no segment, from one other, or from all others at one of its stations.
/// The pairs that feel that join two ranges of nodes, so they are found without looking at the rest.
/// </summary>
internal sealed class RoadMove(Tree tree, RoadIndex index) : Move
{
    private readonly int[] _cuts = new int[(2 * MostSegments) + 2];
    private readonly int[] _sides = new int[(2 * MostSegments) + 2];

    [MethodImpl(Jit.Hot)]
    public override void Draw(RandomSource random)
    {
        int segment = Segments[0] = random.Below(index.ItemCount);
        SegmentCount = 1;
        if (segment == index.BaseFare)
        {
            return;
        }

        int node = random.Below(2) == 0 ? segment + 1 : tree.Parent[segment + 1];
        if (random.Below(index.Span + 5) < 2)
        {
            return;
        }

        if (index.Segments[node].Length is > 2 and <= MostSegments && random.Below(2) == 0)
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

        for (double steps = DrawDistance(random); steps >= 1; steps--)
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

    [MethodImpl(Jit.Hot)]
    public override int FindPairs()
    {
        ClearRuns();
        if (Segments[0] == index.BaseFare)
        {
            Runs[0].Add(index.Place[^1], index.Pairs.Length);
            return index.PairCount;
        }

        int ranges = CutIntoRanges(), nodes = tree.Count, count = 0;
        int[] place = index.Place;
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

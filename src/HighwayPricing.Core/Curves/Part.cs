using HighwayPricing.Model;

namespace HighwayPricing.Curves;

/// <summary>Segments that share no trip with the rest of the road, as a problem of their own. The parts' values add up to the whole's.</summary>
/// <param name="Segments">For each of its segments, the number in the whole.</param>
internal sealed record Part(Problem Problem, int[] Segments)
{
    /// <summary>The parts hold a second copy of the curves.</summary>
    private const int MostPieces = 2_000_000;

    /// <summary>The smallest first. Null where the road does not fall apart.</summary>
    public static List<Part>? Split(Problem whole)
    {
        int[]? leaders = whole.FirstPiece[^1] <= MostPieces ? FindLeaders(whole) : null;
        if (leaders is null || leaders.AsSpan(1).IndexOfAnyExcept(leaders[1]) < 0)
        {
            return null;
        }

        // A pair's later end is never the top of its path, so the segment above that end is on the path.
        return [.. Enumerable.Range(0, whole.Pairs.Length)
            .GroupBy(pair => leaders[whole.Pairs[pair].To])
            .Select(pairs => Extract(whole, [.. pairs]))
            .OrderBy(part => part.Problem.Pairs.Length)];
    }

    public Candidate ShareOf(long[] wholeTolls) => Problem.Evaluate(Array.ConvertAll(Segments, segment => wholeTolls[segment]));

    /// <summary>For the segment above each node, one node that stands for its part.</summary>
    private static int[] FindLeaders(Problem whole)
    {
        Tree tree = whole.Tree;
        int[] leaders = new int[tree.Count], highest = [.. tree.Depth];
        for (int node = 0; node < leaders.Length; node++)
        {
            leaders[node] = node;
        }

        foreach (Pair pair in whole.Pairs)
        {
            highest[pair.From] = Math.Min(highest[pair.From], tree.Depth[pair.Meeting]);
            highest[pair.To] = Math.Min(highest[pair.To], tree.Depth[pair.Meeting]);
            if (pair.IsBent)
            {
                leaders[Find(pair.From)] = Find(pair.To);
            }
        }

        for (int node = tree.Count - 1; node > 0; node--)
        {
            int parent = tree.Parent[node];
            if (highest[node] < tree.Depth[parent])
            {
                highest[parent] = Math.Min(highest[parent], highest[node]);
                leaders[Find(node)] = Find(parent);
            }
        }

        for (int node = 0; node < leaders.Length; node++)
        {
            leaders[node] = Find(node);
        }

        return leaders;

        int Find(int node)
        {
            while (leaders[node] != node)
            {
                node = leaders[node] = leaders[leaders[node]];
            }

            return node;
        }
    }

    /// <param name="pairs">In order, so the segments come first.</param>
    private static Part Extract(Problem whole, int[] pairs)
    {
        int[] segments = [.. pairs.TakeWhile(pair => pair < whole.SegmentCount)];
        var pieces = new PieceList(pairs.Length, pairs.Sum(pair => whole.FirstPiece[pair + 1] - whole.FirstPiece[pair]));
        foreach (int pair in pairs)
        {
            pieces.AddCurve(whole, pair);
            pieces.EndPair();
        }

        // The part's top station is the only one that is below none of its segments. It becomes the root.
        int NodeOf(int node) => Math.Max(0, Array.BinarySearch(segments, node - 1) + 1);

        Problem problem = whole with
        {
            Tree = new Tree([-1, .. segments.Select(segment => NodeOf(whole.Tree.Parent[segment + 1]))]),
            Pairs = [.. pairs.Select(pair => whole.Pairs[pair]).Select(ends => new Pair(NodeOf(ends.From), NodeOf(ends.To), NodeOf(ends.Meeting)))],
            Curves = pieces.ToCurves(),
            Limits = whole.Limits is null ? null : Array.ConvertAll(pairs, pair => whole.Limits[pair]),
            HighestToll = Array.ConvertAll(segments, segment => whole.HighestToll[segment]),
        };
        return new Part(problem, segments);
    }
}

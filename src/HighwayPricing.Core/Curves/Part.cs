using HighwayPricing.Model;

namespace HighwayPricing.Curves;

/// <summary>Items that share no trip with the rest, as a problem of their own. The parts' values add up to the whole's.</summary>
/// <param name="Segments">For each of its segments, the number in the whole.</param>
internal sealed record Part(Problem Problem, int[] Segments)
{
    /// <summary>The parts hold a second copy of the curves.</summary>
    private const int MostPieces = 2_000_000;

    /// <summary>The smallest first. Null where the problem does not fall apart.</summary>
    public static List<Part>? Split(Problem whole)
    {
        int[]? leaders = whole.FirstPiece[^1] <= MostPieces && !whole.Map.HasBaseFare ? FindLeaders(whole.Map) : null;
        if (leaders is null || leaders.AsSpan(1).IndexOfAnyExcept(leaders[1]) < 0)
        {
            return null;
        }

        return [.. Enumerable.Range(0, whole.Pairs.Length)
            .GroupBy(pair => leaders[whole.Map.LastItemOf(pair) + 1])
            .Select(pairs => Extract(whole, [.. pairs]))
            .OrderBy(part => part.Problem.Pairs.Length)];
    }

    public Candidate ShareOf(long[] wholeTolls) => Problem.Evaluate(Array.ConvertAll(Segments, segment => wholeTolls[segment]));

    /// <summary>For the segment above each node, one node that stands for its part.</summary>
    private static int[] FindLeaders(PriceMap map)
    {
        Tree tree = map.Tree;
        int[] leaders = new int[tree.Count], highest = [.. tree.Depth];
        for (int node = 0; node < leaders.Length; node++)
        {
            leaders[node] = node;
        }

        for (int pair = 0; pair < map.Pairs.Length; pair++)
        {
            int last = map.LastItemOf(pair) + 1;
            foreach (Pair leg in map.LegsOf(pair))
            {
                JoinClimb(leg.From, leg.Meeting, last);
                JoinClimb(leg.To, leg.Meeting, last);
            }
        }

        // A climb that goes on past a node's parent ties the two segments together.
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

        void JoinClimb(int start, int top, int other)
        {
            if (start != top)
            {
                highest[start] = Math.Min(highest[start], tree.Depth[top]);
                leaders[Find(start)] = Find(other);
            }
        }

        int Find(int node)
        {
            while (leaders[node] != node)
            {
                node = leaders[node] = leaders[leaders[node]];
            }

            return node;
        }
    }

    /// <summary>Some pairs as a problem of their own.</summary>
    /// <param name="pairs">In order, so the segments come first. Those are all the segments that the others pay for.</param>
    public static Part Extract(Problem whole, int[] pairs)
    {
        int[] segments = [.. pairs.TakeWhile(pair => pair < whole.SegmentCount)];
        var pieces = new PieceList(pairs.Length, pairs.Sum(pair => whole.FirstPiece[pair + 1] - whole.FirstPiece[pair]));
        foreach (int pair in pairs)
        {
            pieces.AddCurve(whole, pair);
            pieces.EndPair();
        }

        Problem problem = whole with
        {
            Map = MapOf(whole.Map, segments, pairs),
            Curves = pieces.ToCurves(),
            Limits = whole.Limits is null ? null : Array.ConvertAll(pairs, pair => whole.Limits[pair]),
            HighestToll = Array.ConvertAll(segments, segment => whole.HighestToll[segment]),
        };
        return new Part(problem, segments);
    }

    /// <summary>The tree with all other segments shrunk to points.</summary>
    private static PriceMap MapOf(PriceMap whole, int[] segments, int[] pairs)
    {
        int[] nodeOf = new int[whole.Tree.Count];
        for (int node = 1, kept = 0; node < nodeOf.Length; node++)
        {
            bool isKept = kept < segments.Length && segments[kept] == node - 1;
            nodeOf[node] = isKept ? ++kept : nodeOf[whole.Tree.Parent[node]];
        }

        var map = new PriceMapBuilder(new Tree([-1, .. segments.Select(segment => nodeOf[whole.Tree.Parent[segment + 1]])]));
        foreach (int pair in pairs.AsSpan(segments.Length))
        {
            List<Leg> legs = [];
            foreach (Pair leg in whole.LegsOf(pair))
            {
                legs.Add(new Leg(nodeOf[leg.From], nodeOf[leg.To]));
            }

            map.AddLegs([.. legs]);
        }

        return map.Build();
    }
}

using HighwayPricing.Curves;

namespace HighwayPricing.Search;

/// <summary>For each node, the pairs with rows that end there, in the order of their other end.</summary>
internal sealed class PairIndex
{
    public PairIndex(Problem problem)
    {
        int nodes = problem.Tree.Count, count = 0;
        long length = 0;
        Place = new int[(nodes * nodes) + 1];
        for (int pair = 0; pair < problem.Pairs.Length; pair++)
        {
            if (problem.Reach(pair) >= 0)
            {
                Pair ends = problem.Pairs[pair];
                Place[(ends.From * nodes) + ends.To] = Place[(ends.To * nodes) + ends.From] = pair + 1;
                count += 2;
                length += problem.Tree.Distance(ends.From, ends.To);
            }
        }

        double meanLength = Math.Max(1, 2.0 * length / Math.Max(1, count));
        Span = (int)Math.Min(problem.SegmentCount, 6 * meanLength);
        PairsOverASegment = (double)length / problem.SegmentCount;

        Pairs = new int[count];
        for (int cell = 0, next = 0; cell < Place.Length; cell++)
        {
            int pair = Place[cell] - 1;
            Place[cell] = next;
            if (pair >= 0)
            {
                Pairs[next++] = pair;
            }
        }

        int[] listed = new int[nodes];
        Segments = new int[nodes][];
        for (int node = 0; node < nodes; node++)
        {
            Segments[node] = new int[problem.Tree.Degree[node]];
            if (node > 0)
            {
                int parent = problem.Tree.Parent[node];
                Segments[node][listed[node]++] = Segments[parent][listed[parent]++] = node - 1;
            }
        }
    }

    public int[] Pairs { get; }

    /// <summary>On average.</summary>
    public double PairsOverASegment { get; }

    /// <summary>About how many segments feel a change of one toll: all of them, unless trips are short.</summary>
    public int Span { get; }

    /// <summary>At node * (number of nodes) + other: where in <see cref="Pairs"/> the node's pairs reach that other node.</summary>
    public int[] Place { get; }

    /// <summary>The segments at each node.</summary>
    public int[][] Segments { get; }
}

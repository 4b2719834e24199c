using HighwayPricing.Curves;
using HighwayPricing.Model;

namespace HighwayPricing.Search;

/// <summary>For each node of a line or a tree, the pairs that end there, in the order of their other end.</summary>
internal sealed class RoadIndex : PairIndex
{
    private readonly Tree _road;

    public RoadIndex(Problem problem)
        : base(problem)
    {
        _road = (problem.Map.WithoutBaseFare ?? problem.Map).Tree;
        BaseFare = problem.Map.HasBaseFare ? ItemCount - 1 : -1;
        int nodes = _road.Count;
        Place = new int[(nodes * nodes) + 1];
        foreach (int pair in Pairs)
        {
            Pair ends = problem.Pairs[pair];
            Place[(ends.From * nodes) + ends.To] = Place[(ends.To * nodes) + ends.From] = pair + 1;
        }

        // A base fare is felt by every pair, so there they stand once more at the end.
        Pairs = [.. new int[2 * PairCount], .. problem.Map.HasBaseFare ? Pairs : []];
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
            Segments[node] = new int[_road.Degree[node]];
            if (node > 0)
            {
                int parent = _road.Parent[node];
                Segments[node][listed[node]++] = Segments[parent][listed[parent]++] = node - 1;
            }
        }
    }

    /// <summary>The item of a chosen base fare; -1 for none.</summary>
    public int BaseFare { get; }

    /// <summary>At node * (number of nodes) + other: where in the list the node's pairs reach that other node.</summary>
    public int[] Place { get; }

    /// <summary>The segments at each node.</summary>
    public int[][] Segments { get; }

    public override Move NewMove() => new RoadMove(_road, this);
}

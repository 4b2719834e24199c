using HighwayPricing.Curves;
using HighwayPricing.Model;

namespace HighwayPricing.Bounds.Pooling;

/// <summary>Some of a road's stations, among them every branch and end, as a tree of their own. Each of its segments is a stretch of the road.</summary>
internal sealed class HubTree
{
    /// <summary>How strongly a quiet road shortens its stretches: the power of how much busier the busiest is.</summary>
    private const double QuietPower = 0.3;

    /// <summary>Tolls can move far from the good tariff's, so the usual toll counts this many times beside the local one.</summary>
    private const double UsualWeight = 3;

    /// <summary>Keeps a divisor or a load above 0 on a road without tolls or trips.</summary>
    private const double Trace = 1e-9;

    /// <summary>No road counts as quieter than this share of the busiest.</summary>
    private const double QuietestShare = 1e-6;

    private readonly Tree _road;

    // For each station, the nearest hub at or above it, and at or below it.
    private readonly int[] _above;
    private readonly int[] _below;

    public HubTree(Tree road, bool[] isHub)
    {
        (_road, _above, _below) = (road, new int[road.Count], new int[road.Count]);
        List<int> stations = [0], parents = [-1];
        for (int node = 1; node < road.Count; node++)
        {
            _above[node] = isHub[node] ? stations.Count : _above[road.Parent[node]];
            if (isHub[node])
            {
                stations.Add(node);
                parents.Add(_above[road.Parent[node]]);
            }
        }

        // A station that is no hub has one child, which comes next.
        for (int node = road.Count - 1; node > 0; node--)
        {
            _below[node] = isHub[node] ? _above[node] : _below[node + 1];
        }

        (Stations, Tree) = ([.. stations], new Tree([.. parents]));
    }

    public Tree Tree { get; }

    /// <summary>The road's node for each hub.</summary>
    public int[] Stations { get; }

    public static bool MustBeHub(Tree road, int node) => node == 0 || road.Degree[node] != 2;

    /// <summary>
    /// Pooling loses about the trips that end in a stretch times its toll, and the hubs are placed to even that out. Those
    /// trips would also pay any toll there, which only the trips that pass through hold down, so quiet stretches are shorter.
    /// </summary>
    public static HubTree Choose(Problem problem, long[] tolls, int count)
    {
        Tree road = problem.Tree;
        long[] fromRoot = problem.Map.FromRoot(tolls);
        double[] ending = new double[road.Count], passing = new double[road.Count], load = new double[road.Count];
        double usualToll = tolls.Average() + Trace;
        for (int pair = 0; pair < problem.Pairs.Length; pair++)
        {
            Pair ends = problem.Pairs[pair];
            double weight = problem.Peak(pair) / (ends.Along(fromRoot) + usualToll);
            ending[ends.From] += weight;
            ending[ends.To] += weight;
            ends.Spread(weight, passing);
        }

        PriceMap.Gather(road, passing);
        bool[] isHub = [.. Enumerable.Range(0, road.Count).Select(node => MustBeHub(road, node))];
        double busiest = passing.Max() + Trace;
        for (int node = 1; node < road.Count; node++)
        {
            double nearbyToll = tolls[Math.Max(0, node - 9)..Math.Min(tolls.Length, node + 8)].Average() + (UsualWeight * usualToll);
            double quietness = busiest / Math.Max(QuietestShare * busiest, passing[node]);
            load[node] = isHub[node] ? 0 : Math.Sqrt((ending[node] + Trace) * nearbyToll) * Math.Pow(quietness, QuietPower);
        }

        // A station can be no more than one hub, however high its load.
        double each = load.Sum() / Math.Max(1, count - isHub.Count(hub => hub)), carried = 0;
        for (int round = 0; round < 8; round++)
        {
            each = load.Sum(own => Math.Min(own, each)) / Math.Max(1, count - isHub.Count(hub => hub));
        }

        for (int node = 1; node < road.Count; node++)
        {
            carried = isHub[node] ? 0 : carried + Math.Min(load[node], each);
            isHub[node] |= carried >= each;
            carried -= carried >= each ? each : 0;
        }

        return new HubTree(road, isHub);
    }

    /// <summary>The hubs just around a path.</summary>
    public (int From, int To) Outer(Pair pair) => Ordered(pair.IsBent ? _below[pair.From] : _above[pair.From], _below[pair.To]);

    /// <summary>The first and last hub on a path; the same twice if it holds fewer than two.</summary>
    public (int From, int To) Inner(Pair pair) => pair.IsBent ? Ordered(_above[pair.From], _above[pair.To])
        : _below[pair.From] < _above[pair.To] ? (_below[pair.From], _above[pair.To])
        : (0, 0);

    /// <summary>For each stretch, the sum of its segments' amounts.</summary>
    public long[] Sum(long[] amounts)
    {
        long[] fromRoot = PriceMap.FromRoot(_road, amounts);
        return [.. Enumerable.Range(1, Tree.Count - 1).Select(hub => fromRoot[Stations[hub]] - fromRoot[Stations[Tree.Parent[hub]]])];
    }

    private static (int From, int To) Ordered(int one, int other) => (Math.Min(one, other), Math.Max(one, other));
}

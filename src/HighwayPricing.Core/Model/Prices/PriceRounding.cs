namespace HighwayPricing.Model;

/// <summary>
/// How far each pair's price can move when tolls are rounded to a grid. Segments are put in groups. A group's sums from
/// its top are all shifted by one random offset and rounded down, so a run, which is a stretch of a group that only climbs
/// or only descends, keeps its mean and lands on one of its two neighbouring cells. A road is one group, and a path there
/// has one or two runs. Routes on loops have many, so each unbranched chain is a group, and their errors partly cancel.
/// </summary>
internal sealed class PriceRounding
{
    private readonly int[] _spills;
    private readonly double[] _deviations;

    public PriceRounding(PriceMap map)
    {
        GroupOf = map.FurtherLegs.Length == 1 ? new int[map.Tree.Count] : FindChains(map.Tree);
        (_spills, _deviations) = (new int[map.Pairs.Length], new double[map.Pairs.Length]);
        List<int> runs = [];
        for (int pair = 0; pair < map.Pairs.Length; pair++)
        {
            runs.Clear();
            foreach (Pair leg in map.LegsOf(pair))
            {
                AddRuns(map.Tree, leg.From, leg.Meeting, runs);
                AddRuns(map.Tree, leg.To, leg.Meeting, runs);
            }

            _spills[pair] = runs.Count - 1;
            _deviations[pair] = Deviation(runs);
        }
    }

    /// <summary>For the segment above each node: the first node of its chain, or 0 where all are one group.</summary>
    public int[] GroupOf { get; }

    /// <summary>How many cells beyond its two neighbours a pair's price can land.</summary>
    public int SpillOf(int pair) => _spills[pair];

    /// <summary>The most that a pair's price is off in the root mean square, in cells.</summary>
    public double DeviationOf(int pair) => _deviations[pair];

    /// <summary>A chain goes on into the child with the most nodes below it.</summary>
    private static int[] FindChains(Tree tree)
    {
        int SizeOf(int node) => node == 0 ? 0 : tree.End[node] - node;

        int[] largestChild = new int[tree.Count], chains = new int[tree.Count];
        for (int node = 1; node < tree.Count; node++)
        {
            ref int largest = ref largestChild[tree.Parent[node]];
            largest = SizeOf(node) > SizeOf(largest) ? node : largest;
        }

        for (int node = 1; node < tree.Count; node++)
        {
            int parent = tree.Parent[node];
            chains[node] = parent > 0 && largestChild[parent] == node ? chains[parent] : node;
        }

        return chains;
    }

    /// <summary>A run is off by half a cell at most. Those of one group may all be off the same way, and groups are independent.</summary>
    private static double Deviation(List<int> runs)
    {
        int sameGroup = 0;
        foreach (int one in runs)
        {
            foreach (int other in runs)
            {
                sameGroup += one == other ? 1 : 0;
            }
        }

        return Math.Sqrt(sameGroup) / 2;
    }

    /// <summary>Lists the group of each run on the way up from a node.</summary>
    private void AddRuns(Tree tree, int node, int top, List<int> runs)
    {
        while (node > top)
        {
            int group = GroupOf[node];
            runs.Add(group);
            node = group == 0 ? top : tree.Parent[group];
        }
    }
}

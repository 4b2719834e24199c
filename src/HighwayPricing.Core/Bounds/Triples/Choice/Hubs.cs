using HighwayPricing.Model;

namespace HighwayPricing.Bounds.Triples;

internal static class Hubs
{
    /// <summary>The nodes, the most central first: the centre of the tree, then the centres of the parts that it leaves, and so on.</summary>
    public static int[] Rank(Tree tree)
    {
        List<int> ranked = [];
        bool[] isTaken = new bool[tree.Count];
        while (ranked.Count < tree.Count)
        {
            foreach (int centre in FindCentres(tree, isTaken))
            {
                isTaken[centre] = true;
                ranked.Add(centre);
            }
        }

        return [.. ranked];
    }

    /// <summary>In each part that the taken stations leave, the last station with over half the part at or below it.</summary>
    private static List<int> FindCentres(Tree tree, bool[] isTaken)
    {
        int[] size = new int[tree.Count], top = new int[tree.Count];
        for (int node = 1; node < tree.Count; node++)
        {
            top[node] = isTaken[tree.Parent[node]] ? node : top[tree.Parent[node]];
        }

        for (int node = tree.Count - 1; node >= 0; node--)
        {
            size[node] = isTaken[node] ? 0 : size[node] + 1;
            if (node > 0)
            {
                size[tree.Parent[node]] += size[node];
            }
        }

        List<int> centres = [];
        bool[] hasCentre = new bool[tree.Count];
        for (int node = tree.Count - 1; node >= 0; node--)
        {
            if (!isTaken[node] && !hasCentre[top[node]] && 2 * size[node] > size[top[node]])
            {
                hasCentre[top[node]] = true;
                centres.Add(node);
            }
        }

        return centres;
    }
}

using System.Numerics;

namespace HighwayPricing.Model;

/// <summary>
/// The shape of a road, rooted at a leaf unless it is only a part of one. Its nodes are the stations numbered in
/// depth-first order, so a parent precedes its children and a subtree is a range. The segment above a node is known by that node.
/// </summary>
internal sealed class Tree
{
    // Level k holds, for each node, the earliest parent among the 2^k nodes that start with it.
    private readonly int[][] _earliestParents;

    /// <param name="parent">Each node's parent, in depth-first order; -1 for node 0.</param>
    public Tree(int[] parent)
    {
        Parent = parent;
        Depth = new int[Count];
        End = new int[Count];
        Degree = new int[Count];
        for (int node = 1; node < Count; node++)
        {
            Depth[node] = Depth[parent[node]] + 1;
            Degree[node]++;
            Degree[parent[node]]++;
        }

        for (int node = Count - 1; node > 0; node--)
        {
            End[node] = Math.Max(End[node], node + 1);
            End[parent[node]] = Math.Max(End[parent[node]], End[node]);
        }

        IsLine = Depth[Count - 1] == Count - 1;
        _earliestParents = IsLine ? [] : TabulateEarliestParents();
    }

    public int Count => Parent.Length;

    public int[] Parent { get; }

    public int[] Depth { get; }

    /// <summary>A node's subtree is the nodes from itself up to, but without, this one.</summary>
    public int[] End { get; }

    public int[] Degree { get; }

    public bool IsLine { get; }

    public bool IsAtOrBelow(int node, int top) => node >= top && node < End[top];

    /// <summary>The other end of a segment, where segment s lies above node s + 1.</summary>
    public int Across(int segment, int node) => node == segment + 1 ? Parent[node] : segment + 1;

    /// <summary>The node of the path between two nodes that is nearest the root.</summary>
    public int Meeting(int first, int second)
    {
        (int low, int high) = (Math.Min(first, second), Math.Max(first, second));
        if (IsLine || low == high)
        {
            return low;
        }

        // In depth-first order, the nodes after the first up to the second include a child of the meeting, and none above it.
        int level = BitOperations.Log2((uint)(high - low));
        int[] earliest = _earliestParents[level];
        return Math.Min(earliest[low + 1], earliest[high + 1 - (1 << level)]);
    }

    /// <summary>The number of segments between two nodes.</summary>
    public int Distance(int first, int second) => Depth[first] + Depth[second] - (2 * Depth[Meeting(first, second)]);

    private int[][] TabulateEarliestParents()
    {
        int[][] levels = new int[BitOperations.Log2((uint)Count) + 1][];
        levels[0] = Parent;
        for (int level = 1; level < levels.Length; level++)
        {
            (int[] halves, int half) = (levels[level - 1], 1 << (level - 1));
            levels[level] = new int[halves.Length - half];
            for (int node = 0; node < levels[level].Length; node++)
            {
                levels[level][node] = Math.Min(halves[node], halves[node + half]);
            }
        }

        return levels;
    }
}

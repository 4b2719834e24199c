using HighwayPricing.Model;

namespace HighwayPricing.Dissection;

/// <summary>
/// Step S2. A row that the table counted at n ≥ δ whole cells is less than n + 2 cells long, or n + 4 where it bends.
/// So tolls are scaled down by δ/(δ + 2) to keep every such budget, and MaxFS values up by as much to meet every
/// such lower limit. <see cref="Rounding"/> picks units for which the products are exact.
/// </summary>
internal static class ScalingS
{
    /// <summary>δ + 2 on a line and δ + 4 on a tree: the cells that a row with δ whole cells can touch.</summary>
    public static decimal LongestSpan(Tree tree, SchemeConstants constants) => constants.Delta + (tree.IsLine ? 2m : 4m);

    /// <summary>The scaled toll of each segment, in the network's order; all zero without a placement.</summary>
    public static decimal[] Tolls(RoadNetwork network, RoundedInstance instance, Placement? placement)
    {
        decimal[] tolls = new decimal[network.Segments.Count];
        for (int node = 1; placement is not null && node < network.Tree.Count; node++)
        {
            decimal length = placement.Positions[node] - placement.Positions[network.Tree.Parent[node]];
            tolls[network.SegmentAbove[node]] = Money.Trim(length * instance.ScaledUnit);
        }

        return tolls;
    }
}

namespace HighwayPricing.Model;

/// <summary>Adds up, for each segment of a tree, the amounts of all the legs that use it.</summary>
internal sealed class ItemLoads(RoadNetwork network)
{
    private readonly decimal[] _flow = new decimal[network.Tree.Count];

    public void Add(Leg leg, decimal amount) => network.PathOf(leg).Spread(amount, _flow);

    public void Add(ReadOnlySpan<Leg> legs, decimal amount)
    {
        foreach (Leg leg in legs)
        {
            Add(leg, amount);
        }
    }

    /// <summary>In the network's order.</summary>
    public decimal[] BySegment()
    {
        decimal[] aboveNodes = PriceMap.Gather<decimal>(network.Tree, [.. _flow]), loads = new decimal[network.Segments.Count];
        for (int node = 1; node < _flow.Length; node++)
        {
            loads[network.SegmentAbove[node]] = Money.Trim(aboveNodes[node - 1]);
        }

        return loads;
    }
}

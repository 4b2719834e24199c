using HighwayPricing.Model;

namespace HighwayPricing.Planning;

/// <summary>Tolls on segments: a copy of the routes' tree, which hangs from the hub by its root.</summary>
internal sealed class SegmentEncoder : IItemEncoder
{
    private readonly RowRoutes _routes;
    private readonly int[] _stations;

    public SegmentEncoder(ItemTree tree, string? group, RoadNetwork network, RowRoutes routes)
    {
        _routes = routes;
        int root = routes.Tree.StationOf[0];
        _stations = [.. routes.Tree.Stations.Select((_, station) => station == root ? ItemTree.Hub : tree.AddStation())];
        for (int segment = 0; segment < network.Segments.Count; segment++)
        {
            Segment ends = routes.Tree.Segments[segment];
            tree.Join(new Item(ItemKind.Segment, network.Describe(segment), group) { Segment = segment },
                _stations[ends.From], _stations[ends.To]);
        }
    }

    public Leg[] LegsOf(Driver row)
    {
        Leg[] legs = _routes.LegsOf(row);
        foreach (ref Leg leg in legs.AsSpan())
        {
            leg = new Leg(_stations[leg.From], _stations[leg.To]);
        }

        return legs;
    }
}

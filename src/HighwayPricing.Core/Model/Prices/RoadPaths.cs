using System.Runtime.CompilerServices;
using HighwayPricing.Running;

namespace HighwayPricing.Model;

internal static class RoadPaths
{
    /// <summary>A leg between two stations, as a path between their nodes.</summary>
    [MethodImpl(Jit.Inline)]
    public static Pair PathOf(this RoadNetwork network, Leg leg) => Pair.Between(network.Tree, network.NodeOf[leg.From], network.NodeOf[leg.To]);
}

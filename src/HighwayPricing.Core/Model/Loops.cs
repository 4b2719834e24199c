namespace HighwayPricing.Model;

/// <summary>Explains why a network with loops gives a trip no single route.</summary>
internal static class Loops
{
    private const int MostListed = 8;

    /// <summary>Names the loops, each by the segment that closes it, so that one round of editing mends them.</summary>
    /// <param name="offersRouting">Whether the command at hand can choose routes.</param>
    public static HighwayException Refusal(RoadNetwork network, bool offersRouting)
    {
        int count = network.Chords.Count;
        string routing = offersRouting ? "Give -Routing Shortest or -Routing FewestStops to say which route a trip takes. Otherwise a" : "A";
        return new HighwayException("NetworkCycle", FaultKind.InvalidData,
            $"The network{(network.Source is null ? "" : $" in {network.Source}")} has {(count == 1 ? "a cycle" : $"{count} cycles")}. "
            + $"{routing} road must be a line or a tree, so that each trip has one route. "
            + "Remove one segment from each loop, best the least used; its trips then go the other way round."
            + string.Concat(network.Chords.Take(MostListed).Select(chord => Describe(network, chord)))
            + (count > MostListed ? "\n  And more." : ""));
    }

    private static string Describe(RoadNetwork network, int chord)
    {
        (int start, int end) = (network.NodeOf[network.Segments[chord].To], network.NodeOf[network.Segments[chord].From]);
        int meeting = network.Tree.Meeting(start, end);
        int[] nodes = [.. Climb(start), meeting, .. Climb(end).Reverse(), start];
        string loop = string.Join(" - ", nodes.Select(node => network.Stations[network.StationOf[node]]));
        return $"\n  {loop}: remove, for example, {network.Describe(chord)}.";

        IEnumerable<int> Climb(int node)
        {
            for (; node != meeting; node = network.Tree.Parent[node])
            {
                yield return node;
            }
        }
    }
}

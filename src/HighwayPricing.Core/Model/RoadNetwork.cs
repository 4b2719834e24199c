using System.Globalization;

namespace HighwayPricing.Model;

/// <summary>Named stations joined by segments into a line or a tree, in the order the user gave them.</summary>
internal sealed class RoadNetwork
{
    /// <param name="stations">Distinct names; matching spellings is the reader's job.</param>
    /// <param name="segments">One for each stretch of road, in any order and direction.</param>
    /// <param name="mostStations">A tree of priced items may be larger than a road.</param>
    public RoadNetwork(IReadOnlyList<string> stations, IReadOnlyList<Segment> segments, int mostStations = Limits.Stations)
    {
        Stations = stations;
        Segments = segments;
        CheckSize(mostStations);
        CheckShape();
        NodeOf = new int[stations.Count];
        StationOf = new int[stations.Count];
        SegmentAbove = new int[stations.Count];
        Tree = new Tree(NumberNodes());
    }

    public IReadOnlyList<string> Stations { get; }

    public IReadOnlyList<Segment> Segments { get; }

    public Tree Tree { get; }

    /// <summary>Whether nobody gave the road, so that its order was taken from the stations' names.</summary>
    public bool IsOrderInferred { get; init; }

    /// <summary>The tree's node for each station.</summary>
    public int[] NodeOf { get; }

    /// <summary>The station at each node of the tree.</summary>
    public int[] StationOf { get; }

    /// <summary>The segment between each node and its parent; -1 for the root.</summary>
    public int[] SegmentAbove { get; }

    public static RoadNetwork Line(IReadOnlyList<string> stations, bool isOrderInferred = false)
    {
        var segments = new Segment[Math.Max(0, stations.Count - 1)];
        for (int index = 0; index < segments.Length; index++)
        {
            segments[index] = new Segment(index, index + 1);
        }

        return new RoadNetwork(stations, segments) { IsOrderInferred = isOrderInferred };
    }

    /// <summary>A segment as messages name it.</summary>
    public string Describe(int segment) => $"'{Stations[Segments[segment].From]}' to '{Stations[Segments[segment].To]}'";

    private static int GroupOf(int[] groups, int station)
    {
        while (groups[station] != station)
        {
            station = groups[station] = groups[groups[station]];
        }

        return station;
    }

    private void CheckSize(int mostStations)
    {
        if (Stations.Count < 2)
        {
            throw new HighwayException("NetworkTooSmall", FaultKind.InvalidData, "A network needs at least two stations.");
        }

        if (Stations.Count > mostStations)
        {
            throw new HighwayException("TooManyStations", FaultKind.LimitsExceeded, string.Create(
                CultureInfo.InvariantCulture, $"The network has {Stations.Count:N0} stations; the limit is {mostStations:N0}."));
        }
    }

    private void CheckShape()
    {
        int[] groups = new int[Stations.Count];
        for (int station = 0; station < groups.Length; station++)
        {
            groups[station] = station;
        }

        for (int segment = 0; segment < Segments.Count; segment++)
        {
            int from = GroupOf(groups, Segments[segment].From);
            int to = GroupOf(groups, Segments[segment].To);
            if (from == to)
            {
                throw new HighwayException("NetworkCycle", FaultKind.InvalidData,
                    $"The network has a cycle: segment {segment + 1}, {Describe(segment)}, joins stations that are already "
                    + "connected. A road must be a line or a tree, with each segment listed once.");
            }

            groups[from] = to;
        }

        for (int station = 1; station < groups.Length; station++)
        {
            if (GroupOf(groups, station) != GroupOf(groups, 0))
            {
                throw new HighwayException("NetworkGap", FaultKind.InvalidData,
                    $"The network has a gap: no segments lead from '{Stations[0]}' to '{Stations[station]}'.");
            }
        }
    }

    private int[] NumberNodes()
    {
        var touching = new List<int>[Stations.Count];
        for (int segment = Segments.Count - 1; segment >= 0; segment--)
        {
            (touching[Segments[segment].From] ??= []).Add(segment);
            (touching[Segments[segment].To] ??= []).Add(segment);
        }

        int[] parent = new int[Stations.Count];
        var pending = new Stack<int[]>();
        pending.Push([Array.FindIndex(touching, segments => segments.Count == 1), -1, -1]);
        for (int node = 0; pending.TryPop(out int[]? visit); node++)
        {
            int station = visit[0];
            NodeOf[station] = node;
            StationOf[node] = station;
            parent[node] = visit[1];
            SegmentAbove[node] = visit[2];
            foreach (int segment in touching[station])
            {
                if (segment != SegmentAbove[node])
                {
                    pending.Push([Segments[segment].From + Segments[segment].To - station, node, segment]);
                }
            }
        }

        return parent;
    }
}

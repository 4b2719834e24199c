using System.Globalization;

namespace HighwayPricing.Model;

/// <summary>Named stations joined by segments, in the order the user gave them. The solver takes only lines and trees.</summary>
internal sealed record RoadNetwork
{
    /// <param name="stations">Distinct names; matching spellings is the reader's job.</param>
    /// <param name="segments">One for each stretch of road, in any order and direction.</param>
    /// <param name="mostStations">A tree of priced items may be larger than a road.</param>
    /// <param name="allowsLoops">Whether to leave it to <see cref="RequireTree"/> to refuse them.</param>
    public RoadNetwork(IReadOnlyList<string> stations, IReadOnlyList<Segment> segments,
        int mostStations = Limits.Stations, bool allowsLoops = false)
    {
        Stations = stations;
        Segments = segments;
        CheckSize(mostStations);
        Chords = FindChords(allowsLoops);
        NodeOf = new int[stations.Count];
        StationOf = new int[stations.Count];
        SegmentAbove = new int[stations.Count];
        Tree = new Tree(NumberNodes());
    }

    /// <summary>Rows without ends all go from its first station to its second.</summary>
    public static RoadNetwork Nowhere { get; } = WithoutRoad(["", ""]);

    public IReadOnlyList<string> Stations { get; init; }

    public IReadOnlyList<Segment> Segments { get; }

    /// <summary>Of all segments but the chords.</summary>
    public Tree Tree { get; }

    /// <summary>The segments that close loops.</summary>
    public IReadOnlyList<int> Chords { get; }

    public bool HasLoops => Chords.Count > 0;

    /// <summary>False where only the stations are known. They are then strung on a line, which no result may show or use.</summary>
    public bool HasRoad { get; private init; } = true;

    /// <summary>False for bundles of items that go from nowhere to nowhere.</summary>
    public bool HasStations => Stations[0].Length > 0;

    /// <summary>What messages call the input that it was read from.</summary>
    public string? Source { get; init; }

    public IReadOnlyList<SegmentMarks> Marks { get; init; } = [];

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

    public static RoadNetwork WithoutRoad(IReadOnlyList<string> stations) => Line(stations) with { HasRoad = false };

    /// <summary>Gives the segment that joins two stations, in either direction, or -1.</summary>
    public Func<int, int, int> SegmentFinder()
    {
        Dictionary<(int, int), int> places = [];
        for (int segment = 0; segment < Segments.Count; segment++)
        {
            places[(Segments[segment].From, Segments[segment].To)] = places[(Segments[segment].To, Segments[segment].From)] = segment;
        }

        return (from, to) => places.GetValueOrDefault((from, to), -1);
    }

    public SegmentMarks? MarksOf(string extra) => Marks.FirstOrDefault(marks => NameKeys.Heads(marks.Heading, extra));

    /// <summary>Refuses a network on which a trip has no route, or several.</summary>
    /// <param name="offersRouting">Whether the command at hand can choose routes.</param>
    public RoadNetwork RequireTree(bool offersRouting = true) => HasLoops ? throw Loops.Refusal(this, offersRouting) : RequireRoad();

    public RoadNetwork RequireRoad() => HasRoad ? this : throw new HighwayException("NetworkRequired", FaultKind.InvalidArgument,
        "This tariff follows the road, and none is known. Give -Network: the names in road order, rows From, To for the segments, "
        + "or a file of either.");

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

    private List<int> FindChords(bool allowsLoops)
    {
        List<int> chords = [];
        int[] groups = new int[Stations.Count];
        for (int station = 0; station < groups.Length; station++)
        {
            groups[station] = station;
        }

        for (int segment = 0; segment < Segments.Count; segment++)
        {
            int from = GroupOf(groups, Segments[segment].From);
            int to = GroupOf(groups, Segments[segment].To);
            if (from == to && allowsLoops && Segments[segment].From != Segments[segment].To)
            {
                chords.Add(segment);
            }
            else if (from == to)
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

        return chords;
    }

    private int[] NumberNodes()
    {
        var touching = new List<int>[Stations.Count];
        foreach (int segment in Enumerable.Range(0, Segments.Count).Except(Chords).Reverse())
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

using HighwayPricing.Model;

namespace HighwayPricing.Planning;

/// <summary>
/// The route between any two stations, as legs of a tree that has the network's segments in their order. A line or a tree is its
/// own. On loops it is a spanning tree, and each segment that closes a loop hangs from it as a spur.
/// </summary>
internal sealed class Router
{
    /// <summary>The routes from this many stations show which segments are busy.</summary>
    private const int SampledStarts = 32;

    private readonly RoadNetwork _network;
    private readonly RouteSearch? _search;
    private readonly RouteSearch.Cost[] _costs = [];
    private readonly int[]?[] _arrivals = [];

    /// <summary>Refuses a network on which the routing does not settle the routes.</summary>
    public Router(RoadNetwork network, RoutingKind? routing)
    {
        Tree = _network = routing is null ? network.RequireTree() : network.RequireRoad();
        if (!network.HasLoops)
        {
            return;
        }

        bool hasLengths = HasLengths(network);
        if (routing == RoutingKind.Shortest && !hasLengths)
        {
            throw LengthRequired(network, "-Routing Shortest", "or use -Routing FewestStops");
        }

        _costs = [.. network.Segments.Select(segment => hasLengths ? segment.Length!.Value : 0)
            .Select(length => routing == RoutingKind.Shortest ? new RouteSearch.Cost(length, 1) : new RouteSearch.Cost(1, length))];
        (_search, _arrivals) = (new RouteSearch(network), new int[network.Stations.Count][]);
        Tree = SpanningTree();
    }

    public RoadNetwork Tree { get; }

    public static bool HasLengths(RoadNetwork network) => network.Segments.All(segment => segment.Length is not null);

    public static bool CanRoute(RoadNetwork network, RoutingKind? routing) =>
        network.HasRoad && (!network.HasLoops || routing == RoutingKind.FewestStops || (routing is not null && HasLengths(network)));

    public static HighwayException LengthRequired(RoadNetwork network, string option, string otherWay)
    {
        int segment = Enumerable.Range(0, network.Segments.Count).First(segment => network.Segments[segment].Length is null);
        return new HighwayException("LengthRequired", FaultKind.InvalidArgument,
            $"{option} goes by length, and the segment {network.Describe(segment)} has none. Give the network a Length column, {otherWay}.");
    }

    /// <summary>A trip and the way back have the same legs.</summary>
    public Leg[] Between(int from, int to)
    {
        if (from == to)
        {
            return [];
        }

        return _search is null ? [new Leg(from, to)] : LegsOf(Steps(Math.Min(from, to), Math.Max(from, to)));
    }

    /// <summary>The legs of a trip that calls at these stations in turn. A segment that it takes twice is in them once.</summary>
    public Leg[] Through(IReadOnlyList<int> calls) =>
        LegsOf(calls.Skip(1).SelectMany((call, before) => Steps(calls[before], call)).DistinctBy(step => step.Segment));

    private List<(int Segment, int From)> Steps(int from, int to)
    {
        if (_search is null)
        {
            return StepsOnTree(_network.NodeOf[from], _network.NodeOf[to]);
        }

        List<(int Segment, int From)> steps = [];
        int[] towards = ArrivalsFrom(to);
        for (int station = from; station != to; station = _search.Across(towards[station], station))
        {
            steps.Add((towards[station], station));
        }

        return steps;
    }

    private List<(int Segment, int From)> StepsOnTree(int start, int end)
    {
        List<(int Segment, int From)> steps = [];
        int meeting = _network.Tree.Meeting(start, end);
        for (int node = start; node != meeting; node = _network.Tree.Parent[node])
        {
            steps.Add((_network.SegmentAbove[node], _network.StationOf[node]));
        }

        int top = steps.Count;
        for (int node = end; node != meeting; node = _network.Tree.Parent[node])
        {
            steps.Insert(top, (_network.SegmentAbove[node], _network.StationOf[_network.Tree.Parent[node]]));
        }

        return steps;
    }

    /// <summary>Steps that follow on in the tree, and differ, make a path. A spur stays a leg of its own.</summary>
    private Leg[] LegsOf(IEnumerable<(int Segment, int From)> steps)
    {
        List<Leg> legs = [];
        bool isAfterSpur = false;
        foreach ((int segment, int from) in steps)
        {
            Segment ends = Tree.Segments[segment];
            Leg step = from == ends.From ? new(ends.From, ends.To) : new(ends.To, ends.From);
            bool isSpur = ends.To >= _network.Stations.Count;
            if (legs.Count > 0 && legs[^1].To == step.From && !isSpur && !isAfterSpur)
            {
                legs[^1] = legs[^1] with { To = step.To };
            }
            else
            {
                legs.Add(step);
            }

            isAfterSpur = isSpur;
        }

        return [.. legs];
    }

    /// <summary>Threads that race to fill an entry fill it alike.</summary>
    private int[] ArrivalsFrom(int start) => _arrivals[start] ??= _search!.From(start, segment => _costs[segment]).Arrivals;

    /// <summary>The busiest segments go into the tree first, which keeps most routes to a few legs.</summary>
    private RoadNetwork SpanningTree()
    {
        int count = _network.Stations.Count;
        int[] uses = new int[_network.Segments.Count];
        for (int start = 0; start < count; start += 1 + (count / SampledStarts))
        {
            foreach ((int segment, _) in Enumerable.Range(0, count).SelectMany(station => Steps(station, start)))
            {
                uses[segment]++;
            }
        }

        int[] byUse = [.. Enumerable.Range(0, uses.Length).OrderByDescending(segment => uses[segment])];
        var sorted = new RoadNetwork(_network.Stations, Array.ConvertAll(byUse, segment => _network.Segments[segment]), allowsLoops: true);
        List<string> stations = [.. _network.Stations];
        Segment[] segments = [.. _network.Segments];
        foreach (int chord in sorted.Chords.Select(place => byUse[place]))
        {
            stations.Add(_network.Stations[segments[chord].To]);
            segments[chord] = segments[chord] with { To = stations.Count - 1 };
        }

        return new RoadNetwork(stations, segments, mostStations: int.MaxValue);
    }
}

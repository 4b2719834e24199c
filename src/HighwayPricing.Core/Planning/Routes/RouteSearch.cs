using HighwayPricing.Model;

namespace HighwayPricing.Planning;

/// <summary>
/// Dijkstra's search on a network with loops. Of two routes with the same length and stops, the winner is the one without the
/// segment that comes last by its stations' names, among the segments that they do not share. That is a strict order on sets
/// of segments. So each pair has one best route, the same both ways, and every part of it is a best route too.
/// </summary>
internal sealed class RouteSearch
{
    private readonly RoadNetwork _network;
    private readonly List<int>[] _touching;
    private readonly int[] _ranks;

    public RouteSearch(RoadNetwork network)
    {
        _network = network;
        _ranks = RanksOf(network);
        _touching = [.. network.Stations.Select(_ => new List<int>())];
        for (int segment = 0; segment < network.Segments.Count; segment++)
        {
            _touching[network.Segments[segment].From].Add(segment);
            _touching[network.Segments[segment].To].Add(segment);
        }
    }

    /// <summary>Each segment's place in the order of names. Saved solutions rest on it, so it must never change.</summary>
    public static int[] RanksOf(RoadNetwork network)
    {
        string[] keys = [.. network.Stations.Select(NameKeys.OfName)];
        string[] names = [.. network.Segments.Select(segment =>
            string.Join('\0', new[] { keys[segment.From], keys[segment.To] }.Order(StringComparer.Ordinal)))];
        int[] order = [.. Enumerable.Range(0, names.Length).OrderBy(segment => names[segment], StringComparer.Ordinal)];
        int[] ranks = new int[order.Length];
        for (int rank = 0; rank < order.Length; rank++)
        {
            ranks[order[rank]] = rank;
        }

        return ranks;
    }

    public int Across(int segment, int station) => _network.Segments[segment].From + _network.Segments[segment].To - station;

    /// <summary>For each station, the cost of its best route from a start, and that route's last segment (-1 where it has none).</summary>
    /// <param name="costOf">Two costs, of which the second breaks ties; null for a closed segment. Not both may be 0.</param>
    public (Cost?[] Costs, int[] Arrivals) From(int start, Func<int, Cost?> costOf)
    {
        var costs = new Cost?[_touching.Length];
        int[] arrivals = new int[_touching.Length];
        Array.Fill(arrivals, -1);
        var pending = new PriorityQueue<int, Cost>();
        pending.Enqueue(start, (costs[start] = default(Cost)).Value);
        while (pending.TryDequeue(out int station, out Cost reached))
        {
            foreach (int segment in reached == costs[station] ? _touching[station] : [])
            {
                if (costOf(segment) is not Cost step)
                {
                    continue;
                }

                int next = Across(segment, station);
                var cost = new Cost(reached.First + step.First, reached.Second + step.Second);
                int order = costs[next] is Cost known ? cost.CompareTo(known) : -1;
                if (order < 0)
                {
                    costs[next] = cost;
                    pending.Enqueue(next, cost);
                }

                if (order < 0 || (order == 0 && WinsTie(segment, next, arrivals)))
                {
                    arrivals[next] = segment;
                }
            }
        }

        return (costs, arrivals);
    }

    /// <summary>Tied routes have as many stops, so walking both back in step ends where they parted.</summary>
    private bool WinsTie(int segment, int end, int[] arrivals)
    {
        (int last, int rivalLast) = (_ranks[segment], _ranks[arrivals[end]]);
        (int station, int rival) = (Across(segment, end), Across(arrivals[end], end));
        while (station != rival)
        {
            (last, rivalLast) = (Math.Max(last, _ranks[arrivals[station]]), Math.Max(rivalLast, _ranks[arrivals[rival]]));
            (station, rival) = (Across(arrivals[station], station), Across(arrivals[rival], rival));
        }

        return last < rivalLast;
    }

    /// <summary>One of the two counts the stops.</summary>
    internal readonly record struct Cost(decimal First, decimal Second) : IComparable<Cost>
    {
        public int CompareTo(Cost other) => First != other.First ? First.CompareTo(other.First) : Second.CompareTo(other.Second);
    }
}

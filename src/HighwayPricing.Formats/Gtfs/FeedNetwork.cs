using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Gtfs;

/// <summary>Makes a network of a feed: a segment for each link that is no express, in order along the lines.</summary>
internal sealed class FeedNetwork
{
    private const int PartsToList = 6;
    private const int ExpressesToList = 200;

    private readonly FeedFiles _feed;
    private readonly FeedRoutes _routes;
    private readonly FeedStations _stations;
    private readonly FeedLinks _links;

    private FeedNetwork(FeedFiles feed)
    {
        if (Array.Find(["trips.txt", "stop_times.txt"], name => !feed.Has(name)) is string missing)
        {
            throw feed.Invalid($"it has no {missing}, which a network is made from.");
        }

        (_feed, _routes) = (feed, new FeedRoutes(feed));
        Dictionary<string, FeedStop> stops = FeedStop.ReadAll(feed);
        List<StopPattern> patterns = FeedTimetable.Read(feed, stops, _routes);
        _stations = new FeedStations(stops.Values, onlyServed: true, feed.Options);
        if (Names.Count > Limits.Stations)
        {
            throw new HighwayException("TooManyStations", FaultKind.LimitsExceeded, FormattableString.Invariant(
                $"The feed {feed.Source} has {Names.Count:N0} stations, and the limit is {Limits.Stations:N0}. ")
                + $"Keep some of its routes with -Line: {RoutesOf(Everywhere)}.");
        }

        if (Names.Count < 2)
        {
            throw new HighwayException("NetworkTooSmall", FaultKind.InvalidData,
                $"No trip of {feed.Source}{(_routes.AreFiltered ? " on the routes of -Line" : "")} runs between two stations.");
        }

        _links = new FeedLinks(patterns, Names.Count, feed.Options.Cancellation);
    }

    private IReadOnlyList<string> Names => _stations.Names.Names;

    private IEnumerable<int> Everywhere => Enumerable.Range(0, Names.Count);

    public static RoadNetwork Read(FeedFiles feed) => new FeedNetwork(feed).Build();

    private RoadNetwork Build()
    {
        int[] parts = KeepLinksThatConnect();
        RefuseGaps(parts);
        NoteExpresses();
        List<(int From, Link Link)> walk = Walk();
        int[] order = [.. walk.SelectMany(step => (int[])[step.From, step.Link.Beyond(step.From)]).Distinct()], numbers = new int[Names.Count];
        for (int number = 0; number < order.Length; number++)
        {
            numbers[order[number]] = number;
        }

        IEnumerable<Segment> segments = walk.Select(step =>
            new Segment(numbers[step.From], numbers[step.Link.Beyond(step.From)], Length: LengthOf(step.Link)));
        return NetworkReader.Join(_stations.Names.Pick(order), segments, _feed.Source, _feed.Options);
    }

    /// <summary>To the metre.</summary>
    private decimal? LengthOf(Link link)
    {
        double? straight = (_stations.PositionOf(link.First), _stations.PositionOf(link.Second)) is (Position first, Position second)
            ? first.KilometresTo(second)
            : null;
        return (link.Kilometres ?? straight) is double length ? Money.Trim(Math.Round((decimal)length, 3)) : null;
    }

    /// <summary>
    /// Trips can each skip a station of the next, all round, and some of those links must stay. Gives each station's connected
    /// part.
    /// </summary>
    private int[] KeepLinksThatConnect()
    {
        int[] parts = [.. Everywhere];
        int PartOf(int station)
        {
            while (parts[station] != station)
            {
                station = parts[station] = parts[parts[station]];
            }

            return station;
        }

        foreach (Link link in _links.All.OrderBy(link => link.Skipped is not null).ThenByDescending(link => link.Trips.Count))
        {
            (int first, int second) = (PartOf(link.First), PartOf(link.Second));
            link.Skipped = first == second ? link.Skipped : null;
            parts[first] = second;
        }

        return [.. Everywhere.Select(PartOf)];
    }

    private void RefuseGaps(int[] partOf)
    {
        int[][] parts = [.. Everywhere.GroupBy(station => partOf[station]).Select(part => part.ToArray()).OrderByDescending(part => part.Length)];
        if (parts.Length > 1)
        {
            IEnumerable<string> lines = parts.Take(PartsToList)
                .Select(part => $"\n  {part.Length} stations, such as {RowFaults.Quote(Names[part[0]])}, on the routes {RoutesOf(part)}");
            throw new HighwayException("NetworkGap", FaultKind.InvalidData,
                $"The network in {_feed.Source} has {parts.Length} parts that do not connect. Keep the routes of one with -Line, "
                + "or give the two halves of an interchange one name with -StationMap."
                + string.Concat(lines) + (parts.Length > PartsToList ? "\n  And more." : ""));
        }
    }

    /// <summary>The rule can drop a real track, such as the third side of a triangle, so the user can see what it drops.</summary>
    private void NoteExpresses()
    {
        Link[] expresses = [.. _links.All.Where(link => link.Skipped is not null)];
        if (expresses.Length > 0)
        {
            IEnumerable<string> lines = expresses.Take(ExpressesToList)
                .Select(link => $"\n  '{Names[link.First]}' to '{Names[link.Second]}', past '{Names[link.Skipped!.Value]}'");
            _feed.Options.Note?.Invoke($"In {_feed.Source}, these links are taken for expresses, and are no segments:"
                + string.Concat(lines) + (expresses.Length > ExpressesToList ? $"\n  And {expresses.Length - ExpressesToList} more." : ""));
        }
    }

    /// <summary>
    /// Depth first from a terminus, so that a line's segments are in order. Ties go by the order of stops.txt, and not of the
    /// trips.
    /// </summary>
    private List<(int From, Link Link)> Walk()
    {
        Link[][] touching = [.. Everywhere.Select(station =>
            _links.Touching[station].Where(link => link.Skipped is null).OrderByDescending(link => link.Beyond(station)).ToArray())];
        int start = Math.Max(0, Array.FindIndex(touching, links => links.Length == 1));
        var pending = new Stack<(int From, Link Link)>(touching[start].Select(link => (start, link)));
        HashSet<int> reached = [start];
        HashSet<Link> walked = [];
        List<(int From, Link Link)> walk = [];
        while (pending.TryPop(out (int From, Link Link) step))
        {
            if (walked.Add(step.Link))
            {
                walk.Add(step);
                int station = step.Link.Beyond(step.From);
                foreach (Link next in reached.Add(station) ? touching[station] : [])
                {
                    pending.Push((station, next));
                }
            }
        }

        return walk;
    }

    private string RoutesOf(IEnumerable<int> stations) =>
        _routes.List(stations.SelectMany(_stations.StopsOf).SelectMany(stop => stop.Routes).Distinct().Order(StringComparer.Ordinal));
}

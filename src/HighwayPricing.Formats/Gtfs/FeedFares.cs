using HighwayPricing.Formats.Rows;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Gtfs;

/// <summary>
/// A feed as a table of fares. A pair's fare is worked out when it is asked for, since a feed can have thousands of stops,
/// and trips that nobody makes need not have one clear fare.
/// </summary>
internal sealed class FeedFares
{
    private const string Legs = "its changes of route, since each leg is paid for";

    private readonly FeedFiles _feed;
    private readonly ILookup<(string Origin, string Destination), FareRule> _rules;
    private readonly FareChoice _choice;
    private readonly FareEnds _ends;
    private readonly Dictionary<(FareEnd, FareEnd), decimal?> _known = [];

    private FeedFares(FeedFiles feed)
    {
        _feed = feed;
        var routes = new FeedRoutes(feed);

        // The specification lets version 2 go first where a feed has both.
        FareRules rules = feed.Rows(FaresVersion2.LegRules, "fare_product_id").Any()
            ? FaresVersion2.Read(feed, routes)
            : FaresVersion1.Read(feed, routes);
        if (rules.All.Count == 0)
        {
            throw new HighwayException("MissingFare", FaultKind.InvalidData,
                $"The feed {feed.Source} has no fares: neither fare_attributes.txt nor {FaresVersion2.LegRules} has any. Give a table of them.");
        }

        Dictionary<string, FeedStop> stops = FeedStop.ReadAll(feed);
        IEnumerable<string> zones = rules.All.SelectMany(rule => (string[])[rule.Origin, rule.Destination]);
        feed.WarnOfSlips("zone", zones, stops.Values.SelectMany(rules.AsOrigin));
        bool hasTrips = FeedTimetable.Read(feed, stops, routes).Count > 0;
        _ends = new FareEnds(new FeedStations(stops.Values, onlyServed: routes.AreFiltered && hasTrips, feed.Options), rules);
        _choice = new FareChoice(rules.All, feed.Source, feed.Options);
        _rules = rules.All.Where(rule => rule.Routes?.Any(routes.Keeps) != false).ToLookup(rule => (rule.Origin, rule.Destination));
    }

    /// <summary>For looking fares up.</summary>
    public static PairTable Read(FeedFiles feed)
    {
        var fares = new FeedFares(feed);
        return new PairTable(feed.Source, fares._ends.Names, []) { ByRule = fares.Between };
    }

    /// <summary>With a pair for every two stations that have a fare, in the direction that the feed gives.</summary>
    public static PairTable List(FeedFiles feed)
    {
        var fares = new FeedFares(feed);
        int[] places = fares._ends.Listed;
        if (places.Length > Limits.Stations)
        {
            throw new HighwayException("TooManyStations", FaultKind.LimitsExceeded, FormattableString.Invariant(
                $"The feed {feed.Source} has {places.Length:N0} stations, and the limit is {Limits.Stations:N0}. ")
                + "Keep some of its routes with -Line.");
        }

        List<Rows.Pair> pairs = [];
        foreach (int from in places)
        {
            foreach (int to in places)
            {
                if (fares.Between(from, to) is decimal fare)
                {
                    pairs.Add(new Rows.Pair(from, to, fare, pairs.Count));
                }
            }
        }

        return pairs.Count > 0 ? new PairTable(feed.Source, fares._ends.Names, pairs) : throw new HighwayException(
            "MissingFare", FaultKind.InvalidData,
            $"No fare of {feed.Source} applies between two of its stations. Its rules name zones or routes that they lack.");
    }

    /// <summary>A trip from a station to itself has none.</summary>
    private decimal? Between(int from, int to)
    {
        _feed.Options.Cancellation.ThrowIfCancellationRequested();
        if (from == to)
        {
            return null;
        }

        lock (_known)
        {
            (FareEnd start, FareEnd end) = (_ends[from], _ends[to]);
            return _known.TryGetValue((start, end), out decimal? fare) ? fare : _known[(start, end)] = Choose(start, end, from, to);
        }
    }

    private decimal? Choose(FareEnd start, FareEnd end, int from, int to) =>
        _choice.Among(Applying(start, end), () => $"from '{_ends.Names.Names[from]}' to '{_ends.Names.Names[to]}'");

    private IEnumerable<FareRule> Applying(FareEnd start, FareEnd end)
    {
        List<FareRule> rules = [.. start.Origins.SelectMany(origin => end.Destinations.SelectMany(destination => _rules[(origin, destination)]))
            .Where(rule => rule.Passes is null || (rule.Passes.Overlaps(start.Origins) && rule.Passes.Overlaps(end.Destinations)))];

        // Of a station without trips, nothing tells which routes lead there.
        string[] direct = [.. start.Routes.Intersect(end.Routes)];
        if (direct.Length > 0 && rules.FindAll(rule => rule.Routes?.Overlaps(direct) != false) is [_, ..] withoutChange)
        {
            rules = withoutChange;
        }
        else if (start.Routes.Count > 0 && end.Routes.Count > 0)
        {
            rules = WithChanges(rules, start, end, needsChange: direct.Length == 0);
        }

        int highest = rules.Count == 0 ? 0 : rules.Max(rule => rule.Priority);
        return rules.Where(rule => rule.Priority == highest || !rules.Exists(other => other.Overrides(rule, direct)));
    }

    /// <summary>
    /// A rule for both ends is for the whole trip, on whichever route it is listed. Any other is for one leg, unless changes are
    /// free.
    /// </summary>
    private static List<FareRule> WithChanges(List<FareRule> rules, FareEnd start, FareEnd end, bool needsChange)
    {
        List<FareRule> onTheWay = rules.FindAll(rule =>
            rule.Routes is null || rule.Routes.Overlaps(start.Routes) || rule.Routes.Overlaps(end.Routes));
        List<FareRule> whole = onTheWay.FindAll(rule => rule.Origin.Length > 0 && rule.Destination.Length > 0);
        return whole.Count > 0 || !needsChange
            ? whole
            : onTheWay.ConvertAll(rule => rule.CoversChanges ? rule : rule with { Obstacle = rule.Obstacle ?? Legs });
    }
}

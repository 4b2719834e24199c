using HighwayPricing.Formats.Cells;

namespace HighwayPricing.Formats.Gtfs;

/// <summary>All that the fares from and to a place depend on.</summary>
internal sealed class FareEnd
{
    public FareEnd(IReadOnlyCollection<FeedStop> platforms, FareRules rules)
    {
        Origins = [.. platforms.SelectMany(rules.AsOrigin).Distinct()];
        Destinations = [.. platforms.SelectMany(rules.AsDestination).Distinct()];
        Routes = [.. platforms.SelectMany(stop => stop.Routes)];
        Key = string.Join('\n', [.. Origins, "\0", .. Destinations, "\0", .. Routes.Order(StringComparer.Ordinal)]);
    }

    public string[] Origins { get; }

    public string[] Destinations { get; }

    public HashSet<string> Routes { get; }

    public string Key { get; }
}

/// <summary>
/// The places that a feed has fares between. They are its stations, and also each side of a station on the boundary of two
/// zones, such as the stops across a road. The ids and codes of those stops then stand for their own side.
/// </summary>
internal sealed class FareEnds
{
    private readonly List<FareEnd> _ends = [];
    private readonly HashSet<int> _onBoundary = [];

    // Places with the same zones and routes share one end, and so their fares.
    private readonly Dictionary<string, FareEnd> _shared = [];

    public FareEnds(FeedStations stations, FareRules rules)
    {
        Names = NameList.Of(stations.Names.Names);
        int count = Names.Names.Count;
        IGrouping<string, FeedStop>[][] sides = [.. Enumerable.Range(0, count).Select(station =>
            stations.PlatformsOf(station).GroupBy(stop => string.Join('\n', rules.AsOrigin(stop).Order(StringComparer.Ordinal))).ToArray())];
        for (int station = 0; station < count; station++)
        {
            Add(new FareEnd(stations.PlatformsOf(station), rules));
        }

        // Some feeds give each platform a zone of its own, and those are no boundaries.
        HashSet<string> wide =
            [.. sides.SelectMany(own => own).GroupBy(side => side.Key).Where(zone => zone.Count() > 1).Select(zone => zone.Key)];
        Dictionary<(int Station, string Text), int> moved = [];
        for (int station = 0; station < count; station++)
        {
            foreach (IGrouping<string, FeedStop> side in sides[station].Count(each => wide.Contains(each.Key)) > 1 ? sides[station] : [])
            {
                string name = $"{Names.Names[station]} ({side.First().Id})";
                int place = Names.Add(name, name);
                if (place == _ends.Count)
                {
                    _onBoundary.Add(station);
                    Add(new FareEnd([.. side], rules));
                    side.SelectMany(stop => (string[])[stop.Id, stop.Code]).ToList().ForEach(text => moved[(station, text)] = place);
                }
            }
        }

        for (int index = 0; index < Names.Aliases.Count; index++)
        {
            Alias alias = Names.Aliases[index];
            Names.Aliases[index] = alias with { Station = moved.GetValueOrDefault((alias.Station, alias.Text), alias.Station) };
        }
    }

    public NameList Names { get; }

    /// <summary>With the sides of a station on a boundary in its place.</summary>
    public int[] Listed => [.. Enumerable.Range(0, _ends.Count).Where(place => !_onBoundary.Contains(place))];

    public FareEnd this[int place] => _ends[place];

    private void Add(FareEnd end) => _ends.Add(_shared.TryAdd(end.Key, end) ? end : _shared[end.Key]);
}

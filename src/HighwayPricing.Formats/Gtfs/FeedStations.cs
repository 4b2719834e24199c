using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Text;

namespace HighwayPricing.Formats.Gtfs;

/// <summary>Makes stations of a feed's stops: those with one parent, and those that share a name and stand together.</summary>
internal sealed class FeedStations
{
    // Stops of one name that are further apart are different places, such as the High Street of two towns.
    private const double WidestStationInKilometres = 1;

    private readonly List<List<FeedStop>> _stops = [];

    /// <param name="onlyServed">Whether to leave out the stations at which no kept route calls.</param>
    public FeedStations(IEnumerable<FeedStop> stops, bool onlyServed, ReadOptions options)
    {
        Names = new NameList { IsLimited = false, Map = options.StationMap };
        IEnumerable<Place> families = stops.GroupBy(Head).Where(family => !family.Key.IsAccess)
            .Select(family => new Place(family.Key, [.. family]));
        List<string> told = [];
        foreach (IGrouping<string, Place> namesakes in families.GroupBy(place => PlainText.NameKey(place.Head.Name)))
        {
            List<Place> places = Gather(namesakes, options.Cancellation).FindAll(place => !onlyServed || place.IsServed);
            Place? plain = places.Count == 1 ? places[0] : places.FindAll(place => place.IsServed) is [Place only] ? only : null;
            foreach (Place place in places)
            {
                string name = place == plain ? place.Head.Name : $"{place.Head.Name} ({place.Head.Id})";
                told.AddRange(place != plain && place.IsServed ? [name] : []);
                Add(name, place);
            }
        }

        if (told.Count > 0)
        {
            options.Note?.Invoke($"Stations that share a name get their id after it: {RowFaults.Quote(told)}. -StationMap can make one of two.");
        }
    }

    /// <summary>With each stop's id, code and own name as aliases.</summary>
    public NameList Names { get; }

    public IReadOnlyList<FeedStop> StopsOf(int station) => _stops[station];

    /// <summary>The stops at which a kept route calls, or else all.</summary>
    public List<FeedStop> PlatformsOf(int station) =>
        _stops[station].FindAll(stop => stop.Routes.Count > 0) is [_, ..] served ? served : _stops[station];

    /// <summary>The middle of its platforms; null where the feed does not say.</summary>
    public Position? PositionOf(int station)
    {
        Position[] known = [.. PlatformsOf(station).Select(stop => stop.Position ?? stop.Parent?.Position).OfType<Position>()];
        return known.Length == 0 ? null : new Position(known.Average(each => each.Latitude), known.Average(each => each.Longitude));
    }

    /// <summary>A boarding area's parent is a platform, whose parent is a station.</summary>
    private static FeedStop Head(FeedStop stop) => stop.Parent?.Parent ?? stop.Parent ?? stop;

    /// <summary>The feed's word that two parents are two stations stands, however near they are.</summary>
    private static List<Place> Gather(IEnumerable<Place> namesakes, CancellationToken cancellation)
    {
        List<Place> places = [];
        foreach (Place place in namesakes.OrderByDescending(place => place.Head.IsParent))
        {
            cancellation.ThrowIfCancellationRequested();
            Place? nearest = place.Head.IsParent ? null : places.MinBy(place.KilometresTo);
            if (nearest is not null && place.KilometresTo(nearest) <= WidestStationInKilometres)
            {
                nearest.Stops.AddRange(place.Stops);
            }
            else
            {
                places.Add(place);
            }
        }

        return places;
    }

    private void Add(string name, Place place)
    {
        int station = Names.Add(name, name);
        if (station == _stops.Count)
        {
            _stops.Add([]);
        }

        foreach (FeedStop stop in place.Stops)
        {
            stop.Station = station;
            if (!stop.IsAccess)
            {
                _stops[station].Add(stop);
                Alias[] aliases = [new(station, stop.Id, AliasKind.Id), new(station, stop.Code, AliasKind.Code),
                    new(station, stop.Name, AliasKind.Spelling)];
                Names.Aliases.AddRange(aliases.Where(alias =>
                    alias.Text.Length > 0 && (alias.Kind != AliasKind.Spelling || alias.Text != Names.Names[station])));
            }
        }
    }

    private sealed class Place(FeedStop head, List<FeedStop> stops)
    {
        public FeedStop Head => head;

        public List<FeedStop> Stops => stops;

        public bool IsServed => stops.Exists(stop => stop.Routes.Count > 0);

        /// <summary>Without coordinates, nothing speaks against the name.</summary>
        public double KilometresTo(Place other) =>
            head.Position is Position here && other.Head.Position is Position there ? here.KilometresTo(there) : 0;
    }
}

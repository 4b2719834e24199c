using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Gtfs;

/// <summary>A place on the earth, in degrees.</summary>
internal readonly record struct Position(double Latitude, double Longitude)
{
    private const double EarthRadius = 6371.0088;

    /// <summary>Along a great circle, by the haversine formula.</summary>
    public double KilometresTo(Position other)
    {
        static double Haversine(double degrees) => Math.Pow(Math.Sin(double.DegreesToRadians(degrees) / 2), 2);

        double narrowing = Math.Cos(double.DegreesToRadians(Latitude)) * Math.Cos(double.DegreesToRadians(other.Latitude));
        double angle = Haversine(other.Latitude - Latitude) + (narrowing * Haversine(other.Longitude - Longitude));
        return 2 * EarthRadius * Math.Asin(Math.Sqrt(Math.Min(1, angle)));
    }
}

/// <summary>A row of stops.txt: a stop or platform, or the station that is the parent of some.</summary>
internal sealed class FeedStop
{
    private readonly string _parentId;

    private FeedStop(FeedTable row)
    {
        (Id, Code, Zone, _parentId) = (row.Required("stop_id"), row["stop_code"], row["zone_id"], row["parent_station"]);
        Name = row["stop_name"] is { Length: > 0 } name ? name : Id;
        IsParent = row["location_type"] == "1";
        IsAccess = row["location_type"] is "2" or "3" or "4";
        if (Name.Contains('\uFFFD'))
        {
            throw row.Fault("stop_name", "has garbled letters. Save the file as UTF-8.");
        }

        // Some programs write 0, 0 for a place that they do not know.
        (decimal? latitude, decimal? longitude) = (row.Number("stop_lat", isSmall: true), row.Number("stop_lon", isSmall: true));
        if (Math.Abs(latitude ?? 0) > 90 || Math.Abs(longitude ?? 0) > 360)
        {
            throw row.Fault(Math.Abs(latitude ?? 0) > 90 ? "stop_lat" : "stop_lon", "is not in degrees.");
        }

        Position = latitude is null || longitude is null ? null : new Position((double)latitude, (double)longitude);
    }

    public string Id { get; }

    public string Code { get; }

    public string Name { get; }

    /// <summary>For fares of version 1.</summary>
    public string Zone { get; }

    public Position? Position { get; private set; }

    public bool IsParent { get; private set; }

    /// <summary>An entrance, a passage or a part of a platform, at which no vehicle calls.</summary>
    public bool IsAccess { get; }

    public FeedStop? Parent { get; private set; }

    /// <summary>The ids of the kept routes that call here.</summary>
    public HashSet<string> Routes { get; } = [];

    /// <summary>Its number among the feed's stations, or -1.</summary>
    public int Station { get; set; } = -1;

    /// <summary>By id, in the file's order.</summary>
    public static Dictionary<string, FeedStop> ReadAll(FeedFiles feed)
    {
        Dictionary<string, FeedStop> stops = [];
        foreach (FeedTable row in feed.Rows("stops.txt", "stop_id"))
        {
            var stop = new FeedStop(row);
            if (!stops.TryAdd(stop.Id, stop) && PlainText.NameKey(stops[stop.Id].Name) != PlainText.NameKey(stop.Name))
            {
                throw row.Fault("stop_id", $"is also the id of '{stops[stop.Id].Name}'.");
            }

            if (stops.Count > Limits.Rows)
            {
                throw FeedTimetable.TooManyRows(feed, "stops");
            }
        }

        bool usesZeroForNone = stops.Values.Count(stop => stop.Position == new Position(0, 0)) > 1
            || stops.Values.All(stop => stop.Position is not Position known || known == default || known.KilometresTo(default) > 500);
        foreach (FeedStop stop in stops.Values)
        {
            stop.Position = usesZeroForNone && stop.Position == new Position(0, 0) ? null : stop.Position;
            stop.Parent = stop._parentId == stop.Id ? null : stops.GetValueOrDefault(stop._parentId);
            if (stop is { Parent: FeedStop parent, IsAccess: false })
            {
                parent.IsParent = true;
            }
        }

        return stops;
    }
}

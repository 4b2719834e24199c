using System.Globalization;
using HighwayPricing.Formats.Cells;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Gtfs;

/// <summary>The stops that some trips of a route call at, in order.</summary>
/// <param name="Distances">How far along the way each is, in the feed's own unit. Not a number where it does not say.</param>
internal sealed record StopPattern(string Route, FeedStop[] Stops, float[] Distances);

/// <summary>Reads trips.txt and stop_times.txt, and keeps only the distinct patterns of stops. The rows may be in any order.</summary>
internal static class FeedTimetable
{
    /// <summary>Also notes at each stop the routes that call there.</summary>
    public static List<StopPattern> Read(FeedFiles feed, Dictionary<string, FeedStop> stops, FeedRoutes routes)
    {
        Dictionary<string, Trip> trips = ReadTrips(feed, routes);
        Chunks<Call> calls = ReadCalls(feed, trips, stops);
        HashSet<StopPattern> patterns = new(EqualityComparer<StopPattern>.Create(
            (first, second) => first!.Route == second!.Route && first.Stops.AsSpan().SequenceEqual(second.Stops),
            pattern => pattern.Stops.Aggregate(0, (hash, stop) => HashCode.Combine(hash, stop))));
        List<Call> own = [];
        foreach (Trip trip in trips.Values.Where(trip => trip.LastCall >= 0))
        {
            feed.Options.Cancellation.ThrowIfCancellationRequested();
            own.Clear();
            for (int call = trip.LastCall; call >= 0; call = calls[call].Earlier)
            {
                own.Add(calls[call]);
            }

            own.Sort((first, second) => (first.Sequence, first.Earlier).CompareTo((second.Sequence, second.Earlier)));
            if (patterns.Add(new StopPattern(trip.Route, [.. own.Select(call => call.Stop)], [.. own.Select(call => call.Distance)])))
            {
                own.ForEach(call => call.Stop.Routes.Add(trip.Route));
            }
        }

        return [.. patterns];
    }

    public static HighwayException TooManyRows(FeedFiles feed, string rows) => new("TooManyRows", FaultKind.LimitsExceeded,
        FormattableString.Invariant($"The feed {feed.Source} has more than {Limits.Rows:N0} {rows}, which is the limit."));

    private static Dictionary<string, Trip> ReadTrips(FeedFiles feed, FeedRoutes routes)
    {
        Dictionary<string, Trip> trips = [];
        foreach (FeedTable row in feed.Rows("trips.txt", "route_id", "trip_id"))
        {
            string route = row.Required("route_id");
            trips[row.Required("trip_id")] = new Trip(route, routes.Keeps(route));
            if (trips.Count > Limits.Rows)
            {
                throw TooManyRows(feed, "trips");
            }
        }

        return trips;
    }

    private static Chunks<Call> ReadCalls(FeedFiles feed, Dictionary<string, Trip> trips, Dictionary<string, FeedStop> stops)
    {
        var calls = new Chunks<Call>();
        (string? tripId, Trip? trip) = (null, null);
        (int Trip, int Stop, int Sequence, int Distance)? known = null;
        foreach (FeedTable row in feed.Rows("stop_times.txt", "trip_id", "stop_id", "stop_sequence"))
        {
            var places = known ??= (
                row.PlaceOf("trip_id"), row.PlaceOf("stop_id"), row.PlaceOf("stop_sequence"), row.PlaceOf("shape_dist_traveled"));
            if (tripId is null || !row.Cell(places.Trip).SequenceEqual(tripId))
            {
                tripId = row.TextAt(places.Trip);
                if (!trips.TryGetValue(tripId, out trip))
                {
                    feed.WarnOnce("trips",
                        $"In {feed.Source}, stop times are left out whose trip is not in trips.txt, such as {RowFaults.Quote(tripId)}.");
                }
            }

            // A service on demand calls at an area, and has no stop there.
            if (trip is not { IsKept: true } || row.Cell(places.Stop).IsEmpty)
            {
                continue;
            }

            FeedStop stop = stops.GetValueOrDefault(row.TextAt(places.Stop)) ?? throw row.Fault("stop_id", "is not in stops.txt.");
            long sequence = long.TryParse(row.Cell(places.Sequence), CultureInfo.InvariantCulture, out long whole) ? whole
                : (long)(row.Number("stop_sequence") ?? throw row.Fault("stop_sequence", "is empty."));
            float distance = NumberText.TryParse(row.Cell(places.Distance), out NumberText along) ? (float)along.Value : float.NaN;
            calls.Add(new Call(stop, sequence, distance, trip.LastCall));
            trip.LastCall = calls.Count - 1;
        }

        return calls;
    }

    /// <param name="Earlier">The number of the call that was read before it for the same trip, or -1.</param>
    private readonly record struct Call(FeedStop Stop, long Sequence, float Distance, int Earlier);

    private sealed record Trip(string Route, bool IsKept)
    {
        public int LastCall { get; set; } = -1;
    }
}

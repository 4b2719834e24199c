namespace HighwayPricing.Formats.Gtfs;

/// <summary>Two stations at which some trip calls one after the other.</summary>
internal sealed class Link(int first, int second)
{
    public int First => first;

    public int Second => second;

    /// <summary>The stations of each trip that has it.</summary>
    public List<int[]> Trips { get; } = [];

    /// <summary>The least that the feed states; null where it states none.</summary>
    public double? Kilometres { get; set; }

    /// <summary>Where the link is an express: a station that it passes without stopping.</summary>
    public int? Skipped { get; set; }

    public int Beyond(int station) => first + second - station;
}

/// <summary>Finds the links between a feed's stations, and which of them only skip stations of a slower trip.</summary>
internal sealed class FeedLinks
{
    // The way is at least as long as the straight lines between its stops, but for rounding, and seldom half as long again.
    private const double LeastDetour = 0.95;
    private const double MostDetour = 1.5;

    // Kilometres, metres, miles and feet. The specification leaves the unit of distances open.
    private static readonly double[] KilometresPerUnit = [1, 0.001, 1.609344, 0.0003048];

    private readonly Dictionary<(int, int), Link> _links = [];

    public FeedLinks(List<StopPattern> patterns, int stations, CancellationToken cancellation)
    {
        Touching = [.. Enumerable.Range(0, stations).Select(_ => new List<Link>())];
        List<int[]> trips = [];
        foreach (StopPattern pattern in patterns)
        {
            cancellation.ThrowIfCancellationRequested();
            trips.Add(Add(pattern));
        }

        int[] lastCall = [.. Enumerable.Repeat(-1, stations)];
        foreach (int[] trip in trips)
        {
            cancellation.ThrowIfCancellationRequested();
            MarkExpresses(trip, lastCall);
        }
    }

    public IEnumerable<Link> All => _links.Values;

    /// <summary>For each station, its links.</summary>
    public List<Link>[] Touching { get; }

    /// <summary>The unit that makes a trip's stated length fit its coordinates. Null if none does.</summary>
    private static double? UnitOf(StopPattern pattern)
    {
        double stated = pattern.Distances[^1] - pattern.Distances[0];
        if (!(stated > 0) || Array.Exists(pattern.Stops, stop => stop.Position is null))
        {
            return null;
        }

        double straight = pattern.Stops.Zip(pattern.Stops.Skip(1)).Sum(step =>
            step.First.Position!.Value.KilometresTo(step.Second.Position!.Value));
        return Array.FindAll(KilometresPerUnit, unit => unit * stated / straight is >= LeastDetour and <= MostDetour) is [double only]
            ? only
            : null;
    }

    private int[] Add(StopPattern pattern)
    {
        int[] trip = Array.ConvertAll(pattern.Stops, stop => stop.Station);
        double? unit = UnitOf(pattern);
        for (int call = 1; call < trip.Length; call++)
        {
            (int first, int second) = (Math.Min(trip[call - 1], trip[call]), Math.Max(trip[call - 1], trip[call]));
            if (first == second || first < 0)
            {
                continue;
            }

            if (!_links.TryGetValue((first, second), out Link? link))
            {
                _links[(first, second)] = link = new Link(first, second);
                Touching[first].Add(link);
                Touching[second].Add(link);
            }

            link.Trips.Add(trip);
            if (unit * (pattern.Distances[call] - pattern.Distances[call - 1]) is double length and > 0)
            {
                link.Kilometres = Math.Min(length, link.Kilometres ?? length);
            }
        }

        return Array.FindAll(trip, station => station >= 0);
    }

    /// <summary>Marks each link whose ends this trip joins by way of other stations.</summary>
    /// <param name="lastCall">Room for each station's latest place in the trip. All -1 before and after.</param>
    private void MarkExpresses(int[] trip, int[] lastCall)
    {
        for (int call = 0; call < trip.Length; call++)
        {
            int station = trip[call];
            foreach (Link link in Touching[station])
            {
                int start = lastCall[link.Beyond(station)];
                if (link.Skipped is null && start > lastCall[station] && call > start + 1)
                {
                    link.Skipped = Skipped(link, trip[(start + 1)..call]);
                }
            }

            lastCall[station] = call;
        }

        Array.ForEach(trip, station => lastCall[station] = -1);
    }

    /// <summary>A trip that serves those stations too skips nothing: they are the other way round its loop.</summary>
    private static int? Skipped(Link link, int[] between) => link.Trips.Exists(own => Array.TrueForAll(between, own.Contains))
        ? null
        : Array.Find(between, station => !link.Trips[0].Contains(station));
}

namespace HighwayPricing.Formats.Gtfs;

/// <summary>A price that a feed offers.</summary>
/// <param name="Ids">
/// In version 1, its own. In version 2, those of its product, rider category, medium and time frame, which may be empty.
/// </param>
internal sealed record FeedFare(string[] Ids, decimal Price, string Currency)
{
    public string Label => string.Join('/', Ids.Where(id => id.Length > 0));
}

/// <summary>When some fares apply, in terms that serve both versions of GTFS fares.</summary>
/// <param name="Origin">A zone or an area; empty for a rule that names none.</param>
internal sealed record FareRule(string Origin, string Destination, FeedFare[] Fares)
{
    /// <summary>Null for all.</summary>
    public HashSet<string>? Routes { get; init; }

    /// <summary>The id of its time frames; empty for any time.</summary>
    public string Time { get; init; } = "";

    public int Priority { get; init; }

    /// <summary>Whether one fare pays for a trip with changes. A rule that names both ends is taken to.</summary>
    public bool CoversChanges { get; init; }

    /// <summary>The zones that the trip must pass through, its ends among them; null for any.</summary>
    public HashSet<string>? Passes { get; init; }

    /// <summary>What else it depends on that no table of fares can hold, in words.</summary>
    public string? Obstacle { get; init; }

    /// <summary>Whether it applies wherever the other does, and ranks above it.</summary>
    public bool Overrides(FareRule other, IEnumerable<string> routes) => Priority > other.Priority && (Time.Length == 0 || Time == other.Time)
        && (Routes is null || Routes == other.Routes
            || (routes.Any() && routes.All(route => Routes.Contains(route) || other.Routes?.Contains(route) == false)));
}

/// <summary>A feed's rules for fares, and what a stop is called in them. The empty name stands for the rules that name no zone.</summary>
internal sealed record FareRules(
    List<FareRule> All, Func<FeedStop, IEnumerable<string>> AsOrigin, Func<FeedStop, IEnumerable<string>> AsDestination);

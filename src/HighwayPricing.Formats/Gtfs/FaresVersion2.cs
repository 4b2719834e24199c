using HighwayPricing.Model;

namespace HighwayPricing.Formats.Gtfs;

/// <summary>Reads fare_leg_rules.txt and the files that it refers to, in which fares go by areas, networks and time frames.</summary>
internal sealed class FaresVersion2
{
    public const string LegRules = "fare_leg_rules.txt";

    // Columns of proposals that some feeds use already.
    private static readonly (string Column, string Meaning)[] Obstacles =
    [
        ("contains_area_id", "the areas that it passes through"),
        ("contains_area_set_id", "the areas that it passes through"),
        ("contains_exactly_area_set_id", "the areas that it passes through"),
        ("min_distance", "the distance travelled"),
        ("max_distance", "the distance travelled"),
    ];

    private readonly FeedFiles _feed;
    private readonly ILookup<string, FeedFare> _products;
    private readonly ILookup<string, string> _areas;
    private readonly HashSet<(string From, string To)> _freeChanges;
    private readonly HashSet<string> _joinedNetworks;
    private bool _hasPriorities;

    private FaresVersion2(FeedFiles feed)
    {
        _feed = feed;
        _products = feed.Rows("fare_products.txt", "fare_product_id", "amount").Select(ProductOf).ToLookup(product => product.Ids[0]);
        _areas = feed.Rows("stop_areas.txt", "area_id", "stop_id").ToLookup(row => row["stop_id"], row => row["area_id"]);
        _joinedNetworks = [.. feed.Rows("fare_leg_join_rules.txt", "from_network_id").Select(row => row["from_network_id"])];

        // Under type 0, a trip pays for its first leg and for each change.
        _freeChanges = [.. feed.Rows("fare_transfer_rules.txt", "fare_transfer_type")
            .Where(row => row["fare_transfer_type"] == "0" && _products[row["fare_product_id"]].All(product => product.Price == 0))
            .Select(row => (row["from_leg_group_id"], row["to_leg_group_id"]))];
    }

    public static FareRules Read(FeedFiles feed, FeedRoutes routes) => new FaresVersion2(feed).Read(routes);

    private static FeedFare ProductOf(FeedTable row) => new(
        [row.Required("fare_product_id"), row["rider_category_id"], row["fare_media_id"]],
        row.Number("amount") ?? throw row.Fault("amount", "is empty."),
        row["currency"]);

    private FareRules Read(FeedRoutes routes)
    {
        List<(string Network, FareRule Rule)> legs = [];
        foreach (FeedTable row in _feed.Rows(LegRules, "fare_product_id"))
        {
            legs.Add(legs.Count < Limits.Rows ? (row["network_id"], RuleOf(row)) : throw FeedTimetable.TooManyRows(_feed, "rules for fares"));
        }

        _feed.WarnOfSlips("network", legs.Select(leg => leg.Network), routes.All.Select(route => route.Network));

        // With a column of priorities, an empty cell means any. Without, it means those that no rule names.
        HashSet<string> Named(IEnumerable<string> cells) => _hasPriorities ? [] : [.. cells.Where(cell => cell.Length > 0)];

        HashSet<string> networks = Named(legs.Select(leg => leg.Network));
        HashSet<string>? RoutesOf(string network) => network.Length == 0 && networks.Count == 0 ? null
            : [.. routes.All.Where(route => network.Length == 0 ? !networks.Contains(route.Network) : route.Network == network)
                .Select(route => route.Id)];

        var byNetwork = legs.Select(leg => leg.Network).Distinct().ToDictionary(network => network, RoutesOf);
        HashSet<string> origins = Named(legs.Select(leg => leg.Rule.Origin)), destinations = Named(legs.Select(leg => leg.Rule.Destination));
        return new FareRules(
            legs.ConvertAll(leg => leg.Rule with { Routes = byNetwork[leg.Network] }),
            AsOrigin: stop => AreasOf(stop, origins),
            AsDestination: stop => AreasOf(stop, destinations));
    }

    private FareRule RuleOf(FeedTable row)
    {
        _hasPriorities = row.PlaceOf("rule_priority") >= 0;
        (string origin, string destination, string group) = (row["from_area_id"], row["to_area_id"], row["leg_group_id"]);
        string[] frames = [row["from_timeframe_group_id"], row["to_timeframe_group_id"]];
        string time = string.Join('-', frames.Where(id => id.Length > 0).Distinct());
        FeedFare[] fares = [.. _products[row["fare_product_id"]].Select(product => product with { Ids = [.. product.Ids, time] })];
        if (fares.Length == 0 || Array.Exists(fares, fare => fare.Price < 0))
        {
            throw row.Fault("fare_product_id", fares.Length == 0
                ? "is not in fare_products.txt."
                : "has a negative amount, which no trip can cost.");
        }

        // Without priorities, a rule that names both areas goes before the others.
        int byExactness = origin.Length > 0 && destination.Length > 0 ? 1 : 0;
        return new FareRule(origin, destination, fares)
        {
            Time = time,
            Priority = _hasPriorities ? (int)Math.Clamp(row.Number("rule_priority") ?? 0, 0, int.MaxValue) : byExactness,
            CoversChanges = _joinedNetworks.Contains(row["network_id"])
                || _freeChanges.Overlaps([(group, group), (group, ""), ("", group), ("", "")]),
            Obstacle = Array.Find(Obstacles, obstacle => row[obstacle.Column].Length > 0).Meaning,
        };
    }

    /// <summary>A platform is in the areas of its station, unless it has its own.</summary>
    private IEnumerable<string> AreasOf(FeedStop stop, HashSet<string> named)
    {
        IEnumerable<string> areas = _areas.Contains(stop.Id) || stop.Parent is null ? _areas[stop.Id] : _areas[stop.Parent.Id];
        return areas.Any() && areas.All(named.Contains) ? areas : areas.Append("");
    }
}

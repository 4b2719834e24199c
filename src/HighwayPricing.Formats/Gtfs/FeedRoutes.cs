using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Gtfs;

/// <param name="Network">For fares of version 2.</param>
internal sealed record FeedRoute(string Id, string ShortName, string LongName, string Agency, string Network)
{
    /// <summary>As messages list it.</summary>
    public string Label => string.Join(": ", new[] { Id, ShortName, LongName }.Where(part => part.Length > 0).Distinct());
}

/// <summary>A feed's routes, and which of them -Line keeps.</summary>
internal sealed class FeedRoutes
{
    private const int MostListed = 30;

    private readonly Dictionary<string, FeedRoute> _byId = [];
    private readonly HashSet<string>? _kept;

    public FeedRoutes(FeedFiles feed)
    {
        Dictionary<string, string> networks = [];
        foreach (FeedTable row in feed.Rows("route_networks.txt", "network_id", "route_id"))
        {
            networks[row["route_id"]] = row["network_id"];
        }

        foreach (FeedTable row in feed.Rows("routes.txt", "route_id"))
        {
            string id = row.Required("route_id");
            string network = networks.GetValueOrDefault(id) ?? row["network_id"];
            _byId[id] = new FeedRoute(id, row["route_short_name"], row["route_long_name"], row["agency_id"], network);
        }

        ReadOptions options = feed.Options;
        foreach (string line in options.Lines)
        {
            Predicate<string> matches = options.Matcher(line);
            string[] matching =
                [.. All.Where(route => matches(route.Id) || matches(route.ShortName) || matches(route.LongName)).Select(route => route.Id)];
            (_kept ??= []).UnionWith(matching.Length > 0 ? matching : throw new HighwayException(
                "LineNotFound", FaultKind.NotFound,
                $"-Line {RowFaults.Quote(line)} matches no route of {feed.Source}. Its routes are {List(_byId.Keys)}."));
        }

        if (_kept is not null)
        {
            options.Note?.Invoke($"Of the {_byId.Count} routes of {feed.Source}, -Line keeps {List(_kept)}.");
        }
    }

    public IEnumerable<FeedRoute> All => _byId.Values;

    public bool AreFiltered => _kept is not null;

    public bool Keeps(string id) => _kept?.Contains(id) != false;

    public string List(IEnumerable<string> ids) => RowFaults.Quote(ids.Select(id => _byId.GetValueOrDefault(id)?.Label ?? id), MostListed);
}

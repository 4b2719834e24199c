using HighwayPricing.Model;

namespace HighwayPricing.Formats.Gtfs;

/// <summary>Reads fare_attributes.txt and fare_rules.txt, in which fares go by the zones of stops.</summary>
internal static class FaresVersion1
{
    public static FareRules Read(FeedFiles feed, FeedRoutes routes)
    {
        Dictionary<string, FareRule> fares = ReadAttributes(feed, routes);
        Dictionary<string, HashSet<string>> single = [];
        Dictionary<(string Fare, string Route, string Origin, string Destination, bool Passes), FareRule> rules = [];
        foreach (FeedTable row in feed.Rows("fare_rules.txt", "fare_id"))
        {
            (string id, string route, string passed) = (row["fare_id"], row["route_id"], row["contains_id"]);
            FareRule fare = fares.GetValueOrDefault(id) ?? throw row.Fault("fare_id", "is not in fare_attributes.txt.");
            var key = (id, route, Origin: row["origin_id"], Destination: row["destination_id"], passed.Length > 0);
            if (route.Length > 0)
            {
                single.TryAdd(route, [route]);
            }

            // The zones to pass through are listed one to a row.
            rules.TryAdd(key, fare with
            {
                Origin = key.Origin,
                Destination = key.Destination,
                Routes = route.Length > 0 ? single[route] : fare.Routes,
                Passes = passed.Length > 0 ? [] : null,
                Obstacle = passed.Length > 0 ? "the zones that it passes through" : null,
            });
            rules[key].Passes?.Add(passed);
            if (rules.Count > Limits.Rows)
            {
                throw FeedTimetable.TooManyRows(feed, "rules for fares");
            }
        }

        feed.WarnOfSlips("route", single.Keys, routes.All.Select(route => route.Id));
        HashSet<string> ruled = [.. rules.Keys.Select(key => key.Fare)];
        IEnumerable<FareRule> flat = fares.Where(fare => !ruled.Contains(fare.Key)).Select(fare => fare.Value);
        return new FareRules([.. rules.Values, .. WhereNoRuleIs(flat, [.. rules.Values], routes)], ZonesOf, ZonesOf);
    }

    private static string[] ZonesOf(FeedStop stop) => [stop.Zone.Length > 0 ? stop.Zone : stop.Parent?.Zone ?? "", ""];

    /// <summary>Each fare as a rule that holds on all the routes of its agency.</summary>
    private static Dictionary<string, FareRule> ReadAttributes(FeedFiles feed, FeedRoutes routes)
    {
        var byAgency = routes.All.GroupBy(route => route.Agency).ToDictionary(own => own.Key, own => own.Select(route => route.Id).ToHashSet());
        Dictionary<string, FareRule> fares = [];
        foreach (FeedTable row in feed.Rows("fare_attributes.txt", "fare_id", "price"))
        {
            string id = row.Required("fare_id"), agency = row["agency_id"];
            decimal price = row.Number("price") is decimal given and >= 0 ? given : throw row.Fault("price", "is no price.");
            var fare = new FareRule("", "", [new FeedFare([id], price, row["currency_type"])])
            {
                Routes = byAgency.Count > 1 && agency.Length > 0 ? byAgency.GetValueOrDefault(agency, []) : null,
                CoversChanges = row["transfers"] != "0",
            };
            if (!fares.TryAdd(id, fare) && fares[id].Fares[0].Price != price)
            {
                throw row.Fault("fare_id", "is there twice, with different prices.");
            }
        }

        return fares;
    }

    /// <summary>
    /// A fare without rules is a flat fare. Beside fares with rules it is more often left over, so it holds only on routes that
    /// have none.
    /// </summary>
    private static IEnumerable<FareRule> WhereNoRuleIs(IEnumerable<FareRule> flat, FareRule[] rules, FeedRoutes routes)
    {
        if (rules.Length == 0)
        {
            return flat;
        }

        HashSet<string> open = [.. routes.All.Select(route => route.Id)];
        foreach (HashSet<string>? covered in rules.Select(rule => rule.Routes).Distinct())
        {
            open.RemoveWhere(route => covered?.Contains(route) != false);
        }

        return flat.Select(fare => fare with { Routes = [.. open.Where(route => fare.Routes?.Contains(route) != false)] })
            .Where(fare => fare.Routes!.Count > 0);
    }
}

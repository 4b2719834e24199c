using HighwayPricing.Model;
using HighwayPricing.Planning;

namespace HighwayPricing.Results;

/// <summary>The rows of one trip that pay alike under two tariffs, added up.</summary>
internal readonly record struct TripChange(int From, int To, decimal Multiplier, decimal OldFare, decimal NewFare)
{
    /// <summary>Null unless one of the tariffs has groups.</summary>
    public string? Group { get; init; }

    public decimal Count { get; init; }

    public decimal OldTraffic { get; init; }

    public decimal NewTraffic { get; init; }

    /// <summary>The change in fare, in per cent. A free trip that gets a fare rises the most.</summary>
    public double Rise => Percent(OldFare, NewFare) ?? (NewFare > 0 ? double.PositiveInfinity : 0);

    private (int, int, decimal, decimal, decimal, string?) Key => (From, To, Multiplier, OldFare, NewFare, Group);

    /// <summary>Null where there was nothing before.</summary>
    public static double? Percent(decimal before, decimal after) =>
        before == 0 ? null : Math.Round(100 * (double)(after - before) / (double)before, 10);

    /// <summary>In the order of the rows. Rows without a count, and those that go nowhere for nothing, are no trips.</summary>
    /// <param name="placeOf">Given, a trip is joined with the way back where that costs the same, and its two ends follow this order of the stations.</param>
    public static List<TripChange> Of(IEnumerable<Driver> drivers, Fares before, Fares after, int[]? placeOf = null) => AddUp(
        drivers.Where(driver => driver.Count > 0).Select(driver =>
        {
            (decimal old, decimal now) = (before.PaidBy(driver), after.PaidBy(driver));
            (int from, int to) = placeOf?[driver.From] > placeOf?[driver.To] ? (driver.To, driver.From) : (driver.From, driver.To);
            return new TripChange(from, to, driver.Multiplier, old, now)
            {
                Group = after.Form?.Map.GroupOf(driver) ?? before.Form?.Map.GroupOf(driver),
                Count = driver.Count,
                OldTraffic = driver.TrafficAt(old),
                NewTraffic = driver.TrafficAt(now),
            };
        }).Where(trip => trip.From != trip.To || trip.OldFare + trip.NewFare > 0));

    /// <summary>
    /// The largest rises (for a sign of 1) or falls (-1) in per cent. Among those equal to seven digits, the trip that more
    /// people make comes first.
    /// </summary>
    public static IEnumerable<TripChange> Largest(List<TripChange> trips, int sign, int count) => Enumerable.Range(0, trips.Count)
        .Where(place => Math.Sign(trips[place].NewFare - trips[place].OldFare) == sign && trips[place].OldTraffic + trips[place].NewTraffic > 0)
        .OrderByDescending(place => ((float)(sign * trips[place].Rise), (double)trips[place].OldTraffic)).Take(count).Select(place => trips[place]);

    private static List<TripChange> AddUp(IEnumerable<TripChange> parts)
    {
        // The set holds places in the list, so that a million trips are not kept twice.
        List<TripChange> sums = [];
        HashSet<int> places = new(EqualityComparer<int>.Create(
            (first, second) => sums[first].Key == sums[second].Key,
            place => HashCode.Combine(sums[place].From, sums[place].To, sums[place].OldFare, sums[place].NewFare)));
        foreach (TripChange part in parts)
        {
            sums.Add(part);
            if (!places.Add(sums.Count - 1) && places.TryGetValue(sums.Count - 1, out int place))
            {
                TripChange sum = sums[place];
                sums[place] = sum with
                {
                    Count = sum.Count + part.Count,
                    OldTraffic = sum.OldTraffic + part.OldTraffic,
                    NewTraffic = sum.NewTraffic + part.NewTraffic,
                };
                sums.RemoveAt(sums.Count - 1);
            }
        }

        return sums;
    }
}

using System.Runtime.InteropServices;
using HighwayPricing.Model;
using HighwayPricing.Planning;

namespace HighwayPricing.Results;

/// <summary>The rows of one trip that pay alike under two tariffs, added up.</summary>
internal readonly record struct TripChange(int From, int To, decimal Multiplier, decimal OldFare, decimal NewFare)
{
    public decimal Count { get; init; }

    public decimal OldTraffic { get; init; }

    public decimal NewTraffic { get; init; }

    /// <summary>The change in fare, in per cent. A free trip that gets a fare rises the most.</summary>
    public double Rise => Percent(OldFare, NewFare) ?? (NewFare > 0 ? double.PositiveInfinity : 0);

    /// <summary>Null where there was nothing before.</summary>
    public static double? Percent(decimal before, decimal after) =>
        before == 0 ? null : Math.Round(100 * (double)(after - before) / (double)before, 10);

    /// <summary>In the order of the rows. Rows without a count, and those that go nowhere for nothing, are no trips.</summary>
    public static List<TripChange> Of(IEnumerable<Driver> drivers, Fares before, Fares after) => AddUp(
        from driver in drivers
        where driver.Count > 0
        let trip = new TripChange(driver.From, driver.To, driver.Multiplier, before.PaidBy(driver), after.PaidBy(driver))
        where trip.From != trip.To || trip.OldFare + trip.NewFare > 0
        select trip with { Count = driver.Count, OldTraffic = driver.TrafficAt(trip.OldFare), NewTraffic = driver.TrafficAt(trip.NewFare) });

    /// <summary>Each trip together with the way back, where that costs the same.</summary>
    /// <param name="placeOf">A station's place in the order that the two ends are to follow.</param>
    public static List<TripChange> BothWays(IEnumerable<TripChange> trips, int[] placeOf) =>
        AddUp(trips.Select(trip => placeOf[trip.From] < placeOf[trip.To] ? trip : trip with { From = trip.To, To = trip.From }));

    /// <summary>The largest rises (for a sign of 1) or falls (-1) in per cent. Among equals, the trip that more people make comes first.</summary>
    public static IEnumerable<TripChange> Largest(IEnumerable<TripChange> trips, int sign) => trips
        .Where(trip => Math.Sign(trip.NewFare - trip.OldFare) == sign && trip.OldTraffic + trip.NewTraffic > 0)
        .OrderByDescending(trip => sign * trip.Rise).ThenByDescending(trip => trip.OldTraffic);

    private static List<TripChange> AddUp(IEnumerable<TripChange> parts)
    {
        Dictionary<(int, int, decimal, decimal, decimal), int> places = [];
        List<TripChange> sums = [];
        foreach (TripChange part in parts)
        {
            ref int place = ref CollectionsMarshal.GetValueRefOrAddDefault(places, (part.From, part.To, part.Multiplier, part.OldFare, part.NewFare), out bool isKnown);
            if (isKnown)
            {
                TripChange sum = sums[place];
                sums[place] = sum with { Count = sum.Count + part.Count, OldTraffic = sum.OldTraffic + part.OldTraffic, NewTraffic = sum.NewTraffic + part.NewTraffic };
            }
            else
            {
                place = sums.Count;
                sums.Add(part);
            }
        }

        return sums;
    }
}

namespace HighwayPricing.Model;

/// <summary>What a set of fares earns.</summary>
/// <param name="Traffic">The count of paying drivers on each segment, in the network's order; empty where routes are not known.</param>
internal sealed record Earnings(decimal Revenue, decimal Served, decimal PricedOut, decimal[] Traffic)
{
    /// <summary>
    /// A share such as a third has no last digit. Shares are added with all 28 digits and the total keeps these, so a
    /// total that has a short decimal form comes out exactly, and meets a target that equals it.
    /// </summary>
    private const int DigitsOfShares = 21;

    /// <param name="legsOf">A row's legs on the network, where they are not the row's own.</param>
    public static Earnings Of(
        RoadNetwork network, IReadOnlyList<Driver> drivers, Func<Driver, decimal> fareOf, Func<Driver, Leg[]>? legsOf = null)
    {
        decimal revenue = 0, served = 0, everyone = 0;
        int? sharePlaces = null;
        ItemLoads? loads = network.HasRoad && !network.HasLoops ? new ItemLoads(network) : null;
        try
        {
            for (int row = 0; row < drivers.Count; row++)
            {
                Driver driver = drivers[row];
                decimal fare = fareOf(driver), travelling = driver.UnroundedTrafficAt(fare);
                everyone += driver.Count;
                if (travelling == 0)
                {
                    continue;
                }

                if (driver.Terms is not null && travelling != driver.Count)
                {
                    sharePlaces = Math.Max(sharePlaces ?? 0, driver.TrafficScale);
                }

                revenue += fare * travelling;
                served += travelling;
                if (legsOf is null)
                {
                    loads?.Add(new Leg(driver.From, driver.To), travelling);
                }

                loads?.Add(legsOf is null ? driver.MoreLegs : legsOf(driver), travelling);
            }
        }
        catch (OverflowException overflow)
        {
            throw Tariff.RevenueOverflow(overflow);
        }

        int trafficPlaces = sharePlaces is int places ? Math.Min(places, Money.PlacesFor(served, DigitsOfShares)) : 28;
        served = Math.Round(served, trafficPlaces);
        revenue = sharePlaces is null ? revenue : Math.Round(revenue, Money.PlacesFor(revenue, DigitsOfShares));
        decimal[] traffic = Array.ConvertAll(loads?.BySegment() ?? [], load => Money.Trim(Math.Round(load, trafficPlaces)));
        return new Earnings(Money.Trim(revenue), Money.Trim(served), Money.Trim(everyone - served), traffic);
    }
}

namespace HighwayPricing.Model;

/// <summary>What a set of fares earns. Traffic is the count of paying drivers on each segment, in the network's order.</summary>
internal sealed record Earnings(decimal Revenue, decimal Served, decimal PricedOut, decimal[] Traffic)
{
    /// <summary>
    /// A share such as a third has no last digit. Shares are added with all 28 digits and the total keeps these, so a
    /// total that has a short decimal form comes out exactly, and meets a target that equals it.
    /// </summary>
    private const int DigitsOfShares = 21;

    public static Earnings Of(RoadNetwork network, IReadOnlyList<Driver> drivers, Func<Driver, decimal> fareOf)
    {
        Tree tree = network.Tree;
        decimal revenue = 0, served = 0, everyone = 0;
        int? sharePlaces = null;
        decimal[] leaving = new decimal[tree.Count];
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
                Load(new Leg(driver.From, driver.To), travelling);
                foreach (Leg leg in driver.MoreLegs)
                {
                    Load(leg, travelling);
                }
            }
        }
        catch (OverflowException overflow)
        {
            throw Tariff.RevenueOverflow(overflow);
        }

        int trafficPlaces = sharePlaces is int places ? Math.Min(places, Money.PlacesFor(served, DigitsOfShares)) : 28;
        served = Math.Round(served, trafficPlaces);
        revenue = sharePlaces is null ? revenue : Math.Round(revenue, Money.PlacesFor(revenue, DigitsOfShares));
        decimal[] traffic = new decimal[network.Segments.Count];
        for (int node = tree.Count - 1; node > 0; node--)
        {
            traffic[network.SegmentAbove[node]] = Money.Trim(Math.Round(leaving[node], trafficPlaces));
            leaving[tree.Parent[node]] += leaving[node];
        }

        return new Earnings(Money.Trim(revenue), Money.Trim(served), Money.Trim(everyone - served), traffic);

        void Load(Leg leg, decimal travelling)
        {
            int first = network.NodeOf[leg.From], second = network.NodeOf[leg.To];
            leaving[first] += travelling;
            leaving[second] += travelling;
            leaving[tree.Meeting(first, second)] -= 2 * travelling;
        }
    }
}

namespace HighwayPricing.Model;

/// <summary>What a set of fares earns. Traffic is the count of paying drivers on each segment, in the network's order.</summary>
internal sealed record Earnings(decimal Revenue, decimal Served, decimal PricedOut, decimal[] Traffic)
{
    public static Earnings Of(RoadNetwork network, IReadOnlyList<Driver> drivers, Func<Driver, decimal> fareOf)
    {
        Tree tree = network.Tree;
        decimal revenue = 0, served = 0, pricedOut = 0;
        decimal[] leaving = new decimal[tree.Count];
        try
        {
            for (int row = 0; row < drivers.Count; row++)
            {
                Driver driver = drivers[row];
                decimal fare = fareOf(driver), travelling = driver.TrafficAt(fare);
                pricedOut += driver.Count - travelling;
                if (travelling == 0)
                {
                    continue;
                }

                revenue += fare * travelling;
                served += travelling;
                int first = network.NodeOf[driver.From], second = network.NodeOf[driver.To];
                leaving[first] += travelling;
                leaving[second] += travelling;
                leaving[tree.Meeting(first, second)] -= 2 * travelling;
            }
        }
        catch (OverflowException overflow)
        {
            throw Tariff.RevenueOverflow(overflow);
        }

        decimal[] traffic = new decimal[network.Segments.Count];
        for (int node = tree.Count - 1; node > 0; node--)
        {
            traffic[network.SegmentAbove[node]] = Money.Trim(leaving[node]);
            leaving[tree.Parent[node]] += leaving[node];
        }

        return new Earnings(Money.Trim(revenue), Money.Trim(served), Money.Trim(pricedOut), traffic);
    }
}

using CsCheck;
using HighwayPricing.Model;
using HighwayPricing.Results;

namespace HighwayPricing.Core.Tests.Support;

internal static class Bundles
{
    /// <summary>Gives most rows further legs, so that they pay for any items and not for one path.</summary>
    public static Gen<PricingCase> WithFurtherLegs(this Gen<PricingCase> cases) => Gen.Select(cases, Gen.Int.Uniform, (instance, seed) =>
    {
        var random = new Random(seed);
        return instance with { Drivers = [.. instance.Drivers.Select(row => row.From == row.To ? row : Extend(instance.Network, row, random))] };
    });

    public static Driver With(this Driver row, params Leg[] moreLegs) =>
        row with { Terms = (row.Terms ?? new DriverTerms(0, null, 1)) with { MoreLegs = moreLegs } };

    private static Driver Extend(RoadNetwork network, Driver row, Random random)
    {
        for (int tries = random.Next(6); tries > 0; tries--)
        {
            Segment start = network.Segments[random.Next(network.Segments.Count)];
            var leg = new Leg(start.From, random.Next(2) == 0 ? start.To : random.Next(network.Stations.Count));
            if (leg.From != leg.To && !BruteForce.Path(network, leg.From, leg.To).Intersect(BruteForce.Items(network, row)).Any())
            {
                row = row.With([.. row.MoreLegs, leg]);
            }
        }

        return row;
    }
}

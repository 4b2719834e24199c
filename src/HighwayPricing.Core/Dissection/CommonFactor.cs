using HighwayPricing.Curves;
using HighwayPricing.Model;

namespace HighwayPricing.Dissection;

/// <summary>
/// Step S2 scales the tolls down by what the worst case needs, and most instances earn more at another factor. Choosing
/// it is a highway problem of one segment, whose toll is the factor and on which each row pays its own price times that.
/// </summary>
internal static class CommonFactor
{
    /// <summary>The factor 1, which keeps the paper's own tolls and so its theorem, is on this step.</summary>
    private const decimal Step = 0.000001m;

    private const decimal Largest = 1_000_000;

    /// <summary>1 unless another earns more.</summary>
    public static decimal Best(Tariff tariff, IReadOnlyList<Driver> drivers)
    {
        Driver[] rows = [.. drivers
            .Select(row => (Row: row, Price: tariff.FareOf(row)))
            .Where(trip => trip.Price > 0 && trip.Price * Step <= trip.Row.Budget + trip.Row.Spread)
            .Select(trip => new Driver(0, 1, trip.Row.Budget, trip.Row.Count, DriverTerms.Of(trip.Row.Spread, multiplier: trip.Price)))];
        EncodedProblem encoded = PricingEncoder.Encode(RoadNetwork.Line(["0", "1"]), rows, new TollRules(Step, MaximumToll: Largest));
        decimal factor = encoded.ToTolls([encoded.Problem.PeakOf(0).Price])[0];
        return Scaled(tariff, factor).Earn(drivers).Revenue > tariff.Earn(drivers).Revenue ? factor : 1;
    }

    public static Tariff Scaled(Tariff tariff, decimal factor) => new(tariff.Network, [.. tariff.Tolls.Select(toll => Money.Trim(toll * factor))]);
}

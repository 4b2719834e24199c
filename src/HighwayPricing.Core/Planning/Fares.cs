using HighwayPricing.Model;

namespace HighwayPricing.Planning;

/// <summary>What each row pays: from tolls, from a table of fares that need not add up along the road, or today.</summary>
/// <param name="Tolls">Null for a table.</param>
internal sealed record Fares(Func<Driver, decimal> PaidBy, IReadOnlyList<decimal>? Tolls)
{
    public static Fares Of(Tariff tariff) => new(tariff.FareOf, tariff.Tolls);

    /// <summary>Null unless every row with trips has a reference fare.</summary>
    public static Fares? Today(IReadOnlyList<Driver> drivers) =>
        drivers.Any(driver => driver.ReferenceFare is not null) && drivers.All(driver => driver.ReferenceFare is not null || driver.Count == 0 || driver.From == driver.To)
            ? new Fares(driver => driver.ReferenceFare ?? 0, Tolls: null)
            : null;
}

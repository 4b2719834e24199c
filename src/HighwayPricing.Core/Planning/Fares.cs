using HighwayPricing.Model;

namespace HighwayPricing.Planning;

/// <summary>A price for each trip: from tolls, or from a table of fares that need not add up along the road.</summary>
/// <param name="Tolls">Null for a table.</param>
internal sealed record Fares(Func<int, int, decimal> Between, IReadOnlyList<decimal>? Tolls)
{
    public static Fares Of(Tariff tariff) => new(tariff.Fare, tariff.Tolls);
}

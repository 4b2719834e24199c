using HighwayPricing.Model;

namespace HighwayPricing.Planning;

/// <summary>What each row pays: from tolls, from a table of fares that need not add up along the road, or today.</summary>
/// <param name="Tolls">Null for a table.</param>
internal sealed record Fares(Func<Driver, decimal> PaidBy, IReadOnlyList<decimal>? Tolls)
{
    /// <summary>Null for a table.</summary>
    public Tariff? Tariff { get; private init; }

    public static Fares Of(Tariff tariff) => new(tariff.FareOf, tariff.Tolls) { Tariff = tariff };

    /// <summary>Null unless every row with trips has a reference fare.</summary>
    public static Fares? Today(IReadOnlyList<Driver> drivers) =>
        drivers.Any(driver => driver.ReferenceFare is not null) && drivers.All(driver => driver.ReferenceFare is not null || driver.Count == 0 || driver.From == driver.To)
            ? new Fares(driver => driver.ReferenceFare ?? 0, Tolls: null)
            : null;

    /// <summary>The same fares, but any pass over the rows that asks for them can be stopped.</summary>
    public Fares Heeding(CancellationToken cancellation) => this with
    {
        PaidBy = driver => cancellation.IsCancellationRequested ? throw new OperationCanceledException(cancellation) : PaidBy(driver),
    };

    /// <summary>A table with a floor and a cap on its fares, which hold for a multiplier of 1.</summary>
    public Fares Within(TollRules rules) => (rules.MinimumFare ?? rules.MaximumFare) is null ? this : new Fares(
        driver => PaidBy(driver) is decimal fare && driver.From != driver.To
            ? Math.Clamp(fare, driver.Multiplier * rules.MinimumFare ?? 0, driver.Multiplier * rules.MaximumFare ?? decimal.MaxValue)
            : 0,
        Tolls: null);

    /// <summary>The first way in which these fares break the rules, as words to follow "the"; null if they keep them all.</summary>
    public string? FindBreach(TollRules rules, RoadNetwork network, IReadOnlyList<Driver> drivers)
    {
        try
        {
            return Tariff is not null ? rules.FindBreach(Tariff, drivers) : drivers
                .Where(driver => rules.FareLimits(driver) is var (least, most) && (PaidBy(driver) < least || PaidBy(driver) > most))
                .Select(driver => FormattableString.Invariant($"fare {Money.Trim(PaidBy(driver))} from {network.Describe(driver)} is too far from today's {driver.ReferenceFare}"))
                .FirstOrDefault();
        }
        catch (HighwayException contradiction)
        {
            return $"rules contradict each other ({contradiction.Message.TrimEnd('.')})";
        }
    }
}

using HighwayPricing.Model;

namespace HighwayPricing.Planning;

/// <summary>What each row pays: from tolls, from the prices of a form, from a table of fares, or today.</summary>
/// <param name="Tolls">Null unless all rows pay the same toll for a segment.</param>
internal sealed record Fares(Func<Driver, decimal> PaidBy, IReadOnlyList<decimal>? Tolls)
{
    /// <summary>Null unless these are plain tolls on a line or a tree.</summary>
    public Tariff? Tariff { get; private init; }

    /// <summary>Null for plain tolls and for a table.</summary>
    public FormTariff? Form { get; private init; }

    public bool IsTable => Rules is null;

    /// <summary>Those that turn prices into fares; null for a table.</summary>
    public TollRules? Rules => Tariff?.Rules ?? Form?.Rules;

    public decimal BaseFare => Tariff?.BaseFare ?? Form?.BaseFare ?? 0;

    public static Fares Of(FormTariff tariff) => new(tariff.FareOf, tariff.TollsOf(group: null)) { Form = tariff };

    public static Fares Of(Tariff tariff) => new(tariff.FareOf, tariff.Tolls) { Tariff = tariff };

    /// <summary>Null unless every row with trips has a reference fare.</summary>
    public static Fares? Today(IReadOnlyList<Driver> drivers) =>
        drivers.Any(driver => driver.ReferenceFare is not null)
        && drivers.All(driver => driver.ReferenceFare is not null || driver.Count == 0 || driver.From == driver.To)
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
            if (Form is not null)
            {
                return Form.FindBreach(rules, drivers);
            }

            return Tariff is null ? rules.FindFareBreach(network, drivers, PaidBy) : rules.FindBreach(Tariff, drivers);
        }
        catch (HighwayException contradiction)
        {
            return $"rules contradict each other ({contradiction.Message.TrimEnd('.')})";
        }
    }
}

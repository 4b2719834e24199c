using HighwayPricing.Model;
using HighwayPricing.Planning;
using HighwayPricing.Results;

namespace HighwayPricing;

/// <summary>What a tariff, or a table of fares, earns on an instance, computed exactly.</summary>
public class HighwayMeasurement : HighwayScenario
{
    private readonly Lazy<Earnings?> _today;
    private readonly Lazy<ItemRows?> _items;
    private RowCollection<HighwayToll>? _tolls;
    private RowCollection<HighwayPrice>? _prices;
    private RowCollection<HighwayPricedDriver>? _drivers;

    internal HighwayMeasurement(HighwayInstance instance, Tariff tariff)
        : this(instance, Fares.Of(tariff))
    {
    }

    internal HighwayMeasurement(HighwayInstance instance, Fares fares)
        : base(instance.Network, RulesOf(instance.Rules, fares), instance.Demand)
    {
        (Instance, Fares) = (instance.With(Form), fares);
        Earnings = Instance.Earn(fares);
        _today = new(() => Fares.Today(instance.Rows) is Fares today ? Earnings.Of(Network, instance.Rows, today.PaidBy) : null);
        _items = new(() => fares.Form is FormTariff tariff ? new ItemRows(tariff, instance.Rows) : null);
    }

    public string? Name => Instance.Name;

    public decimal Revenue => Earnings.Revenue;

    public decimal Served => Earnings.Served;

    /// <summary>All who do not travel, whether or not they do today.</summary>
    public decimal PricedOut => Earnings.PricedOut;

    public decimal BaseFare => Fares.BaseFare;

    /// <summary>Empty for a table of fares, and for a form that prices no segment.</summary>
    public RowCollection<HighwayToll> Tolls => _tolls ??= _items.Value?.Tolls() ?? new(Tariff?.Tolls.Count ?? 0, TollAt, row => row.Toll);

    /// <summary>The rungs, items and extras; empty where the tariff has none.</summary>
    public RowCollection<HighwayPrice> Prices => _prices ??= _items.Value?.Prices() ?? new(0, _ => null!, row => row.Price);

    public RowCollection<HighwayPricedDriver> Drivers => _drivers ??= new(Instance.Rows.Length, DriverAt);

    /// <summary>What today's fares earn; empty unless the rows have them.</summary>
    public decimal? ReferenceRevenue => _today.Value?.Revenue;

    /// <summary>How many travel at today's fares; empty unless the rows have them.</summary>
    public decimal? ReferenceTraffic => _today.Value?.Served;

    /// <summary>The lowest base fare that was allowed; empty unless the base fare is chosen.</summary>
    public decimal? MinimumBaseFare => MaximumBaseFare is null ? null : Rules.BaseFare;

    public decimal? Step => Rules.Step;

    public decimal MinimumToll => Rules.MinimumToll;

    public decimal? MaximumToll => Rules.MaximumToll;

    public RowCollection<HighwaySegment> Segments => Instance.Segments;

    internal HighwayInstance Instance { get; }

    internal Fares Fares { get; }

    /// <summary>Null unless it is plain tolls on a line or a tree. <see cref="Fares"/> has any other form.</summary>
    internal Tariff? Tariff => Fares.Tariff;

    internal Earnings Earnings { get; }

    public override string ToString() => FormattableString.Invariant($"{Name} revenue {Revenue}").TrimStart();

    internal IEnumerable<HighwayFare> FareRows() => new PairFares(this).All();

    /// <summary>What the same fares earn if the elasticities are others. Only for rows that stand for demand curves.</summary>
    internal Earnings EarningsAt(Func<decimal, decimal> elasticityOf)
    {
        // A table of fares that was read from a file knows only the very rows that it was saved with.
        Driver[] rows = [.. Instance.WithDemand(Demand!.Curve, elasticityOf).Rows.Select((row, place) => row with { Row = place })];
        return Earnings.Of(Network, rows, row => Fares.PaidBy(Instance.Rows[row.Row]));
    }

    internal HighwayPricedDriver DriverAt(int row)
    {
        Driver driver = Instance.Rows[row];
        decimal price = Money.Trim(Fares.PaidBy(driver)), traffic = driver.TrafficAt(price);
        return new HighwayPricedDriver
        {
            Id = Instance.Ids?[row],
            From = Network.Stations[driver.From],
            To = Network.Stations[driver.To],
            Budget = driver.Budget,
            Count = driver.GivenCount,
            Price = price,
            Served = driver.Spread > 0 ? traffic > 0 : price <= driver.Budget,
            Revenue = Money.Trim(price * traffic),
            Traffic = Money.Trim(traffic),
            BudgetSpread = driver.Spread,
            ReferenceFare = driver.ReferenceFare,
            FareMultiplier = driver.Multiplier,
            Elasticity = driver.Demand?.Curve.Elasticity,
            Columns = Instance.Cells.TextOf(driver),
        };
    }

    /// <summary>The instance's rules, but for those that turn tolls into fares, which are the tariff's own.</summary>
    private static TollRules RulesOf(TollRules stated, Fares fares) => stated with
    {
        Form = fares.IsTable ? stated.Form : fares.Form?.Map.Form ?? TariffForm.Plain,
        BaseFare = stated.MaximumBaseFare is null ? fares.BaseFare : stated.BaseFare,
        MinimumFare = fares.Rules?.MinimumFare,
        MaximumFare = fares.Rules?.MaximumFare,
        Surcharge = fares.Rules?.Surcharge ?? false,
    };

    private HighwayToll TollAt(int segment) => new()
    {
        From = Network.From(segment),
        To = Network.To(segment),
        Toll = Money.Trim(Tariff!.Tolls[segment]),
        Traffic = Earnings.Traffic[segment],
        Revenue = Money.Trim(Tariff.Tolls[segment] * Earnings.Traffic[segment]),
    };
}

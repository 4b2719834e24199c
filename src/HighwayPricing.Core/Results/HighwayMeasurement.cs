using HighwayPricing.Model;
using HighwayPricing.Planning;
using HighwayPricing.Results;

namespace HighwayPricing;

/// <summary>What a tariff, or a table of fares, earns on an instance, computed exactly.</summary>
public class HighwayMeasurement : HighwayScenario
{
    private readonly Lazy<Earnings?> _today;
    private RowCollection<HighwayToll>? _tolls;
    private RowCollection<HighwayPricedDriver>? _drivers;

    internal HighwayMeasurement(HighwayInstance instance, Tariff tariff)
        : this(instance, Fares.Of(tariff), tariff)
    {
    }

    internal HighwayMeasurement(HighwayInstance instance, Fares table)
        : this(instance, table, null)
    {
    }

    private HighwayMeasurement(HighwayInstance instance, Fares fares, Tariff? tariff)
        : base(instance.Network, RulesOf(instance.Rules, tariff))
    {
        (Instance, Fares, Tariff) = (instance, fares, tariff);
        Earnings = Earnings.Of(Network, instance.Rows, fares.PaidBy);
        _today = new(() => Fares.Today(instance.Rows) is Fares today ? Earnings.Of(Network, instance.Rows, today.PaidBy) : null);
    }

    public string? Name => Instance.Name;

    public decimal Revenue => Earnings.Revenue;

    public decimal Served => Earnings.Served;

    /// <summary>All who do not travel, whether or not they do today.</summary>
    public decimal PricedOut => Earnings.PricedOut;

    public decimal BaseFare => Tariff?.BaseFare ?? 0;

    /// <summary>Empty for a table of fares.</summary>
    public RowCollection<HighwayToll> Tolls => _tolls ??= new(Tariff?.Tolls.Count ?? 0, TollAt, row => row.Toll);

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

    /// <summary>Null for a table of fares.</summary>
    internal Tariff? Tariff { get; }

    internal Earnings Earnings { get; }

    public override string ToString() => FormattableString.Invariant($"{Name} revenue {Revenue}").TrimStart();

    internal IEnumerable<HighwayFare> FareRows() => new PairFares(this).All();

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
            Count = driver.Count,
            Price = price,
            Served = driver.Spread > 0 ? traffic > 0 : price <= driver.Budget,
            Revenue = Money.Trim(price * traffic),
            Traffic = Money.Trim(traffic),
            BudgetSpread = driver.Spread,
            ReferenceFare = driver.ReferenceFare,
            FareMultiplier = driver.Multiplier,
        };
    }

    /// <summary>The instance's rules, but for those that turn tolls into fares, which are the tariff's own.</summary>
    private static TollRules RulesOf(TollRules stated, Tariff? tariff) => stated with
    {
        BaseFare = stated.MaximumBaseFare is null ? tariff?.BaseFare ?? 0 : stated.BaseFare,
        MinimumFare = tariff?.Rules.MinimumFare,
        MaximumFare = tariff?.Rules.MaximumFare,
        Surcharge = tariff?.Rules.Surcharge ?? false,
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

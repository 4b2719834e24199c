using HighwayPricing.Model;
using HighwayPricing.Results;

namespace HighwayPricing;

/// <summary>What a tariff earns on an instance, computed exactly.</summary>
public class HighwayMeasurement
{
    private RowCollection<HighwayToll>? _tolls;
    private RowCollection<HighwayPricedDriver>? _drivers;

    internal HighwayMeasurement(HighwayInstance instance, Tariff tariff)
    {
        (Instance, Tariff) = (instance, tariff);
        Earnings = tariff.Earn(instance.Rows);
    }

    public string? Name => Instance.Name;

    public decimal Revenue => Earnings.Revenue;

    public decimal Served => Earnings.Served;

    public decimal PricedOut => Earnings.PricedOut;

    public decimal BaseFare => Tariff.BaseFare;

    public RowCollection<HighwayToll> Tolls => _tolls ??= new(Tariff.Tolls.Count, TollAt, row => row.Toll);

    public RowCollection<HighwayPricedDriver> Drivers => _drivers ??= new(Instance.Rows.Length, DriverAt);

    internal HighwayInstance Instance { get; }

    internal Tariff Tariff { get; }

    internal Earnings Earnings { get; }

    public override string ToString() => FormattableString.Invariant($"{Name} revenue {Revenue}").TrimStart();

    internal HighwayPricedDriver DriverAt(int row)
    {
        Driver driver = Instance.Rows[row];
        decimal price = Money.Trim(Tariff.Fare(driver.From, driver.To));
        return new HighwayPricedDriver
        {
            Id = Instance.Ids?[row],
            From = Instance.Network.Stations[driver.From],
            To = Instance.Network.Stations[driver.To],
            Budget = driver.Budget,
            Count = driver.Count,
            Price = price,
            Served = price <= driver.Budget,
            Revenue = price <= driver.Budget ? Money.Trim(price * driver.Count) : 0,
        };
    }

    private HighwayToll TollAt(int segment) => new()
    {
        From = Instance.Network.From(segment),
        To = Instance.Network.To(segment),
        Toll = Money.Trim(Tariff.Tolls[segment]),
        Traffic = Earnings.Traffic[segment],
        Revenue = Money.Trim(Tariff.Tolls[segment] * Earnings.Traffic[segment]),
    };
}

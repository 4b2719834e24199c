using HighwayPricing.Model;
using HighwayPricing.Planning;
using HighwayPricing.Results;

namespace HighwayPricing;

/// <summary>What changes from a reference tariff to another. All numbers of drivers are sums of Count.</summary>
public sealed class HighwayComparison
{
    private readonly Earnings _before;
    private readonly Earnings _after;

    // By outcome: pay less, pay the same, pay more, leave, join, stay away.
    private readonly decimal[] _counts = new decimal[6];

    internal HighwayComparison(HighwayInstance instance, Fares reference, Fares difference)
    {
        Name = instance.Name;
        RoadNetwork network = instance.Network;
        _before = Earnings.Of(network, instance.Rows, reference.PaidBy);
        _after = Earnings.Of(network, instance.Rows, difference.PaidBy);
        foreach (Driver driver in instance.Rows)
        {
            decimal before = reference.PaidBy(driver), after = difference.PaidBy(driver);
            int outcome = before <= driver.Budget
                ? after <= driver.Budget ? 1 + Math.Sign(after - before) : 3
                : after <= driver.Budget ? 4 : 5;
            _counts[outcome] += driver.Count;
        }

        Tolls = new(network.Segments.Count, segment => new HighwayTollChange
        {
            From = network.From(segment),
            To = network.To(segment),
            ReferenceToll = reference.Tolls?[segment],
            DifferenceToll = difference.Tolls?[segment],
            ReferenceTraffic = _before.Traffic[segment],
            DifferenceTraffic = _after.Traffic[segment],
        });
    }

    public string? Name { get; }

    public decimal ReferenceRevenue => _before.Revenue;

    public decimal DifferenceRevenue => _after.Revenue;

    public decimal RevenueChange => Money.Trim(DifferenceRevenue - ReferenceRevenue);

    public decimal ReferenceTraffic => _before.Served;

    public decimal DifferenceTraffic => _after.Served;

    public decimal TrafficChange => Money.Trim(DifferenceTraffic - ReferenceTraffic);

    public decimal PayMore => Money.Trim(_counts[2]);

    public decimal PayLess => Money.Trim(_counts[0]);

    public decimal PaySame => Money.Trim(_counts[1]);

    public decimal Leave => Money.Trim(_counts[3]);

    public decimal Join => Money.Trim(_counts[4]);

    /// <summary>Priced out under both tariffs.</summary>
    public decimal StayAway => Money.Trim(_counts[5]);

    public RowCollection<HighwayTollChange> Tolls { get; }
}

using HighwayPricing.Model;
using HighwayPricing.Planning;
using HighwayPricing.Results;

namespace HighwayPricing;

/// <summary>What changes from a reference tariff to another. All numbers of drivers are sums of Count.</summary>
public sealed class HighwayComparison
{
    private const int LargestCount = 10;

    private readonly RoadNetwork _network;
    private readonly Earnings _before;
    private readonly Earnings _after;
    private readonly Func<int[]?, List<TripChange>> _addUp;
    private readonly Lazy<List<TripChange>> _bothWays;

    // Of those who travel under both tariffs: pay less, pay the same, pay more.
    private readonly decimal[] _staying = new decimal[3];
    private RowCollection<HighwayTripChange>? _trips;
    private RowCollection<HighwayTripChange>? _rises;
    private RowCollection<HighwayTripChange>? _falls;

    internal HighwayComparison(HighwayInstance instance, Fares reference, Fares difference, string? name = null)
    {
        Name = name ?? instance.Name;
        RoadNetwork network = _network = instance.Network;
        _before = instance.Earn(reference);
        _after = instance.Earn(difference);
        _addUp = placeOf => TripChange.Of(instance.Rows, reference, difference, placeOf);
        _bothWays = new(() => _addUp(network.NodeOf));
        double sameTrips = 0;
        foreach (Driver driver in instance.Rows)
        {
            // Within a row, whoever travels at the higher fare also travels at the lower.
            decimal before = reference.PaidBy(driver), after = difference.PaidBy(driver);
            _staying[1 + Math.Sign(after - before)] += driver.TrafficAt(Math.Max(before, after));
            sameTrips += (double)driver.TrafficAt(before) * (double)(after - before);
        }

        FareChangePercent = ReferenceRevenue == 0 ? null : Math.Round(100 * sameTrips / (double)ReferenceRevenue, 10);
        HighwayTollChange[] tolls = [.. TollChanges(instance, reference, difference)];
        Tolls = new(tolls.Length, place => tolls[place]);
    }

    public string? Name { get; }

    public decimal ReferenceRevenue => _before.Revenue;

    public decimal DifferenceRevenue => _after.Revenue;

    public decimal RevenueChange => Money.Trim(DifferenceRevenue - ReferenceRevenue);

    /// <summary>5 for a rise of 5 %. Like the other percentages, it is empty where the reference gives 0.</summary>
    public double? RevenueChangePercent => TripChange.Percent(ReferenceRevenue, DifferenceRevenue);

    public decimal ReferenceTraffic => _before.Served;

    public decimal DifferenceTraffic => _after.Served;

    public decimal TrafficChange => Money.Trim(DifferenceTraffic - ReferenceTraffic);

    public double? TrafficChangePercent => TripChange.Percent(ReferenceTraffic, DifferenceTraffic);

    /// <summary>How much more the trips made under the reference would cost, taken together.</summary>
    public double? FareChangePercent { get; }

    public decimal PayMore => Money.Trim(_staying[2]);

    public decimal PayLess => Money.Trim(_staying[0]);

    public decimal PaySame => Money.Trim(_staying[1]);

    public decimal Leave => Money.Trim(ReferenceTraffic - _staying.Sum());

    public decimal Join => Money.Trim(DifferenceTraffic - _staying.Sum());

    /// <summary>Those who travel under neither tariff.</summary>
    public decimal StayAway => Money.Trim(_before.PricedOut - Join);

    public RowCollection<HighwayTollChange> Tolls { get; }

    public RowCollection<HighwayTripChange> Trips => _trips ??= Rows(_addUp(null));

    /// <summary>In per cent. A trip and the way back are one row here, where they cost the same.</summary>
    public RowCollection<HighwayTripChange> LargestRises => _rises ??= Largest(1);

    /// <inheritdoc cref="LargestRises"/>
    public RowCollection<HighwayTripChange> LargestFalls => _falls ??= Largest(-1);

    /// <summary>What was compared, as a heading for the report's table; null where the names say it all.</summary>
    internal string? Subject { get; init; }

    /// <summary>Where either tariff has tolls for each group, so has the comparison. It has none where the routes are not known.</summary>
    private IEnumerable<HighwayTollChange> TollChanges(HighwayInstance instance, Fares reference, Fares difference)
    {
        ItemMap? grouped = Array.Find([difference.Form?.Map, reference.Form?.Map], map => map?.Form is { PricesSegments: true, PriceBy.Count: > 1 });
        if (grouped is null)
        {
            return Changes(group: null, _before, _after);
        }

        return instance.Rows.Where(row => row.From != row.To).GroupBy(grouped.GroupOf)
            .SelectMany(rows => Changes(rows.Key, instance.Earn(reference, [.. rows]), instance.Earn(difference, [.. rows])));

        IEnumerable<HighwayTollChange> Changes(string? group, Earnings before, Earnings after)
        {
            IReadOnlyList<decimal>? oldTolls = reference.Form?.TollsOf(group) ?? reference.Tolls;
            IReadOnlyList<decimal>? newTolls = difference.Form?.TollsOf(group) ?? difference.Tolls;
            return before.Traffic.Select((traffic, segment) => new HighwayTollChange
            {
                From = _network.From(segment),
                To = _network.To(segment),
                ReferenceToll = oldTolls?[segment],
                DifferenceToll = newTolls?[segment],
                ReferenceTraffic = traffic,
                DifferenceTraffic = after.Traffic[segment],
                Group = group,
            });
        }
    }

    private RowCollection<HighwayTripChange> Largest(int sign) => Rows([.. TripChange.Largest(_bothWays.Value, sign, LargestCount)]);

    private RowCollection<HighwayTripChange> Rows(List<TripChange> trips) => new(trips.Count, row => new HighwayTripChange(_network, trips[row]));
}

using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;
using HighwayPricing.Planning;

namespace HighwayPricing.Formats.Rows;

/// <summary>What an instance's rows pay under a table of fares. These are whole prices, with no base fare to add.</summary>
internal sealed class FareTableTariff
{
    private readonly PairTable _table;
    private readonly RoadNetwork _network;
    private readonly int[] _stations;
    private readonly bool _isByClass;
    private readonly OtherColumn? _multipliers;
    private readonly Dictionary<decimal, FareLookup> _byMultiplier = [];

    private FareTableTariff(PairTable table, HighwayInstance instance, ReadOptions options)
    {
        PairTable? own = FareClasses.OfGroup(table, instance.Name, options.GroupBy);
        _network = instance.Network;
        _stations = Locate(table, instance, options);
        HashSet<int> used = [.. _stations];
        _table = own ?? table;
        _table = _table with { Pairs = _table.Pairs.FindAll(pair => used.Contains(pair.From) && used.Contains(pair.To)) };
        _multipliers = table.Others.FirstOrDefault(column => Role.FareMultiplier.IsHeading(column.Heading));

        // A group whose rows differ in their multipliers, such as a period, is not one class.
        _isByClass = own is not null && Array.TrueForAll(instance.Rows, driver => driver.Multiplier == instance.Rows[0].Multiplier);
    }

    public static Fares On(PairTable table, HighwayInstance instance, ReadOptions options)
    {
        var tariff = new FareTableTariff(table, instance, options);
        Driver[] trips = Array.FindAll(instance.Rows, driver => driver.Count > 0 && driver.From != driver.To);
        decimal[] paid = Array.ConvertAll(trips, driver =>
        {
            options.Cancellation.ThrowIfCancellationRequested();
            return tariff.PaidBy(driver);
        });
        if (table.Destinations is not null && Array.IndexOf(paid, 0m) is int free and >= 0)
        {
            options.Warn?.Invoke($"The matrix in {table.Source} has 0 or a dash for trips such as {tariff.Describe(trips[free])}, so they are taken to be free.");
        }

        if (Array.TrueForAll(trips, driver => driver.ReferenceFare is null))
        {
            FareOrder.Check(instance.Network, trips.Select((driver, trip) => (driver.From, driver.To, (decimal?)paid[trip] / driver.Multiplier)), options);
        }

        return new Fares(tariff.PaidBy, Tolls: null);
    }

    /// <summary>The table's number for each station of the network. Those between which no trip is made may be missing.</summary>
    private static int[] Locate(PairTable table, HighwayInstance instance, ReadOptions options)
    {
        var wanted = NameList.Of(instance.Network.Stations);
        int[] places = NameMatching.Match(wanted, table.Stations);
        IEnumerable<Driver> trips = places.Contains(-1) ? instance.Rows.Where(row => row.Count > 0 && row.From != row.To) : [];
        var unmatched = new UnmatchedNames(wanted, table.Stations, places, trips.SelectMany(row => (int[])[row.From, row.To]), options);
        return unmatched.Any
            ? throw unmatched.Explain("TariffMismatch", FaultKind.InvalidArgument, $"The tariff in {table.Source} has no fare for some of the trips.", table.Source)
            : places;
    }

    /// <summary>A table that is by class, or that has the row's multiplier, says what the row itself pays.</summary>
    private decimal PaidBy(Driver driver)
    {
        (int from, int to) = (_stations[driver.From], _stations[driver.To]);
        decimal? fare = driver.From == driver.To ? 0
            : (_multipliers is null ? null : Lookup(driver.Multiplier).Between(from, to)) ?? (Lookup(1).Between(from, to) * (_isByClass ? 1 : driver.Multiplier));
        return fare ?? (driver.Count == 0 ? 0 : throw new HighwayException("TariffMismatch", FaultKind.InvalidArgument,
            $"The tariff in {_table.Source} has no fare from {Describe(driver)}{(_isByClass ? " for this group" : "")}."));
    }

    private FareLookup Lookup(decimal multiplier)
    {
        lock (_byMultiplier)
        {
            return _byMultiplier.TryGetValue(multiplier, out FareLookup? lookup) ? lookup : _byMultiplier[multiplier] = new FareLookup(
                _multipliers is null ? _table : _table.Where(row => (_multipliers.NumberAt(row) ?? 1) == multiplier));
        }
    }

    private string Describe(Driver driver) => $"'{_network.Stations[driver.From]}' to '{_network.Stations[driver.To]}'";
}

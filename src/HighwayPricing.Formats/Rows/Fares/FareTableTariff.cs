using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;
using HighwayPricing.Planning;
using HighwayPricing.Results;

namespace HighwayPricing.Formats.Rows;

/// <summary>What an instance's rows pay under a table of fares. These are whole prices, with no base fare to add.</summary>
internal sealed class FareTableTariff
{
    private readonly PairTable _table;
    private readonly RoadNetwork _network;
    private readonly int[] _stations;
    private readonly bool _isByClass;
    private readonly OtherColumn? _multipliers;
    private readonly Dictionary<FareLabel, FareLookup> _byLabel = [];

    // A table that Get-HighwayFare made of a form says who pays each fare.
    private readonly OtherColumn? _groups;
    private readonly OtherColumn? _classes;
    private readonly FareLabels? _labels;

    private FareTableTariff(PairTable table, HighwayInstance instance, ReadOptions options)
    {
        PairTable? own = FareClasses.OfGroup(table, instance.Name, options.GroupBy);
        _network = instance.Network;
        _stations = Locate(table, instance, options);
        HashSet<int> used = [.. _stations];
        _table = own ?? table;
        _table = _table with { Pairs = _table.Pairs.FindAll(pair => used.Contains(pair.From) && used.Contains(pair.To)) };
        _multipliers = table.Others.FirstOrDefault(column => Role.FareMultiplier.IsHeading(column.Heading));
        (_groups, _classes) = (Filled(nameof(HighwayFare.Group)), Filled(nameof(HighwayFare.Class)));
        _labels = instance.Form.IsPlain || (_groups ?? _classes) is null ? null : new FareLabels(instance.Items, instance.Rows);

        // A group whose rows differ in their multipliers, such as a period, is not one class.
        _isByClass = own is not null && Array.TrueForAll(instance.Rows, driver => driver.Multiplier == instance.Rows[0].Multiplier);

        OtherColumn? Filled(string name) =>
            table.Others.FirstOrDefault(column => column.Heading == name && column.Texts.Any(text => text.Length > 0));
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
            ? throw unmatched.Explain("TariffMismatch", FaultKind.InvalidArgument,
                $"The tariff in {table.Source} has no fare for some of the trips.", table.Source)
            : places;
    }

    /// <summary>A table that is by class, or that has the row's multiplier, says what the row itself pays.</summary>
    private decimal PaidBy(Driver driver)
    {
        (int from, int to) = (_stations[driver.From], _stations[driver.To]);
        FareLabel label = _labels?.Of(driver) ?? new FareLabel(null, null, driver.Multiplier);
        decimal? fare = driver.From == driver.To ? 0
            : (_multipliers is null ? null : Lookup(label).Between(from, to))
                ?? (Lookup(label with { Multiplier = 1 }).Between(from, to) * (_isByClass ? 1 : driver.Multiplier));
        return fare ?? (driver.Count == 0 ? 0 : throw new HighwayException("TariffMismatch", FaultKind.InvalidArgument,
            $"The tariff in {_table.Source} has no fare from {Describe(driver)}{(_isByClass ? " for this group" : "")}."
            + (_table.Pairs.Count == _network.Segments.Count ? " If its rows are the tolls of segments, head their column Toll." : "")));
    }

    private FareLookup Lookup(FareLabel label)
    {
        static bool Fits(OtherColumn? column, int row, string? wanted) =>
            column is null || PlainText.NameKey(FormulaGuard.Remove(column.TextAt(row))) == PlainText.NameKey(wanted ?? "");
        bool IsFor(int row) => (_multipliers is null || (_multipliers.NumberAt(row) ?? 1) == label.Multiplier)
            && (_labels is null || (Fits(_groups, row, label.Group) && Fits(_classes, row, label.Class)));

        lock (_byLabel)
        {
            return _byLabel.GetValueOrDefault(label)
                ?? (_byLabel[label] = new FareLookup(_multipliers is null && _labels is null ? _table : _table.Where(IsFor)));
        }
    }

    private string Describe(Driver driver) => $"'{_network.Stations[driver.From]}' to '{_network.Stations[driver.To]}'";
}

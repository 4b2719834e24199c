using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Syntax;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;
using HighwayPricing.Planning;
using HighwayPricing.Results;

namespace HighwayPricing.Formats.Rows;

/// <summary>A tariff as the user gave it, to be laid on any network: toll rows, numbers in segment order, a solution, or a table of fares.</summary>
internal sealed record GivenTariff
{
    private static readonly string[] TollHeadings = ["From", "To", "Toll"];

    private readonly ReadOptions _options;

    // Null for a matrix or a measurement.
    private readonly RowTable? _rows;

    // Null for numbers in segment order.
    private readonly PairTable? _pairs;

    public GivenTariff(PairTable fares, ReadOptions options) => (_pairs, _options, IsFareTable) = (fares, options, true);

    public GivenTariff(RowTable table)
    {
        table.Faults.ThrowIfAny();
        (_rows, _options) = (table, table.Options);
        _pairs = table.Shape == RowShape.Amounts ? null : PairTable.Of(table);

        // Operators call a whole trip's fare its toll. A road has fewer segments than stations, so more pairs than that are trips.
        IsFareTable = _pairs is not null && (table.Shape != RowShape.Tolls
            || _pairs.Pairs.Where(pair => pair.From != pair.To).DistinctBy(pair => (Math.Min(pair.From, pair.To), Math.Max(pair.From, pair.To))).Count() >= table.Stations.Names.Count);
        if (_pairs is null && table.Others.Count > 0)
        {
            _options.Warn?.Invoke($"The tolls in {table.Source} have no From and To, so they are taken in the network's segment order.");
        }

        if (IsFareTable && _options.Headings.GetValueOrDefault(Role.Fare.Name) is string named && table.Column<NumberColumn>(table.Shape!.Roles[2]).Heading is string heading
            && !(Role.Fare with { Chosen = named }).IsHeading(heading))
        {
            _options.Warn?.Invoke($"There is no column '{named}' in {table.Source}, so its fares are taken from '{heading}'.");
        }
    }

    /// <summary>The base fare that came with a solution.</summary>
    public decimal? BaseFare { get; init; }

    /// <summary>The rules that came with a solution, for its floor, cap and surcharge.</summary>
    public TollRules? Rules { get; init; }

    /// <summary>Whether it has a fare for each pair of stations, and so no tolls.</summary>
    public bool IsFareTable { get; }

    /// <summary>The road that the tariff itself describes, if it does.</summary>
    public RoadNetwork? Network => SolvedOn ?? (IsFareTable || _pairs is null ? null
        : NetworkReader.Join(_pairs.Stations.Names, _pairs.Pairs.Select(pair => new Segment(pair.From, pair.To)), _pairs.Source, _options));

    private RoadNetwork? SolvedOn { get; init; }

    private HighwayMeasurement? Measured { get; init; }

    public static RowTable CreateTable(string source, RowOrigin origin, ReadOptions options)
    {
        // A column that the user named comes first. It may be meant for another of the cmdlet's tariffs, though.
        options = options.ForTariff();
        RowShape[] named = options.Headings.GetValueOrDefault(Role.Fare.Name) is string heading
            ? [RowShape.Pairs(RowShape.Fares.Description, RowShape.Fares.Roles[2] with { Chosen = heading })]
            : [];
        return new RowTable(source, origin, options, [.. named, RowShape.Tolls, RowShape.Fares, RowShape.Amounts, RowShape.Fares with { GuessesEnds = true }]);
    }

    /// <param name="items">Numbers, or <see cref="Map"/>s.</param>
    public static GivenTariff FromItems(IEnumerable<object?> items, string source, RowOrigin origin, ReadOptions options) =>
        new(MapRows.Fill(CreateTable(source, origin, options), items, Role.Toll));

    public static GivenTariff FromSolution(Tariff tariff, string source, StationMap? map = null)
    {
        IEnumerable<Map> rows = tariff.Tolls.Select((toll, segment) => new Map(TollHeadings, [tariff.Network.From(segment), tariff.Network.To(segment), toll]));
        var options = new ReadOptions { StationMap = map ?? StationMap.None };
        RoadNetwork network = NetworkReader.Rename(tariff.Network, options.StationMap);
        return FromItems(rows, source, RowOrigin.Document, options) with { BaseFare = tariff.BaseFare, Rules = tariff.Rules, SolvedOn = network };
    }

    /// <summary>From a solution or a measurement; null for anything else.</summary>
    public static GivenTariff? FromResult(object result, string source, StationMap? map = null) => result switch
    {
        HighwayFeasibilitySolution solution => FromSolution(solution.Tariff, source, map),
        HighwayMeasurement { Tariff: Tariff tariff } => FromSolution(tariff, source, map),
        HighwayMeasurement table => FromFareTable(table, source, map ?? StationMap.None),
        _ => null,
    };

    /// <summary>One toll for each segment, in the network's order.</summary>
    /// <param name="group">The instance's name, which picks its rows where there are tolls for several groups.</param>
    public decimal[] TollsOn(RoadNetwork network, string? group = null)
    {
        if (IsFareTable)
        {
            throw Mismatch("has fares for station pairs, and here it must have a Toll for each segment. Invoke-HighwayMaxFS finds the tolls that come nearest to a fare table.");
        }

        if (_pairs is null)
        {
            return _rows!.Count == network.Segments.Count
                ? [.. Enumerable.Range(0, _rows.Count).Select(row => _rows.Column<NumberColumn>(Role.Toll)[row]!.Value)]
                : throw Mismatch($"has {_rows.Count} tolls, and the network has {network.Segments.Count} segments.");
        }

        // The table's own faults would outlast this network, and a batch goes on to the next.
        RowFaults faults = _rows!.CreateFaults();
        (int[] from, int[] to) = NetworkReader.Locate(_rows, network, faults);
        faults.ThrowIfAny();
        decimal?[] tolls = new decimal?[network.Segments.Count];
        foreach ((_, _, decimal toll, int row) in (_rows.Count > tolls.Length ? FareClasses.OfGroup(_pairs, group, _options.GroupBy) ?? _pairs : _pairs).Pairs)
        {
            int upper = Math.Min(network.NodeOf[from[row]], network.NodeOf[to[row]]), lower = Math.Max(network.NodeOf[from[row]], network.NodeOf[to[row]]);
            if (network.Tree.Parent[lower] != upper || (tolls[network.SegmentAbove[lower]] ??= toll) != toll)
            {
                throw Mismatch($"has in row {row + 1} a toll from '{network.Stations[from[row]]}' to '{network.Stations[to[row]]}', " + (network.Tree.Parent[lower] != upper
                    ? "which is not one segment of the network. If these are the prices of whole trips, head their column Fare."
                    : "for the second time, with another amount."));
            }
        }

        return [.. tolls.Select((toll, segment) => toll ?? throw Mismatch($"has no toll for the segment {network.Describe(segment)}."))];
    }

    /// <param name="baseFare">Added to tolls. A table's fares are whole prices.</param>
    public Fares FaresOn(HighwayInstance instance, decimal baseFare) =>
        !IsFareTable ? Fares.Of(new Tariff(instance.Network, TollsOn(instance.Network, instance.Name), baseFare, Rules))
        : Measured is not null && SolvedOn!.Stations.SequenceEqual(instance.Network.Stations) && Measured.Instance.Rows.SequenceEqual(instance.Rows) ? Measured.Fares
        : FareTableTariff.On(_pairs!, instance, _options);

    private static GivenTariff FromFareTable(HighwayMeasurement measured, string source, StationMap map)
    {
        RoadNetwork network = NetworkReader.Rename(measured.Instance.Network, map);
        return new GivenTariff(PricesOf(measured, network, source), new ReadOptions { StationMap = map }) { SolvedOn = network, Measured = measured };
    }

    /// <summary>What each row paid, with its multiplier to tell the classes apart.</summary>
    private static PairTable PricesOf(HighwayMeasurement measured, RoadNetwork network, string source)
    {
        Driver[] rows = [.. measured.Instance.Rows.Where(row => row.Count > 0 || measured.Fares.PaidBy(row) > 0)];
        var multipliers = new OtherColumn(Role.FareMultiplier.Name);
        List<Pair> pairs = [];
        foreach (Driver row in rows)
        {
            multipliers.Set(pairs.Count, row.Multiplier);
            pairs.Add(new Pair(row.From, row.To, measured.Fares.PaidBy(row), pairs.Count));
        }

        return new PairTable(source, NameList.Of(network.Stations), pairs) { Others = [multipliers] };
    }

    private HighwayException Mismatch(string problem) => new("TariffMismatch", FaultKind.InvalidArgument, $"The tariff in {_pairs?.Source ?? _rows!.Source} {problem}");
}

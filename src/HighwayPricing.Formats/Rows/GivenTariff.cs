using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Syntax;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;
using HighwayPricing.Planning;
using HighwayPricing.Results;

namespace HighwayPricing.Formats.Rows;

/// <summary>A tariff as the user gave it, to be laid on any network: toll rows, numbers in segment order, a solution, or a table of fares.</summary>
internal sealed class GivenTariff
{
    private static readonly string[] TollHeadings = ["From", "To", "Toll"];

    private readonly RowTable _table;
    private readonly Tariff? _solved;

    public GivenTariff(RowTable table, Tariff? solved = null)
    {
        table.Faults.ThrowIfAny();
        (_table, _solved) = (table, solved);
        if (table.Shape == RowShape.Amounts && table.UnusedPlaces.Any(place => table.Headings[place].Length > 0))
        {
            table.Options.Warn?.Invoke($"The tolls in {table.Source} have no From and To, so they are taken in the network's segment order.");
        }
    }

    /// <summary>The base fare that came with a solution.</summary>
    public decimal? BaseFare => _solved?.BaseFare;

    /// <summary>Whether it has a fare for each pair of stations, and so no tolls.</summary>
    public bool IsFareTable => _table.Shape == RowShape.Fares;

    /// <summary>The road that the tariff itself describes, if it does.</summary>
    public RoadNetwork? Network => _solved?.Network ?? (_table.Shape == RowShape.Tolls ? NetworkReader.FromSegments(_table) : null);

    public static RowTable CreateTable(string source, RowOrigin origin, ReadOptions options) =>
        new(source, origin, options.ForOtherInput(), RowShape.Tolls, RowShape.Fares, RowShape.Amounts);

    /// <param name="items">Numbers, or <see cref="Map"/>s.</param>
    public static GivenTariff FromItems(IEnumerable<object?> items, string source, RowOrigin origin, ReadOptions options) =>
        new(MapRows.Fill(CreateTable(source, origin, options), items, Role.Toll));

    public static GivenTariff FromSolution(Tariff tariff, string source)
    {
        IEnumerable<Map> rows = tariff.Tolls.Select((toll, segment) => new Map(TollHeadings, [tariff.Network.From(segment), tariff.Network.To(segment), toll]));
        return new GivenTariff(MapRows.Fill(CreateTable(source, RowOrigin.Document, new ReadOptions()), rows), tariff);
    }

    /// <summary>One toll for each segment, in the network's order.</summary>
    public decimal[] TollsOn(RoadNetwork network)
    {
        if (_table.Shape == RowShape.Fares)
        {
            throw Mismatch("has fares for station pairs, and here it must have a Toll for each segment. Invoke-HighwayMaxFS finds the tolls that come nearest to a fare table.");
        }

        NumberColumn amounts = _table.Column<NumberColumn>(Role.Toll);
        if (_table.Shape == RowShape.Amounts)
        {
            return _table.Count == network.Segments.Count
                ? [.. Enumerable.Range(0, _table.Count).Select(row => amounts[row]!.Value)]
                : throw Mismatch($"has {_table.Count} tolls, and the network has {network.Segments.Count} segments.");
        }

        (int[] from, int[] to) = Locate(network);
        decimal?[] tolls = new decimal?[network.Segments.Count];
        for (int row = 0; row < from.Length; row++)
        {
            int upper = Math.Min(network.NodeOf[from[row]], network.NodeOf[to[row]]), lower = Math.Max(network.NodeOf[from[row]], network.NodeOf[to[row]]);
            if (network.Tree.Parent[lower] != upper || tolls[network.SegmentAbove[lower]] is not null)
            {
                string fault = network.Tree.Parent[lower] != upper ? "which is not one segment of the network" : "for the second time";
                throw Mismatch($"has in row {row + 1} a toll from '{network.Stations[from[row]]}' to '{network.Stations[to[row]]}', {fault}.");
            }

            tolls[network.SegmentAbove[lower]] = amounts[row];
        }

        return [.. tolls.Select((toll, segment) => toll ?? throw Mismatch($"has no toll for the segment {network.Describe(segment)}."))];
    }

    /// <summary>A table's fares are whole prices, with no base fare to add. A pair listed in one direction holds for both.</summary>
    public Fares FaresOn(HighwayInstance instance, decimal baseFare)
    {
        RoadNetwork network = instance.Network;
        if (_table.Shape != RowShape.Fares)
        {
            return Fares.Of(new Tariff(network, TollsOn(network), baseFare, _solved?.Rules));
        }

        (int[] from, int[] to) = Locate(network);
        NumberColumn amounts = _table.Column<NumberColumn>(Role.Fare);
        Dictionary<(int, int), decimal> fares = [];
        for (int row = 0; row < from.Length; row++)
        {
            if (!fares.TryAdd((from[row], to[row]), amounts[row]!.Value) && fares[(from[row], to[row])] != amounts[row])
            {
                throw Mismatch($"has in row {row + 1} a second, different fare from '{network.Stations[from[row]]}' to '{network.Stations[to[row]]}'.");
            }
        }

        return new Fares(driver => driver.Multiplier * Between(driver.From, driver.To), Tolls: null);

        decimal Between(int start, int end) => start == end ? 0
            : fares.TryGetValue((start, end), out decimal fare) || fares.TryGetValue((end, start), out fare) ? fare
            : throw Mismatch($"has no fare from '{network.Stations[start]}' to '{network.Stations[end]}'.");
    }

    private (int[] From, int[] To) Locate(RoadNetwork network)
    {
        // The table's own faults would outlast this network, and a batch goes on to the next.
        RowFaults faults = _table.CreateFaults();
        (int[] From, int[] To) ends = NetworkReader.Locate(_table, network, faults);
        faults.ThrowIfAny();
        return ends;
    }

    private HighwayException Mismatch(string problem) => new("TariffMismatch", FaultKind.InvalidArgument, $"The tariff in {_table.Source} {problem}");
}

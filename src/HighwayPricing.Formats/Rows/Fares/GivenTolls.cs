using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Rows;

/// <summary>Tolls as the user gave them, as rows or as numbers in segment order, to be laid on any network.</summary>
/// <param name="pairs">Null for numbers in segment order.</param>
internal sealed class GivenTolls(RowTable rows, PairTable? pairs)
{
    private readonly OtherColumn? _groups =
        pairs?.Others.FirstOrDefault(other => other.Key == PlainText.HeadingKey(nameof(HighwayToll.Group)));

    public string Source => rows.Source;

    /// <summary>The road that the rows describe; null for numbers.</summary>
    public RoadNetwork? Network => pairs is null ? null
        : NetworkReader.Join(pairs.Stations.Names, pairs.Pairs.Select(pair => new Segment(pair.From, pair.To)), pairs.Source, rows.Options);

    /// <summary>
    /// The groups of a form that the rows name. There are none if that column only picks the rows for an instance of -GroupBy.
    /// </summary>
    public string[] GroupsFor(HighwayInstance instance)
    {
        string[] groups = [.. (_groups?.Texts ?? []).Where(text => text.Length > 0).Select(FormulaGuard.Remove).Distinct()];
        bool PicksRows() => groups.Length == 1 || OfInstance(instance.Name).Pairs.DistinctBy(pair => _groups!.TextAt(pair.Row)).Count() == 1;
        return groups.Length == 0 || (instance.Form.PriceBy.Count == 1 && PicksRows()) ? [] : groups;
    }

    /// <summary>Whether each row is one segment of a network.</summary>
    public bool AreSegmentsOf(RoadNetwork network)
    {
        (int[] from, int[] to) = NetworkReader.Locate(rows, network, rows.CreateFaults());
        Func<int, int, int> segmentBetween = network.SegmentFinder();
        return pairs!.Pairs.TrueForAll(pair => segmentBetween(from[pair.Row], to[pair.Row]) >= 0);
    }

    /// <summary>One toll for each segment, in the network's order.</summary>
    /// <param name="instanceName">Picks its rows where there are tolls for several instances.</param>
    /// <param name="group">Of the form. Rows without one hold for every group.</param>
    public decimal[] On(RoadNetwork network, string? instanceName = null, string? group = null)
    {
        network.RequireRoad();
        if (pairs is null)
        {
            return rows.Count == network.Segments.Count
                ? [.. Enumerable.Range(0, rows.Count).Select(row => rows.Column<NumberColumn>(Role.Toll)[row]!.Value)]
                : throw Mismatch($"has {rows.Count} tolls, and the network has {network.Segments.Count} segments.");
        }

        // The table's own faults would outlast this network, and a batch goes on to the next.
        RowFaults faults = rows.CreateFaults();
        (int[] from, int[] to) = NetworkReader.Locate(rows, network, faults);
        faults.ThrowIfAny();
        Func<int, int, int> segmentBetween = network.SegmentFinder();
        decimal?[] tolls = new decimal?[network.Segments.Count];
        PairTable own = rows.Count > tolls.Length ? OfInstance(instanceName) : pairs;
        foreach ((_, _, decimal toll, int row) in own.Where(row => IsFor(group, row)).Pairs)
        {
            int segment = segmentBetween(from[row], to[row]);
            if (segment < 0 || (tolls[segment] ??= toll) != toll)
            {
                throw Mismatch(
                    $"has in row {row + 1} a toll from '{network.Stations[from[row]]}' to '{network.Stations[to[row]]}', " + (segment < 0
                    ? "which is not one segment of the network. If these are the prices of whole trips, head their column Fare."
                    : "for the second time, with another amount."));
            }
        }

        string forGroup = group is null ? "" : $" in the group '{group}'";
        return [.. tolls.Select(
            (toll, segment) => toll ?? throw Mismatch($"has no toll for the segment {network.Describe(segment)}{forGroup}."))];
    }

    private PairTable OfInstance(string? name) => FareClasses.OfGroup(pairs!, name, rows.Options.GroupBy) ?? pairs!;

    private bool IsFor(string? group, int row) =>
        group is null || _groups?.TextAt(row) is not { Length: > 0 } own
            || PlainText.NameKey(FormulaGuard.Remove(own)) == PlainText.NameKey(group);

    private HighwayException Mismatch(string problem) =>
        new("TariffMismatch", FaultKind.InvalidArgument, $"The tariff in {Source} {problem}");
}

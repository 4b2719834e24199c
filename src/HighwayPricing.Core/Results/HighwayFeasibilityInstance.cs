using HighwayPricing.Model;
using HighwayPricing.Results;

namespace HighwayPricing;

/// <summary>A road and the constraint rows of a MaxFS problem.</summary>
public sealed class HighwayFeasibilityInstance
{
    private RowCollection<string>? _stations;
    private RowCollection<HighwaySegment>? _segments;
    private RowCollection<HighwayConstraint>? _constraints;

    internal HighwayFeasibilityInstance(string? name, RoadNetwork network, Constraint[] rows, IReadOnlyList<string?>? ids) =>
        (Name, Network, Rows, Ids) = (name, network.RequireTree(offersRouting: false), rows, ids);

    public string? Name { get; }

    public RowCollection<string> Stations => _stations ??= Network.StationRows();

    public RowCollection<HighwaySegment> Segments => _segments ??= Network.SegmentRows();

    public RowCollection<HighwayConstraint> Constraints => _constraints ??= new(Rows.Length, row => new HighwayConstraint
    {
        Id = Ids?[row],
        From = Network.Stations[Rows[row].From],
        To = Network.Stations[Rows[row].To],
        Lower = Rows[row].Lower,
        Upper = Rows[row].Upper,
        Weight = Rows[row].Weight,
    });

    internal RoadNetwork Network { get; }

    internal Constraint[] Rows { get; }

    /// <summary>Null where no row has one.</summary>
    internal IReadOnlyList<string?>? Ids { get; }

    public override string ToString() => Name ?? $"{Rows.Length} constraint rows on {Network.Stations.Count} stations";
}

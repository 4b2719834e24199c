using HighwayPricing.Model;
using HighwayPricing.Results;

namespace HighwayPricing;

/// <summary>A road, its drivers, and the rules that a tariff must obey.</summary>
public sealed class HighwayInstance
{
    private RowCollection<string>? _stations;
    private RowCollection<HighwaySegment>? _segments;
    private RowCollection<HighwayDriver>? _drivers;

    internal HighwayInstance(string? name, RoadNetwork network, Driver[] rows, IReadOnlyList<string?>? ids, TollRules rules) =>
        (Name, Network, Rows, Ids, Rules) = (name, network, rows, ids, rules);

    public string? Name { get; }

    public decimal? Step => Rules.Step;

    public decimal MinimumToll => Rules.MinimumToll;

    public decimal? MaximumToll => Rules.MaximumToll;

    public decimal BaseFare => Rules.BaseFare;

    public RowCollection<string> Stations => _stations ??= Network.StationRows();

    public RowCollection<HighwaySegment> Segments => _segments ??= Network.SegmentRows();

    public RowCollection<HighwayDriver> Drivers => _drivers ??= new(Rows.Length, row => new HighwayDriver
    {
        Id = Ids?[row],
        From = Network.Stations[Rows[row].From],
        To = Network.Stations[Rows[row].To],
        Budget = Rows[row].Budget,
        Count = Rows[row].Count,
    });

    internal RoadNetwork Network { get; }

    internal Driver[] Rows { get; }

    /// <summary>Null where no row has one.</summary>
    internal IReadOnlyList<string?>? Ids { get; }

    internal TollRules Rules { get; }

    public override string ToString() => Name ?? $"{Rows.Length} driver rows on {Network.Stations.Count} stations";

    /// <summary>With those rules replaced that are given.</summary>
    internal HighwayInstance With(decimal? step, decimal? minimumToll, decimal? maximumToll, decimal? baseFare) =>
        new(Name, Network, Rows, Ids, new TollRules(step ?? Step, minimumToll ?? MinimumToll, maximumToll ?? MaximumToll, baseFare ?? BaseFare));
}

using HighwayPricing.Model;
using HighwayPricing.Planning;
using HighwayPricing.Results;

namespace HighwayPricing;

/// <summary>A road, its drivers, and the rules that a tariff must obey.</summary>
public sealed class HighwayInstance : HighwayScenario
{
    private RowCollection<string>? _stations;
    private RowCollection<HighwaySegment>? _segments;
    private RowCollection<HighwayDriver>? _drivers;

    internal HighwayInstance(string? name, RoadNetwork network, Driver[] rows, IReadOnlyList<string?>? ids, TollRules rules)
        : base(network, rules) => (Name, Rows, Ids) = (name, rows, ids);

    public string? Name { get; }

    public decimal? Step => Rules.Step;

    public decimal MinimumToll => Rules.MinimumToll;

    public decimal? MaximumToll => Rules.MaximumToll;

    public decimal BaseFare => Rules.BaseFare;

    public RowCollection<string> Stations => _stations ??= Network.StationRows();

    public RowCollection<HighwaySegment> Segments => _segments ??= Network.SegmentRows();

    public RowCollection<HighwayDriver> Drivers => _drivers ??= new(Rows.Length, DriverAt);

    internal Driver[] Rows { get; }

    /// <summary>Null where no row has one.</summary>
    internal IReadOnlyList<string?>? Ids { get; }

    public override string ToString() => Name ?? $"{Rows.Length} driver rows on {Network.Stations.Count} stations";

    internal HighwayDriver DriverAt(int row) => new()
    {
        Id = Ids?[row],
        From = Network.Stations[Rows[row].From],
        To = Network.Stations[Rows[row].To],
        Budget = Rows[row].Budget,
        Count = Rows[row].Count,
        BudgetSpread = Rows[row].Spread,
        ReferenceFare = Rows[row].ReferenceFare,
        FareMultiplier = Rows[row].Multiplier,
    };

    internal HighwayInstance With(TollRules rules) => Copy(Name, Rows, rules);

    internal HighwayInstance Named(string? name) => Copy(name, Rows, Rules);

    /// <summary>Each row without a spread gets one of this share of its budget.</summary>
    internal HighwayInstance WithUncertainty(decimal share) =>
        WithTerms(row => row.Spread > 0 ? row.Terms : DriverTerms.Of(Money.Trim(share * row.Budget), row.ReferenceFare, row.Multiplier));

    /// <summary>These become today's fares. A row without trips needs none, so a table may lack its pair.</summary>
    internal HighwayInstance WithReference(Fares today) =>
        WithTerms(row => DriverTerms.Of(row.Spread, row.Count == 0 ? null : Money.Trim(today.PaidBy(row)), row.Multiplier));

    private HighwayInstance WithTerms(Func<Driver, DriverTerms?> termsOf) => Copy(Name, Array.ConvertAll(Rows, row => row with { Terms = termsOf(row) }), Rules);

    private HighwayInstance Copy(string? name, Driver[] rows, TollRules rules) => new(name, Network, rows, Ids, rules);
}

using HighwayPricing.Model;
using HighwayPricing.Planning;
using HighwayPricing.Results;
using HighwayPricing.Running;

namespace HighwayPricing;

/// <summary>A road, its drivers, and the rules that a tariff must obey.</summary>
public sealed class HighwayInstance : HighwayScenario
{
    private RowCollection<string>? _stations;
    private RowCollection<HighwaySegment>? _segments;
    private RowCollection<HighwayDriver>? _drivers;
    private TripTraits? _traits;
    private ItemMap? _items;
    private FormCells? _cells;

    internal HighwayInstance(
        string? name, RoadNetwork network, Driver[] rows, IReadOnlyList<string?>? ids, TollRules rules, DemandModel? demand = null)
        : base(network, rules, demand) => (Name, Rows, Ids) = (name, rows, ids);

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

    internal RowColumns Columns { get; init; } = RowColumns.None;

    internal TripTraits Traits => _traits ??= new TripTraits(Network, Rows, Columns, Form.Routing);

    /// <summary>The form's items. Asking refuses a form that the rows and the network cannot give.</summary>
    internal ItemMap Items => _items ??= new ItemMap(Form, Network, Rows, Traits);

    internal FormCells Cells => _cells ??= new FormCells(Form, Columns);

    public override string ToString() =>
        Name ?? $"{Rows.Length} driver rows{(Network.HasStations ? $" on {Network.Stations.Count} stations" : "")}";

    internal HighwayDriver DriverAt(int row) => new()
    {
        Id = Ids?[row],
        From = Network.Stations[Rows[row].From],
        To = Network.Stations[Rows[row].To],
        Budget = Rows[row].Budget,
        Count = Rows[row].GivenCount,
        BudgetSpread = Rows[row].Spread,
        ReferenceFare = Rows[row].ReferenceFare,
        FareMultiplier = Rows[row].Multiplier,
        Elasticity = Rows[row].Demand?.Curve.Elasticity,
        Columns = Cells.TextOf(Rows[row]),
    };

    /// <summary>Refuses a form that these rows and this network cannot give.</summary>
    internal HighwayInstance WithCheckedForm()
    {
        _ = Form.IsPlain ? Network.RequireTree() : Items.Tree;
        return this;
    }

    /// <summary>With the traffic on each segment, wherever the rows' routes are known.</summary>
    internal Earnings Earn(Fares fares, IReadOnlyList<Driver>? some = null) =>
        Form.Routing is not null && Router.CanRoute(Network, Form.Routing)
            ? Earnings.Of(Traits.Routes.Tree, some ?? Rows, fares.PaidBy, Traits.Routes.LegsOf)
            : Earnings.Of(Network, some ?? Rows, fares.PaidBy);

    /// <summary>The fares of a price for each of the form's items; in the plain form, of a toll for each segment.</summary>
    internal Fares FaresOf(IReadOnlyList<decimal> prices, decimal baseFare, TollRules rules) => Form.IsPlain
        ? Fares.Of(new Tariff(Network, prices, baseFare, rules))
        : Fares.Of(new FormTariff(Items, prices, baseFare, rules));

    /// <summary>Turns a share of today's figures into the total that it stands for.</summary>
    internal Aim WithTotals(Aim aim)
    {
        if ((aim.RevenueGain ?? aim.TrafficLoss) is null)
        {
            return aim;
        }

        Fares today = Fares.Today(Rows) ?? throw new HighwayException("ReferenceFareRequired", FaultKind.InvalidArgument,
            $"{(aim.RevenueGain is null ? "-TrafficLoss" : "-RevenueGain")} is a share of today's figure, which needs today's fares. "
            + "Give every row a ReferenceFare, or give -Reference; or give rows with Count and Fare, and -Elasticity.");
        Earnings earned = Earnings.Of(Network, Rows, today.PaidBy);
        return aim.RevenueGain is decimal gain
            ? aim with { TargetRevenue = Money.Trim(earned.Revenue * (1 + gain)) }
            : aim with { MinimumTraffic = Money.Trim(earned.Served * (1 - aim.TrafficLoss!.Value)) };
    }

    internal HighwayInstance With(TollRules rules) => Copy(Name, Rows, rules, Demand);

    internal HighwayInstance With(TariffForm form) => form == Form ? this : With(Rules with { Form = form });

    internal HighwayInstance Named(string? name) => Copy(name, Rows, Rules, Demand);

    /// <summary>Each row without a spread gets one of this share of its budget.</summary>
    internal HighwayInstance WithUncertainty(decimal share) => WithTerms(row =>
        row.Spread > 0 || row.Demand is not null
            ? row.Terms
            : DriverTerms.Of(Money.Trim(share * row.Budget), row.ReferenceFare, row.Multiplier));

    /// <summary>These become today's fares. A row without trips needs none, so a table may lack its pair.</summary>
    internal HighwayInstance WithReference(Fares today) => WithTerms(row =>
    {
        decimal? fare = row.Count == 0 ? null : Money.Trim(today.PaidBy(row));
        return row.Demand is null ? DriverTerms.Of(row.Spread, fare, row.Multiplier) : row.Terms! with { ReferenceFare = fare };
    });

    /// <summary>The same counts and fares on other demand curves. Any fares that were laid on this instance hold for that one too.</summary>
    /// <param name="elasticityOf">A row's new elasticity, from its present one.</param>
    internal HighwayInstance WithDemand(CurveKind curve, Func<decimal, decimal> elasticityOf)
    {
        var maker = new DemandRows(curve);
        Driver[] rows = Array.ConvertAll(Rows, row => maker.Model(
            row with { Count = row.GivenCount },
            new TodaysTerms(row.Demand!.Fare, elasticityOf(row.Demand.Curve.Elasticity), row.ReferenceFare, row.Multiplier)));
        return Copy(Name, rows, Rules, DemandModel.Of(rows));
    }

    private HighwayInstance WithTerms(Func<Driver, DriverTerms?> termsOf) =>
        Copy(Name, Array.ConvertAll(Rows, row => row with { Terms = termsOf(row) }), Rules, Demand);

    /// <summary>Routes and items take time to find, so a copy keeps those that still hold.</summary>
    private HighwayInstance Copy(string? name, Driver[] rows, TollRules rules, DemandModel? demand) =>
        new(name, Network, rows, Ids, rules, demand)
        {
            Columns = Columns,
            _traits = rows == Rows && rules.Form.Routing == Form.Routing ? _traits : null,
            _items = rows == Rows && rules.Form == Form ? _items : null,
        };
}

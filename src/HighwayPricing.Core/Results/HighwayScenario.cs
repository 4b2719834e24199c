using HighwayPricing.Model;

namespace HighwayPricing;

/// <summary>What instances, measurements and solutions all state: the rules on fares, and how the road came about.</summary>
public abstract class HighwayScenario
{
    private protected HighwayScenario(RoadNetwork network, TollRules rules, DemandModel? demand) =>
        (Network, Rules, Demand) = (network, rules, demand);

    public decimal? MaximumBaseFare => Rules.MaximumBaseFare;

    public decimal? MinimumFare => Rules.MinimumFare;

    public decimal? MaximumFare => Rules.MaximumFare;

    public bool Surcharge => Rules.Surcharge;

    public decimal? MaximumIncrease => Rules.MaximumIncrease;

    public decimal? MaximumDecrease => Rules.MaximumDecrease;

    public decimal? MinimumRate => Rules.MinimumRate;

    public decimal? MaximumRate => Rules.MaximumRate;

    /// <summary>Whether no road was given, so that its order was taken from the stations' names.</summary>
    public bool IsOrderInferred => Network.IsOrderInferred;

    /// <summary>The last is what has prices, and those before it are the groups.</summary>
    public RowCollection<string> PriceBy => Listed(Form.PriceBy);

    public RowCollection<decimal> Band => Listed(Form.Band);

    public RowCollection<string> Extra => Listed(Form.Extra);

    /// <summary>Shortest or FewestStops; empty where none was given.</summary>
    public string? Routing => Form.Routing?.ToString();

    /// <summary>Empty for rows with budgets, and for rows that each have their own.</summary>
    public decimal? Elasticity => Demand?.Elasticity;

    /// <summary>The shape of the demand curves; empty for rows with budgets.</summary>
    public string? Curve => Demand?.Curve.ToString();

    internal RoadNetwork Network { get; }

    internal TollRules Rules { get; }

    internal TariffForm Form => Rules.Form;

    /// <summary>Null for rows with budgets.</summary>
    internal DemandModel? Demand { get; }

    private static RowCollection<T> Listed<T>(IReadOnlyList<T> values)
        where T : notnull => new(values.Count, place => values[place], value => value);
}

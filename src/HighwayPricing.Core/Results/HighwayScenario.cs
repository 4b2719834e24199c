using HighwayPricing.Model;

namespace HighwayPricing;

/// <summary>What instances, measurements and solutions all state: the rules on fares, and how the road came about.</summary>
public abstract class HighwayScenario
{
    private protected HighwayScenario(RoadNetwork network, TollRules rules) => (Network, Rules) = (network, rules);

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

    internal RoadNetwork Network { get; }

    internal TollRules Rules { get; }
}

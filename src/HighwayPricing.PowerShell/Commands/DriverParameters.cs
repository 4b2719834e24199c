using System.Management.Automation;
using HighwayPricing.Model;
using HighwayPricing.PowerShell.Shell;

namespace HighwayPricing.PowerShell.Commands;

// The parameters that the pricing cmdlets share, each class adding to the one before. They are dynamic parameters, since
// the cmdlets' base classes also serve MaxFS. PowerShell binds a cmdlet's own parameters first, so a name added here
// never makes an abbreviation such as -Max or -Budget ambiguous. A rule's parameter is found by its name in Rule.All.

/// <summary>For every cmdlet that takes driver rows.</summary>
internal class DriverParameters : NetworkParameters
{
    [Parameter]
    [Share]
    public decimal? BudgetUncertainty { get; set; }

    [Parameter]
    [Number]
    public decimal? Elasticity { get; set; }

    [Parameter]
    [ValidateSet(nameof(CurveKind.Linear), nameof(CurveKind.Exponential), nameof(CurveKind.ConstantElasticity))]
    public string? Curve { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(PriceByCompleter))]
    public string[]? PriceBy { get; set; }

    [Parameter]
    [Bands]
    public decimal[]? Band { get; set; }

    [Parameter]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? Extra { get; set; }

    [Parameter]
    [ValidateSet(nameof(RoutingKind.Shortest), nameof(RoutingKind.FewestStops))]
    public string? Routing { get; set; }
}

/// <summary>The rules that turn tolls into fares.</summary>
internal class FareParameters : DriverParameters
{
    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(FareChoiceCompleter))]
    public string? FareChoice { get; set; }

    [Parameter]
    [Amount]
    public decimal? MinimumFare { get; set; }

    [Parameter]
    [Amount]
    public decimal? MaximumFare { get; set; }

    /// <summary>The alias keeps -S from becoming ambiguous with -StationMap.</summary>
    [Parameter]
    [Alias("S")]
    public SwitchParameter Surcharge { get; set; }
}

/// <summary>Today's fares, for rows that do not bring them.</summary>
internal class ReferenceParameters : FareParameters
{
    [Parameter]
    [ValidateNotNullOrEmpty]
    public object[]? Reference { get; set; }

    [Parameter]
    [Amount]
    public decimal? ReferenceBaseFare { get; set; }
}

/// <summary>The rules that limit a tariff.</summary>
internal class RuleParameters : ReferenceParameters
{
    [Parameter]
    [Amount]
    public decimal? MaximumBaseFare { get; set; }

    [Parameter]
    [Share(Most = 1000)]
    public decimal? MaximumIncrease { get; set; }

    [Parameter]
    [Share]
    public decimal? MaximumDecrease { get; set; }

    [Parameter]
    [Amount]
    public decimal? MinimumRate { get; set; }

    [Parameter]
    [Amount]
    public decimal? MaximumRate { get; set; }
}

/// <summary>For the cmdlets that make instances. Those that take a tariff have a -FareProperty of their own.</summary>
internal class InstanceParameters : RuleParameters
{
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? FareProperty { get; set; }
}

/// <inheritdoc cref="InstanceParameters"/>
internal sealed class ImportParameters : DriverParameters
{
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? FareProperty { get; set; }
}

/// <summary>What a run aims for.</summary>
internal sealed class AimParameters : InstanceParameters
{
    [Parameter]
    [Amount(IsTotal = true)]
    public decimal? MinimumTraffic { get; set; }

    [Parameter]
    [Amount(IsTotal = true)]
    public decimal? TargetRevenue { get; set; }

    [Parameter]
    [Share(Most = 1000)]
    public decimal? RevenueGain { get; set; }

    [Parameter]
    [Share]
    public decimal? TrafficLoss { get; set; }

    [Parameter]
    [WholeNumber]
    [ValidateRange(2, 1000)]
    public int? FrontierCount { get; set; }
}

using System.Management.Automation;
using HighwayPricing.PowerShell.Shell;

namespace HighwayPricing.PowerShell.Commands;

// The parameters that the pricing cmdlets share, each class adding to the one before. They are dynamic parameters, since
// the cmdlets' base classes also serve MaxFS. PowerShell binds a cmdlet's own parameters first, so a name added here
// never makes an abbreviation such as -Max or -Budget ambiguous. A rule's parameter is found by its name in Rule.All.

/// <summary>For every cmdlet that takes driver rows.</summary>
internal class DriverParameters
{
    [Parameter]
    [Share]
    public decimal? BudgetUncertainty { get; set; }
}

/// <summary>The rules that turn tolls into fares.</summary>
internal class FareParameters : DriverParameters
{
    [Parameter]
    [Amount]
    public decimal? MinimumFare { get; set; }

    [Parameter]
    [Amount]
    public decimal? MaximumFare { get; set; }

    [Parameter]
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

/// <summary>What a run aims for.</summary>
internal sealed class AimParameters : RuleParameters
{
    [Parameter]
    [Amount(IsTotal = true)]
    public decimal? MinimumTraffic { get; set; }

    [Parameter]
    [Amount(IsTotal = true)]
    public decimal? TargetRevenue { get; set; }

    [Parameter]
    [WholeNumber]
    [ValidateRange(2, 1000)]
    public int? FrontierCount { get; set; }
}

using System.Management.Automation;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Model;
using HighwayPricing.PowerShell.Shell;

namespace HighwayPricing.PowerShell.Commands;

[Cmdlet(VerbsCommon.New, "HighwayInstance")]
[OutputType(typeof(HighwayInstance), typeof(HighwayFeasibilityInstance))]
public sealed class NewHighwayInstanceCommand : InstanceCommand
{
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? BudgetProperty { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? CountProperty { get; set; }

    [Parameter]
    [Amount(MustBePositive = true)]
    public decimal? Step { get; set; }

    [Parameter]
    [Amount]
    public decimal? MinimumToll { get; set; }

    [Parameter]
    [Amount]
    public decimal? MaximumToll { get; set; }

    [Parameter]
    [Amount]
    public decimal? BaseFare { get; set; }

    private protected override RowShape[] Shapes => [RowShape.Drivers, RowShape.Constraints, RowShape.Intervals];

    private protected override DriverParameters Parameters { get; } = new RuleParameters();

    private protected override object Handle(object instance) =>
        Rule.All.Any(rule => BoundValue(rule) is not null) ? Pricing(instance).With(BoundRules(Pricing(instance).Rules)) : instance;
}

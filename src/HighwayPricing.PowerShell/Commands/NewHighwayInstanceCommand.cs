using System.Management.Automation;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Model;
using HighwayPricing.PowerShell.Shell;

namespace HighwayPricing.PowerShell.Commands;

[Cmdlet(VerbsCommon.New, "HighwayInstance")]
[OutputType(typeof(HighwayInstance), typeof(HighwayFeasibilityInstance))]
public sealed class NewHighwayInstanceCommand : InstanceCommand
{
    private readonly InstanceParameters _parameters = new();
    private InstanceInput? _input;

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
    public string? BudgetProperty { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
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

    internal override object Parameters => _parameters;

    private protected override void Begin()
    {
        RowShape[] drivers = DriverShapes.For(this.BoundForm(TariffForm.Plain), this.BoundDemand());
        _input = new InstanceInput(this, [.. drivers, RowShape.Constraints, RowShape.Intervals], instance => [WithRules(instance)]);
    }

    private protected override void Process() => _input!.Add(InputObject);

    private protected override void End() => _input!.Finish();

    /// <summary>A MaxFS instance passes as it is, unless a rule is given, which only pricing has.</summary>
    private object WithRules(object instance) =>
        instance is HighwayInstance || Rule.All.Any(rule => this.BoundValue(rule) is not null) || !this.BoundForm(TariffForm.Plain).IsPlain
            ? this.WithBoundRules(InstanceInput.AsPricing(instance)).WithCheckedForm()
            : instance;
}

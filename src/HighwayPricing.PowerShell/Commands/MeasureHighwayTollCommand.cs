using System.Management.Automation;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Model;
using HighwayPricing.PowerShell.Shell;

namespace HighwayPricing.PowerShell.Commands;

[Cmdlet(VerbsDiagnostic.Measure, "HighwayToll")]
[OutputType(typeof(HighwayMeasurement))]
public sealed class MeasureHighwayTollCommand : InstanceCommand
{
    private GivenTariff? _tariff;

    [Parameter(Mandatory = true)]
    public object[] Toll { get; set; } = [];

    [Parameter]
    [Amount]
    public decimal? BaseFare { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? BudgetProperty { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? CountProperty { get; set; }

    private protected override RoadNetwork? ImpliedNetwork => _tariff!.Network;

    private protected override void Begin()
    {
        base.Begin();
        _tariff = this.ReadTariff(Toll, "-Toll", ReadOptionsFor(Culture));
    }

    private protected override object Handle(object instance)
    {
        HighwayInstance priced = Pricing(instance);
        return new HighwayMeasurement(priced, new Tariff(priced.Network, _tariff!.TollsOn(priced.Network), BaseFare ?? _tariff.BaseFare ?? priced.BaseFare));
    }
}

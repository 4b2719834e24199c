using System.Management.Automation;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Model;
using HighwayPricing.PowerShell.Shell;

namespace HighwayPricing.PowerShell.Commands;

[Cmdlet(VerbsData.Compare, "HighwayToll")]
[OutputType(typeof(HighwayComparison))]
public sealed class CompareHighwayTollCommand : InstanceCommand
{
    private GivenTariff? _reference;
    private GivenTariff? _difference;

    [Parameter(Mandatory = true)]
    public object[] Reference { get; set; } = [];

    [Parameter(Mandatory = true)]
    public object[] Difference { get; set; } = [];

    [Parameter]
    [Amount]
    public decimal? BaseFare { get; set; }

    [Parameter]
    [Amount]
    public decimal? ReferenceBaseFare { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? BudgetProperty { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? CountProperty { get; set; }

    private protected override RoadNetwork? ImpliedNetwork => _difference!.Network ?? _reference!.Network;

    private protected override void Begin()
    {
        base.Begin();
        _reference = this.ReadTariff(Reference, "-Reference", ReadOptionsFor(Culture));
        _difference = this.ReadTariff(Difference, "-Difference", ReadOptionsFor(Culture));
    }

    private protected override object Handle(object instance)
    {
        HighwayInstance priced = Pricing(instance);
        return new HighwayComparison(
            priced,
            _reference!.FaresOn(priced, ReferenceBaseFare ?? _reference.BaseFare ?? BaseFare ?? priced.BaseFare),
            _difference!.FaresOn(priced, BaseFare ?? _difference.BaseFare ?? priced.BaseFare));
    }
}

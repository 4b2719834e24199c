using System.Management.Automation;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Model;
using HighwayPricing.Planning;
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
    [ValidateNotNullOrEmpty]
    public string? FareProperty { get; set; }

    private protected override DriverParameters Parameters { get; } = new RuleParameters();

    private protected override RoadNetwork? ImpliedNetwork => _tariff!.Network;

    private protected override void Begin()
    {
        base.Begin();
        _tariff = this.ReadTariff(Toll, "-Toll", CreateReadOptions(GroupBy));
        _tariff!.WarnIfSurchargeIsIdle(BoundRules(TollRules.None), WriteWarning);
    }

    private protected override object Handle(object instance)
    {
        HighwayInstance priced = Pricing(instance).With(BoundRules(Pricing(instance).Rules));
        priced.Rules.Check(priced.Network, priced.Rows);

        // Beside -MaximumBaseFare, -BaseFare is the lower end of a range, and a solution keeps its choice.
        decimal? baseFare = IsBound(nameof(TollRules.MaximumBaseFare)) ? _tariff!.BaseFare ?? BaseFare : BaseFare;
        Fares fares = _tariff!.Lay(priced, baseFare, BoundRules);
        HighwayMeasurement result = fares.Tariff is Tariff tolls ? new(priced, tolls) : new(priced, fares);
        if (fares.FindBreach(result.Rules, priced.Network, priced.Rows) is string breach)
        {
            WriteWarning($"{(priced.Name is null ? "" : $"{priced.Name}: ")}The tariff breaks a rule: the {breach}. It is measured as it is.");
        }

        return result;
    }
}

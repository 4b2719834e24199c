using System.Management.Automation;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Model;
using HighwayPricing.Planning;
using HighwayPricing.PowerShell.Shell;
using HighwayPricing.Results;

namespace HighwayPricing.PowerShell.Commands;

[Cmdlet(VerbsDiagnostic.Measure, "HighwayToll")]
[OutputType(typeof(HighwayMeasurement))]
public sealed class MeasureHighwayTollCommand : InstanceCommand
{
    private readonly RuleParameters _parameters = new();
    private InstanceInput? _input;
    private GivenTariff? _tariff;

    [Parameter(Mandatory = true)]
    [Completable]
    public object[] Toll { get; set; } = [];

    [Parameter]
    [Amount]
    public decimal? BaseFare { get; set; }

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
    [ValidateNotNullOrEmpty]
    [Completable]
    public string? FareProperty { get; set; }

    internal override object Parameters => _parameters;

    private protected override void Begin()
    {
        _tariff = this.ReadTariff(Toll, "-Toll", CreateReadOptions(GroupBy));
        _input = InstanceInput.OfDrivers(this, instance => [Measure(instance)], _tariff);
        _tariff!.WarnIfSurchargeIsIdle(this.BoundRules(TollRules.None), WriteWarning);
    }

    private protected override void Process() => _input!.Add(InputObject);

    private protected override void End() => _input!.Finish(impliedNetwork: _tariff!.Network);

    private HighwayMeasurement Measure(HighwayInstance given)
    {
        HighwayInstance instance = this.WithBoundRules(given);
        instance.Rules.Check(instance.Network, instance.Rows);

        // Beside -MaximumBaseFare, -BaseFare is the lower end of a range, and a solution keeps its choice.
        decimal? baseFare = IsBound(nameof(TollRules.MaximumBaseFare)) ? _tariff!.BaseFare ?? BaseFare : BaseFare;
        Fares fares = _tariff!.Lay(instance, baseFare, this.BoundRules);
        var result = new HighwayMeasurement(instance, fares);
        if (fares.FindBreach(result.Rules, instance.Network, instance.Rows) is string breach)
        {
            Warn(instance.Name, $"The tariff breaks a rule: the {breach}. It is measured as it is.");
        }

        bool IsLeftOut(string extra) => !result.Form.Extra.Any(own => TariffForm.AreSame(own, extra));
        if (instance.Form.Extra.FirstOrDefault(IsLeftOut) is string lacking)
        {
            Warn(instance.Name, $"The tariff has no price for the extra {lacking}, so it is measured without it.");
        }

        Warn(instance.Name, Cautions.CheaperRoute(result));
        return result;
    }
}

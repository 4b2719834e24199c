using System.Management.Automation;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Model;
using HighwayPricing.Planning;
using HighwayPricing.PowerShell.Shell;

namespace HighwayPricing.PowerShell.Commands;

[Cmdlet(VerbsData.Compare, "HighwayToll")]
[OutputType(typeof(HighwayComparison))]
public sealed class CompareHighwayTollCommand : InstanceCommand
{
    private GivenTariff? _reference;
    private NewTariffs? _differences;

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object[] Reference { get; set; } = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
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

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? FareProperty { get; set; }

    private protected override DriverParameters Parameters { get; } = new FareParameters();

    private protected override RoadNetwork? ImpliedNetwork => _differences?.Network ?? _reference?.Network;

    private protected override void Begin()
    {
        base.Begin();
        if (ReferenceBaseFare is not null && !IsBound(nameof(Reference)))
        {
            throw ErrorRecords.Conflict("-ReferenceBaseFare goes with -Reference.");
        }

        _reference = IsBound(nameof(Reference)) ? this.ReadTariff(Reference, "-Reference", CreateReadOptions(GroupBy)) : null;
        _differences = IsBound(nameof(Difference)) ? ReadDifferences(Difference) : null;
    }

    /// <summary>Without -Difference, each piped solution is its own new tariff.</summary>
    private protected override void Process()
    {
        if (IsBound(nameof(Difference)))
        {
            base.Process();
            return;
        }

        foreach (object? item in ShellValues.Items(InputObject))
        {
            object priced = ShellValues.AsOurs(item) as HighwayMeasurement
                ?? throw ErrorRecords.WrongInput("There is no new tariff to compare. Give one with -Difference, or pipe in solutions.");
            (_differences, InputObject) = (ReadDifferences([priced]), PSObject.AsPSObject(priced));
            base.Process();
        }
    }

    private protected override object Handle(object instance)
    {
        HighwayInstance priced = Pricing(instance);
        Fares? today = Fares.Today(priced.Rows);
        Fares reference = _reference?.FaresOn(priced, ReferenceBaseFare ?? _reference.BaseFare ?? BaseFare ?? priced.BaseFare).Checked(priced) ?? today
            ?? throw new HighwayException("ReferenceFareRequired", FaultKind.InvalidArgument, "There is nothing to compare with. Give -Reference, or give every row a ReferenceFare.");
        return _differences!.For(priced).Select(option =>
        {
            // A surcharge comes on top of the reference, where the rows know no other fares.
            bool needsToday = today is null && option.Tariff.IsSurcharge(priced, BoundRules);
            HighwayInstance rows = needsToday ? priced.WithReference(reference) : priced;
            return new HighwayComparison(rows, needsToday ? new Fares(row => row.ReferenceFare ?? 0, reference.Tolls) : reference, option.Tariff.Lay(rows, BaseFare, BoundRules), option.Name);
        }).ToList();
    }

    private NewTariffs ReadDifferences(object[] items) => new(items, part =>
    {
        GivenTariff tariff = this.ReadTariff(part, "-Difference", CreateReadOptions(GroupBy))!;
        tariff.WarnIfSurchargeIsIdle(BoundRules(TollRules.None), WriteWarning);
        return tariff;
    });
}

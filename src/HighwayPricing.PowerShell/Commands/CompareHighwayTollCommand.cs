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
    private readonly FareParameters _parameters = new();
    private InstanceInput? _input;
    private GivenTariff? _reference;
    private NewTariffs? _differences;

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
    public object[] Reference { get; set; } = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
    public object[] Difference { get; set; } = [];

    [Parameter]
    [Amount]
    public decimal? BaseFare { get; set; }

    [Parameter]
    [Amount]
    public decimal? ReferenceBaseFare { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
    public string? BudgetProperty { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
    public string? CountProperty { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
    public string? FareProperty { get; set; }

    internal override object Parameters => _parameters;

    private protected override void Begin()
    {
        if (ReferenceBaseFare is not null && !IsBound(nameof(Reference)))
        {
            throw ErrorRecords.BaseFareWithoutReference();
        }

        _reference = IsBound(nameof(Reference)) ? this.ReadTariff(Reference, "-Reference", CreateReadOptions(GroupBy)) : null;
        _differences = IsBound(nameof(Difference)) ? ReadDifferences(Difference) : null;
        _input = InstanceInput.OfDrivers(this, Compare, _differences?.First);
    }

    private protected override void Process()
    {
        if (IsBound(nameof(Difference)))
        {
            _input!.Add(InputObject);
            return;
        }

        // Without -Difference, each piped solution is its own new tariff.
        foreach (object? item in ShellValues.Items(InputObject))
        {
            object priced = ShellValues.AsOurs(item) as HighwayMeasurement
                ?? throw ErrorRecords.WrongInput("There is no new tariff to compare. Give one with -Difference, or pipe in solutions.");
            _differences = ReadDifferences([priced]);
            _input!.Add(priced);
        }
    }

    private protected override void End() => _input!.Finish(impliedNetwork: _differences?.Network ?? _reference?.Network);

    /// <summary>One comparison for each new tariff.</summary>
    private IEnumerable<HighwayComparison> Compare(HighwayInstance instance)
    {
        Fares? today = Fares.Today(instance.Rows);
        Fares reference = GivenReference(instance) ?? today ?? throw new HighwayException("ReferenceFareRequired", FaultKind.InvalidArgument,
            "There is nothing to compare with. Give -Reference, or give every row a ReferenceFare.");
        foreach ((string? name, GivenTariff tariff) in _differences!.For(instance))
        {
            // A surcharge comes on top of the reference, where the rows know no other fares.
            bool needsToday = today is null && tariff.IsSurcharge(instance, this.BoundRules);
            HighwayInstance rows = needsToday ? instance.WithReference(reference) : instance;
            Fares before = needsToday ? new Fares(row => row.ReferenceFare ?? 0, reference.Tolls) : reference;
            yield return new HighwayComparison(rows, before, tariff.Lay(rows, BaseFare, this.BoundRules), name)
            {
                Subject = IsBound(nameof(Difference)) ? _differences.SubjectOf(tariff, GroupBy) : null,
            };
        }
    }

    private Fares? GivenReference(HighwayInstance instance) =>
        _reference?.FaresOn(instance, ReferenceBaseFare ?? _reference.BaseFare ?? BaseFare ?? instance.BaseFare).Checked(instance);

    private NewTariffs ReadDifferences(object[] items) => new(items, part =>
    {
        GivenTariff tariff = this.ReadTariff(part, "-Difference", CreateReadOptions(GroupBy))!;
        tariff.WarnIfSurchargeIsIdle(this.BoundRules(TollRules.None), WriteWarning);
        return tariff;
    });
}

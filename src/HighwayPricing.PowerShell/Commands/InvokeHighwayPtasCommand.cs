using System.Management.Automation;
using HighwayPricing.Formats.Rows;
using HighwayPricing.PowerShell.Shell;
using HighwayPricing.Solving;

namespace HighwayPricing.PowerShell.Commands;

[Cmdlet(VerbsLifecycle.Invoke, "HighwayPtas")]
[OutputType(typeof(HighwaySolution))]
public sealed class InvokeHighwayPtasCommand : SolveCommand
{
    private GivenTariff? _initial;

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

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object[]? InitialToll { get; set; }

    private protected override void Begin()
    {
        string? unwanted = !IsDissection ? null
            : Array.Find([nameof(Step), nameof(MinimumToll), nameof(MaximumToll), nameof(BaseFare), nameof(InitialToll)], IsBound);
        if (unwanted is not null)
        {
            throw SolveRequest.NoPlaceFor("-Method Dissection", $"-{unwanted}", "Leave it out, or use -Method Auto.");
        }

        base.Begin();
        _initial = this.ReadTariff(InitialToll, "-InitialToll", ReadOptionsFor(Culture));
    }

    private protected override object Handle(object instance)
    {
        HighwayInstance priced = Pricing(instance).With(Step, MinimumToll, MaximumToll, BaseFare);
        HighwaySolution solution = Solve(priced.Name, "Revenue", _initial?.TollsOn(priced.Network), request => request.Price(priced));
        WarnIfOutOfTime(solution.Name, solution.Run, solution.Gap);
        return solution;
    }
}

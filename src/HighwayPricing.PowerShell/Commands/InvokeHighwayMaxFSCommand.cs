using System.Management.Automation;
using HighwayPricing.Formats.Rows;
using HighwayPricing.PowerShell.Shell;

namespace HighwayPricing.PowerShell.Commands;

[Cmdlet(VerbsLifecycle.Invoke, "HighwayMaxFS")]
[OutputType(typeof(HighwayFeasibilitySolution))]
public sealed class InvokeHighwayMaxFSCommand : SolveCommand
{
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? LowerProperty { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? UpperProperty { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? WeightProperty { get; set; }

    private protected override RowShape[] Shapes => [RowShape.Constraints, RowShape.Intervals];

    private protected override DriverParameters? Parameters => null;

    private protected override object Handle(object instance)
    {
        HighwayFeasibilityInstance rows = instance as HighwayFeasibilityInstance
            ?? throw ErrorRecords.WrongInput("This is a pricing instance, with drivers and no constraints. Invoke-HighwayPtas solves it.");
        HighwayFeasibilitySolution solution = Solve(rows.Name, "Weight", Options, request => request.Satisfy(rows));
        WarnIfOutOfTime(solution.Name, solution.Run, solution.Gap);
        return solution;
    }
}

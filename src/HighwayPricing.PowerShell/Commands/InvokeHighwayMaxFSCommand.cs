using System.Management.Automation;
using HighwayPricing.PowerShell.Shell;

namespace HighwayPricing.PowerShell.Commands;

[Cmdlet(VerbsLifecycle.Invoke, "HighwayMaxFS")]
[OutputType(typeof(HighwayFeasibilitySolution))]
public sealed class InvokeHighwayMaxFSCommand : SolveCommand
{
    private SolverRun? _solver;
    private InstanceInput? _input;

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
    public string? LowerProperty { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
    public string? UpperProperty { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
    public string? WeightProperty { get; set; }

    internal override object Parameters { get; } = new NetworkParameters();

    private protected override void Begin()
    {
        _solver = new SolverRun(this);
        _input = InstanceInput.OfConstraints(this, instance => [Satisfy(instance)]);
    }

    private protected override void Process() => _input!.Add(InputObject);

    private protected override void End() => _input!.Finish();

    private HighwayFeasibilitySolution Satisfy(HighwayFeasibilityInstance instance)
    {
        HighwayFeasibilitySolution solution =
            _solver!.Solve(instance.Name, "Weight", _solver.Options, _input!.Clock, request => request.Satisfy(instance));
        _solver.WarnIfOutOfTime(solution.Name, solution.Run, solution.Gap);
        return solution;
    }
}

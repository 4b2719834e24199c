using System.Management.Automation;
using HighwayPricing.PowerShell.Shell;
using HighwayPricing.Results;

namespace HighwayPricing.PowerShell.Commands;

/// <summary>The parameters that pricing and MaxFS share. <see cref="SolverRun"/> reads them.</summary>
public abstract class SolveCommand : InstanceCommand
{
    /// <summary>The solver compiles while the parameters are bound.</summary>
    private protected SolveCommand() => WarmUp.Start();

    [Parameter]
    [Number]
    [ValidateRange(0.0, 1.0)]
    public double Epsilon { get; set; } = 0.05;

    [Parameter]
    [Number]
    [ValidateAtLeast(0.001)]
    public double TimeLimitSeconds { get; set; } = 60;

    [Parameter]
    [ValidateSet(nameof(SolveMethod.Auto), nameof(SolveMethod.Dissection))]
    [Completable(nameof(SolveMethod.Auto))]
    public string Method { get; set; } = nameof(SolveMethod.Auto);

    [Parameter]
    [WholeNumber]
    [ValidateRange(2, int.MaxValue)]
    public int? Gamma { get; set; }

    [Parameter]
    [WholeNumber]
    [ValidateRange(1, int.MaxValue)]
    public int? Delta { get; set; }

    [Parameter]
    [WholeNumber]
    public int Seed { get; set; }

    [Parameter]
    [WholeNumber]
    [ValidateRange(1, 1024)]
    public int ThreadCount { get; set; } = Environment.ProcessorCount;
}

using System.Management.Automation;
using HighwayPricing.Dissection;
using HighwayPricing.PowerShell.Shell;
using HighwayPricing.Results;
using HighwayPricing.Running;
using HighwayPricing.Solving;

namespace HighwayPricing.PowerShell.Commands;

/// <summary>The options that pricing and MaxFS share.</summary>
public abstract class SolveCommand : InstanceCommand
{
    private const double SchemeEpsilon = 0.5;
    private const double LongestSeconds = 1e9;

    private SchemeConstants? _scheme;

    /// <summary>The solver compiles while the parameters are bound.</summary>
    private protected SolveCommand() => WarmUp.Start();

    [Parameter]
    [Number]
    [ValidateRange(0.0, 1.0)]
    public double Epsilon { get; set; } = 0.05;

    [Parameter]
    [Number]
    [ValidateRange(0.001, double.PositiveInfinity)]
    public double TimeLimitSeconds { get; set; } = 60;

    [Parameter]
    [ValidateSet(nameof(SolveMethod.Auto), nameof(SolveMethod.Dissection))]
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

    private protected bool IsDissection => Method.Equals(nameof(SolveMethod.Dissection), StringComparison.OrdinalIgnoreCase);

    private protected SolverOptions Options => new()
    {
        Epsilon = Epsilon,
        PressesOn = !IsDissection && !IsBound(nameof(Epsilon)),
        TimeLimit = TimeSpan.FromSeconds(Math.Min(TimeLimitSeconds, LongestSeconds)),
        Seed = Seed,
        ThreadCount = ThreadCount,
        Cancellation = Cancellation,
    };

    private protected override void Begin()
    {
        if (IsDissection)
        {
            Epsilon = IsBound(nameof(Epsilon)) ? Epsilon : SchemeEpsilon;
            _scheme = SchemeConstants.From(Epsilon, Gamma, Delta);
        }
        else if (Gamma is not null || Delta is not null)
        {
            throw SolveRequest.NoPlaceFor("-Method Auto", Gamma is null ? "-Delta" : "-Gamma", "It is a constant of -Method Dissection.");
        }

        base.Begin();
    }

    private protected T Solve<T>(string? name, string valueName, SolverOptions options, Func<SolveRequest, T> solve)
        where T : class =>
        new BackgroundRun(this, $"Solving {name}".TrimEnd(), valueName).Run(options, Clock, reporting => solve(new SolveRequest(reporting, _scheme, Clock)));

    private protected void WarnIfOutOfTime(string? name, RunRecord run, double gap) => Warn(name, run.Status != SolutionStatus.TimeLimit ? null : FormattableString.Invariant(
        $"The time limit of {TimeLimitSeconds} s was reached at a gap of {100 * gap:0.00##} %, short of the {100 * Epsilon:0.####} % asked for. The result and its bound still hold."));

    private protected void Warn(string? name, string? warning)
    {
        if (warning is not null)
        {
            WriteWarning(name is null ? warning : $"{name}: {warning}");
        }
    }
}

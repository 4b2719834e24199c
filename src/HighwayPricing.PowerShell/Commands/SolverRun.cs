using System.Diagnostics;
using System.Globalization;
using HighwayPricing.Dissection;
using HighwayPricing.PowerShell.Shell;
using HighwayPricing.Results;
using HighwayPricing.Running;
using HighwayPricing.Solving;

namespace HighwayPricing.PowerShell.Commands;

/// <summary>The solver as a cmdlet's parameters set it up, with its progress bar and its warnings.</summary>
internal sealed class SolverRun
{
    private const double SchemeEpsilon = 0.5;

    /// <summary>The whole effect of a study with a target near today's is a few per cent.</summary>
    private const double StudyEpsilon = 0.001;

    private const double LongestSeconds = 1e9;

    private readonly SolveCommand _command;
    private readonly SchemeConstants? _scheme;

    /// <summary>Throws if the parameters do not suit the method.</summary>
    public SolverRun(SolveCommand command)
    {
        _command = command;
        bool hasEpsilon = command.IsBound(nameof(command.Epsilon));
        bool isDissection = IsDissection(command);
        bool isStudy = command.IsBound(nameof(AimParameters.RevenueGain)) || command.IsBound(nameof(AimParameters.TrafficLoss));
        double usualEpsilon = isStudy ? StudyEpsilon : command.Epsilon;
        double ownEpsilon = isDissection ? SchemeEpsilon : usualEpsilon;
        Options = new SolverOptions
        {
            Epsilon = hasEpsilon ? command.Epsilon : ownEpsilon,
            PressesOn = !isDissection && !hasEpsilon,
            TimeLimit = TimeSpan.FromSeconds(Math.Min(command.TimeLimitSeconds, LongestSeconds)),
            Seed = command.Seed,
            ThreadCount = command.ThreadCount,
            Cancellation = command.Cancellation,
        };
        if (isDissection)
        {
            _scheme = SchemeConstants.From(Options.Epsilon, command.Gamma, command.Delta);
        }
        else if (command.Gamma is not null || command.Delta is not null)
        {
            string given = command.Gamma is null ? "-Delta" : "-Gamma";
            throw SolveRequest.NoPlaceFor("-Method Auto", given, "It is a constant of -Method Dissection.");
        }
    }

    public SolverOptions Options { get; }

    public static bool IsDissection(SolveCommand command) =>
        command.Method.Equals(nameof(SolveMethod.Dissection), StringComparison.OrdinalIgnoreCase);

    /// <param name="valueName">What the progress bar calls the figure that is maximised.</param>
    /// <param name="clock">Has run since the time limit began.</param>
    public T Solve<T>(string? name, string valueName, SolverOptions options, Stopwatch clock, Func<SolveRequest, T> solve)
        where T : class
    {
        var background = new BackgroundRun(_command, $"Solving {name}".TrimEnd(), valueName);
        return background.Run(options, clock, reporting => solve(new SolveRequest(reporting, _scheme, clock)));
    }

    public void WarnIfOutOfTime(string? name, RunRecord run, double gap)
    {
        if (run.Status == SolutionStatus.TimeLimit)
        {
            _command.Warn(name, string.Create(CultureInfo.InvariantCulture,
                $"The time limit of {_command.TimeLimitSeconds} s was reached at a gap of {100 * gap:0.00##} %, "
                + $"short of the {100 * run.Epsilon:0.####} % asked for. The result and its bound still hold."));
        }
    }
}

using System.Diagnostics;

namespace HighwayPricing.Running;

/// <summary>The state of a run, for a progress bar. Amounts are approximate; the bound is null until there is one.</summary>
internal readonly record struct SolverProgress(string Phase, double Value, double? UpperBound);

/// <summary>How long and how hard to solve. The callbacks may be called from any thread.</summary>
internal sealed record SolverOptions
{
    public double Epsilon { get; init; } = 0.05;

    /// <summary>The time left when the solver is called: the caller deducts its own set-up.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>Whether to go on for a fixed amount of work once epsilon is proved, as a run does whose user named none.</summary>
    public bool PressesOn { get; init; }

    public Aim Aim { get; init; } = Aim.MostRevenue;

    /// <summary>Bytes for the tables; null to go by the memory there is.</summary>
    public long? Memory { get; init; }

    public int Seed { get; init; }

    public int ThreadCount { get; init; } = Environment.ProcessorCount;

    /// <summary>Tolls in the network's order that the result must match or beat.</summary>
    public IReadOnlyList<decimal>? InitialTolls { get; init; }

    /// <summary>The base fare that goes with them, where it is chosen.</summary>
    public decimal? InitialBaseFare { get; init; }

    /// <summary>Ends the run with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    public Action<SolverProgress>? OnProgress { get; init; }

    /// <summary>Receives a line for each phase, saying what it gained.</summary>
    public Action<string>? OnPhase { get; init; }

    /// <summary>Receives a warning for each bound that a tariff has shown to be false. Where nobody listens, as in the tests, that throws.</summary>
    public Action<string>? OnFalseBound { get; init; }

    public void ReportFalseBound(string source)
    {
        string warning = $"The {source} came out below a tariff in hand, which is a defect in HighwayPricing. "
            + "That bound was dropped, and the result rests on the other bounds. Please report this, with the input if you can.";
        (OnFalseBound ?? throw new UnreachableException(warning))(warning);
    }
}

namespace HighwayPricing.Running;

/// <summary>What a run proved about its answer.</summary>
internal enum SolutionStatus
{
    /// <summary>No allowed tariff does better. Where the optimum has no exact decimal form, by more than one part in 10^9.</summary>
    Optimal,

    /// <summary>The answer reaches at least (1 - Epsilon) times the upper bound.</summary>
    WithinEpsilon,

    /// <summary>Time ran out before Epsilon was proved. The answer and the bound still hold.</summary>
    TimeLimit,

    /// <summary>The method ended without proving Epsilon.</summary>
    Feasible,
}

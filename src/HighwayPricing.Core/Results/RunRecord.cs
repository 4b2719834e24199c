using HighwayPricing.Running;

namespace HighwayPricing.Results;

internal enum SolveMethod
{
    Auto,
    Dissection,
}

/// <summary>What a solution says of the run that made it.</summary>
internal sealed record RunRecord(
    SolveMethod Method, double Epsilon, TimeSpan Elapsed, decimal UpperBound, SolutionStatus Status, HighwayDissection? Dissection = null)
{
    public Aim Aim { get; init; } = Aim.MostRevenue;

    /// <summary>
    /// The target that the user gave as a share, or beside a frontier; else null. Each option meets it, and is proved for its own
    /// aim.
    /// </summary>
    public Aim? Study { get; init; }

    /// <summary>Read from a file without a fingerprint. Saving it again must not vouch for it with one.</summary>
    public bool IsUnverified { get; init; }
}

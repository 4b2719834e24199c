using HighwayPricing.Running;

namespace HighwayPricing.Results;

internal enum SolveMethod
{
    Auto,
    Dissection,
}

/// <summary>What a solution says of the run that made it.</summary>
internal sealed record RunRecord(
    SolveMethod Method, double Epsilon, TimeSpan Elapsed, decimal UpperBound, SolutionStatus Status, HighwayDissection? Dissection = null);

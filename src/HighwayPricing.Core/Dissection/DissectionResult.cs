using HighwayPricing.Running;

namespace HighwayPricing.Dissection;

/// <summary>The scheme's own tolls, with what the paper says about them.</summary>
/// <param name="TableValue">φ(G0, W') before scaling: in money for pricing, and in weight for MaxFS.</param>
/// <param name="Guarantee">The share of the optimum that the theorem promises; null where it promises none.</param>
internal sealed record DissectionResult(SolverResult Result, int Gamma, int Delta, decimal TableValue, double? Guarantee)
{
    /// <summary>The factor by which the result's tolls differ from the paper's own.</summary>
    public decimal Scale { get; init; } = 1;

    /// <summary>For MaxFS, by input row: those the table counted, and any others that hold as they stand.</summary>
    public IReadOnlyList<bool> Satisfied { get; init; } = [];

    /// <summary>The largest share by which a satisfied row's upper limit is exceeded, rounded up.</summary>
    public decimal Violation { get; init; }
}

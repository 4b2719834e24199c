namespace HighwayPricing.Running;

/// <summary>
/// Tolls in the network's order, their exact revenue (or satisfied weight), and a proved bound on that of any
/// allowed tariff.
/// </summary>
internal sealed record SolverResult(decimal[] Tolls, decimal Value, decimal UpperBound, SolutionStatus Status)
{
    /// <summary>A bound is on the exact value, and the share of a spread row that travels is rounded by less than this.</summary>
    private const decimal ShareRounding = 1e-16m;

    /// <summary>The rules' own, or the solver's choice.</summary>
    public decimal BaseFare { get; init; }

    /// <summary>What the value and the bound are about.</summary>
    public Aim Aim { get; init; } = Aim.MostRevenue;

    /// <param name="bound">At least the value; see <see cref="CheckedBound"/>.</param>
    /// <param name="isSolved">Whether every tariff has been accounted for.</param>
    public static SolverResult Of(decimal[] tolls, decimal value, decimal bound, bool isSolved, double epsilon, Deadline deadline)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(bound, value);
        SolutionStatus status =
            bound == value || (isSolved && GapOf(value, bound) <= Tolerances.Optimality) ? SolutionStatus.Optimal
            : Proves(value, bound, epsilon) ? SolutionStatus.WithinEpsilon
            : deadline.HasPassed ? SolutionStatus.TimeLimit
            : SolutionStatus.Feasible;
        return new SolverResult(tolls, value, bound, status);
    }

    /// <summary>The last check of a proof, in decimals. A bound below a real tariff is reported, and gives way to one that needs no proof.</summary>
    /// <param name="ceiling">Such as all that the drivers could pay.</param>
    public static decimal CheckedBound(decimal bound, decimal value, Func<decimal> ceiling, SolverOptions options)
    {
        if (value - bound <= ShareRounding)
        {
            return Math.Max(bound, value);
        }

        options.ReportFalseBound("final bound");
        return ceiling();
    }

    public static double GapOf(decimal value, decimal upperBound) =>
        upperBound <= value ? 0 : (double)(upperBound - value) / (double)upperBound;

    /// <summary>Whether a value and a bound prove an epsilon.</summary>
    public static bool Proves(decimal value, decimal upperBound, double epsilon) => value >= (1 - (decimal)epsilon) * upperBound;
}

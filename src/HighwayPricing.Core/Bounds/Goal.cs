using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds;

/// <summary>Which tariffs no longer matter: those worth at most <see cref="Cutoff"/>, given the value to beat and epsilon.</summary>
internal readonly struct Goal
{
    /// <summary>Above any value, and still a whole number of 128 bits.</summary>
    private const double Boundless = 1e36;

    private readonly Problem _problem;

    /// <param name="value">Negative while no tariff is known.</param>
    public Goal(Problem problem, Int128 value, double epsilon)
    {
        (_problem, Value, Epsilon) = (problem, value, epsilon);

        // A little short of epsilon, so that it still holds after the conversion back to decimals.
        double share = (epsilon / (1 - epsilon) * (1 - Tolerances.Generous)) - Tolerances.Convergence - (2 * problem.Tolerance);
        double margin = (double)value * Math.Max(problem.Tolerance, share);
        Cutoff = value < 0 ? -1 : value + (Int128)Math.Min(margin, Boundless);
        Least = ((double)Cutoff + (problem.HasWholeValues ? 1 : 0)) * (1 - Tolerances.FewOperations);
    }

    public Int128 Value { get; }

    public double Epsilon { get; }

    public Int128 Cutoff { get; }

    /// <summary>A proved bound below this leaves nothing that matters.</summary>
    public double Least { get; }

    /// <summary>The goal once a tariff of some value is known.</summary>
    public Goal RaisedBy(Int128 value) => value > Value ? new Goal(_problem, value, Epsilon) : this;

    /// <summary>A proved bound in doubles as a proved whole bound.</summary>
    public Int128 ToWhole(double bound)
    {
        bound = Math.Clamp(bound * (1 + Tolerances.FewOperations), -1, 10 * Boundless);
        return (Int128)(_problem.HasWholeValues ? Math.Floor(bound) : Math.Ceiling(bound));
    }
}

using HighwayPricing.Curves;

namespace HighwayPricing.Bounds;

/// <summary>Which tariffs no longer matter: those worth at most <see cref="Cutoff"/>, given the best value so far and epsilon.</summary>
internal readonly struct Goal
{
    private readonly bool _hasWholeValues;

    public Goal(Problem problem, Int128 best, double epsilon)
    {
        _hasWholeValues = problem.HasWholeValues;

        // A little short of epsilon, so that it still holds after the conversion back to decimals.
        double margin = (double)best * Math.Max(problem.Tolerance, (epsilon / (1 - epsilon) * (1 - 1e-9)) - 1e-12 - (2 * problem.Tolerance));
        Cutoff = best < 0 ? -1 : best + (Int128)Math.Min(margin, 1e36);
        Least = ((double)Cutoff + (_hasWholeValues ? 1 : 0)) * (1 - 1e-15);
    }

    public Int128 Cutoff { get; }

    /// <summary>A proved bound below this leaves nothing that matters.</summary>
    public double Least { get; }

    /// <summary>A proved bound in doubles as a proved whole bound.</summary>
    public Int128 ToWhole(double bound)
    {
        bound = Math.Clamp(bound * (1 + 1e-15), -1, 1e37);
        return (Int128)(_hasWholeValues ? Math.Floor(bound) : Math.Ceiling(bound));
    }
}

namespace HighwayPricing.Running;

/// <summary>The shares by which doubles may be off, and what counts as no difference. A proof always moves them to its safe side.</summary>
internal static class Tolerances
{
    /// <summary>One operation on doubles errs by half of this at most.</summary>
    public const double OneOperation = 2.3e-16;

    /// <summary>Covers a conversion and the few operations around it.</summary>
    public const double FewOperations = 1e-15;

    /// <summary>Covers making a piece's polynomial, evaluating it, and adding a few such values.</summary>
    public const double Polynomial = 1e-14;

    /// <summary>Two values this near are a tie: a programme's own errors can make either the larger.</summary>
    public const double Tie = 1e-13;

    /// <summary>A programme has converged once its objective moves by less than this.</summary>
    public const double Convergence = 1e-12;

    /// <summary>Covers adding up the values of all pairs in doubles.</summary>
    public const double LongSum = 1e-11;

    /// <summary>The gap that still counts as optimal where the optimum has no exact decimal form.</summary>
    public const double Optimality = 1e-9;

    /// <summary>A generous cover for a result whose error is not worth working out, since it loses nothing that shows.</summary>
    public const double Generous = 1e-9;

    /// <summary>A gap this small is the rounding of a large problem, which no further work would close.</summary>
    public const double LastDigits = 1e-6;

    /// <summary>A toll this near a whole unit is whole. In units, not a share.</summary>
    public const double Integrality = 1e-5;
}

using HighwayPricing.Model;

namespace HighwayPricing.Dissection;

/// <summary>The paper's γ, the parts a path is cut into, and δ, the whole parts that a driver must span to count.</summary>
internal sealed record SchemeConstants
{
    private SchemeConstants(int gamma, int delta) => (Gamma, Delta) = (gamma, delta);

    public int Gamma { get; }

    public int Delta { get; }

    /// <summary>The paper's 1/ε = 2δ. It follows δ, so that given constants mean the same whatever epsilon came with them.</summary>
    public long InverseEpsilon => 2L * Delta;

    /// <summary>δ = 1/(2ε), rounded up to a whole number, and γ = (1/ε)^(1/ε), unless they are given.</summary>
    public static SchemeConstants From(double epsilon, int? gamma, int? delta)
    {
        if (delta < 1)
        {
            throw Invalid($"Delta is {delta}; it must be at least 1.");
        }

        if ((gamma is null || delta is null) && epsilon is not (> 0 and <= 1))
        {
            throw Invalid($"Epsilon is {epsilon}; the dissection needs one above 0 and at most 1. The method Auto can prove an optimum.");
        }

        double paperDelta = Math.Max(1, Math.Ceiling((0.5 / epsilon) - 1e-9));
        double parts = gamma ?? Math.Round(Math.Pow(2 * paperDelta, 2 * paperDelta));
        double spanned = delta ?? paperDelta;
        if (parts > int.MaxValue)
        {
            throw new HighwayException("SchemeTooLarge", FaultKind.LimitsExceeded, FormattableString.Invariant(
                $"At Epsilon {epsilon} the dissection cuts each path into Gamma = {2 * paperDelta}^{2 * paperDelta} parts, which no run could finish. ")
                + "Give a larger Epsilon (0.5, or 0.25 for a few stations), set Gamma and Delta, or use the method Auto.");
        }

        return parts >= spanned + 2
            ? new SchemeConstants((int)parts, (int)spanned)
            : throw Invalid(
                $"Gamma is {parts} and Delta is {spanned}; Gamma must be at least Delta + 2, for a trip to have Delta whole parts between its ends.");
    }

    private static HighwayException Invalid(FormattableString message) =>
        new("InvalidSchemeConstants", FaultKind.InvalidArgument, FormattableString.Invariant(message));
}

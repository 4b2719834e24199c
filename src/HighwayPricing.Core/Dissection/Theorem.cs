namespace HighwayPricing.Dissection;

/// <summary>The share of the optimum that the paper's analysis promises for given constants.</summary>
internal static class Theorem
{
    /// <summary>Null where the analysis promises nothing.</summary>
    public static double? Guarantee(RoundedInstance instance, SchemeConstants constants)
    {
        double epsilon = 1.0 / constants.InverseEpsilon;
        double good = GoodShare(constants);
        if (!instance.KeepsGuarantee || good <= 0)
        {
            return null;
        }

        if (!instance.ScoresLength)
        {
            // On a tree an optimum need not be whole, and no rounding keeps an equality true.
            return instance.Tree.IsLine ? good : null;
        }

        // The rounding loses 1 - 2ε, as its proof shows, not the 1/(1 + ε) that Lemma 1 states. On a tree, whole
        // distances from the root can add a unit to a bent trip, and making room for that loses 1 - ε more.
        double rounding = (1 - (2 * epsilon)) * (instance.Tree.IsLine ? 1 : 1 - epsilon);
        double scaling = constants.Delta / (double)ScalingS.LongestSpan(instance.Tree, constants);
        return rounding > 0 ? rounding * good * scaling * scaling : null;
    }

    /// <summary>
    /// The chance that a driver is good: 1 - 3ε in the paper. Its proof holds for any γ = (1/ε)^Y, where two of the
    /// Y choices of y are risky and a share ε of the shifts cuts the driver.
    /// </summary>
    private static double GoodShare(SchemeConstants constants)
    {
        long power = 1;
        int choices = 0;
        for (; power < constants.Gamma; power *= constants.InverseEpsilon)
        {
            choices++;
        }

        return power == constants.Gamma ? 1 - (2.0 / choices) - (1.0 / constants.InverseEpsilon) : 0;
    }
}

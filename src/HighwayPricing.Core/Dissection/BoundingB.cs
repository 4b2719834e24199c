namespace HighwayPricing.Dissection;

/// <summary>
/// The bounding phase, derandomised. Only y is left to try. The table places the road where it likes, which covers
/// every shift x of step B2, and it may put all stations in one cell, so the largest W* of step B1 covers the smaller.
/// </summary>
internal static class BoundingB
{
    /// <summary>For each y, the levels of its dissection from the finest up. The finest is (1/ε)^y long, and at most γ.</summary>
    public static List<List<Level>> Choices(RoundedInstance instance, SchemeConstants constants)
    {
        var choices = new List<List<Level>>();
        for (long finest = 1; finest < constants.Gamma;)
        {
            finest = Math.Min(finest * constants.InverseEpsilon, constants.Gamma);
            choices.Add(Levels(instance, constants, (int)finest));
        }

        return choices;
    }

    /// <summary>Stops where δ cells are longer than any row. Levels above that only cut the road: see <see cref="SplitStepD2.CutFreely"/>.</summary>
    private static List<Level> Levels(RoundedInstance instance, SchemeConstants constants, int finest)
    {
        List<Level> levels = [ExactStepD1.LevelOf(finest)];
        long widest = instance.LongestRow / constants.Delta;
        for (long width = finest; width <= widest; width = width > widest / constants.Gamma ? long.MaxValue : width * constants.Gamma)
        {
            levels.Add(SplitStepD2.LevelOf(constants, width));
        }

        return levels;
    }
}

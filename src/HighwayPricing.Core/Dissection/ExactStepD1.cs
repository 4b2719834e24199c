namespace HighwayPricing.Dissection;

/// <summary>Step D1: the best whole positions for a set of stations within (1/ε)^y units, with every row scored at its true length.</summary>
internal static class ExactStepD1
{
    public static Level LevelOf(int length) => new(Cells: length, Width: 1, EndCells: 0, FewestCells: 0);

    /// <summary>The table under the finest level: stations that share a position have nothing more to earn.</summary>
    public static double[] NothingBelow(StationSets sets) => new double[sets.Count];
}

namespace HighwayPricing.Search;

/// <summary>The temperatures of one annealing run, as shares of what one move can gain or lose by chance.</summary>
internal sealed record Cooling(double Hot, double Cold)
{
    /// <summary>Hot enough to forget the start.</summary>
    public static Cooling Fresh { get; } = new(0.05, 0.008);

    /// <summary>Shakes a good tariff and keeps its pattern.</summary>
    public static Cooling Warm { get; } = new(0.012, 0.003);

    /// <summary>Stays near tolls that came from elsewhere.</summary>
    public static Cooling Gentle { get; } = new(0.005, 0.002);
}

/// <summary>The search's measured choices. Work is in rough nanoseconds.</summary>
internal sealed record SearchTuning
{
    public static SearchTuning Default { get; } = new();

    /// <summary>Tables get this many bytes of the memory budget for each entry. Without it, the curves are read from their pieces.</summary>
    public long BytesForAnEntry { get; init; } = 64;

    /// <summary>How finely the grid divides a typical toll.</summary>
    public double CellsInAToll { get; init; } = 16;

    /// <summary>The first rounds have few runs and double in length, to give an answer soon.</summary>
    public int ShortRounds { get; init; } = 3;

    /// <summary>How much longer each later round is than the last.</summary>
    public double Growth { get; init; } = 1.3;

    public long LongestRun { get; init; } = 500_000_000;

    /// <summary>A round that gains less than this share is quiet.</summary>
    public double AgreedShare { get; init; } = 1e-4;

    /// <summary>The search counts as settled after this, quiet or not.</summary>
    public long MostWorkToSettle { get; init; } = 8_000_000_000;

    /// <summary>For the convex programme that polishes a winner.</summary>
    public long MostWorkToPolish { get; init; } = 4_000_000_000;

    /// <summary>Runs differ in heat by up to this factor, since no one heat suits all roads.</summary>
    public double HeatRange { get; init; } = 3;

    /// <summary>A run ends by cooling this much further, which settles it on a local optimum.</summary>
    public double Quench { get; init; } = 50;
}

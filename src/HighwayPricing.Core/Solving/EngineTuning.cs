namespace HighwayPricing.Solving;

/// <summary>The measured choices of how a run shares out its work, which is counted in rough nanoseconds of one core.</summary>
internal sealed record EngineTuning
{
    public static EngineTuning Default { get; } = new();

    /// <summary>Of the work on the bound.</summary>
    public double SearchShare { get; init; } = 1 / 3.0;

    /// <summary>The same, once the search has little left to find beside the gap.</summary>
    public double LateSearchShare { get; init; } = 0.1;

    /// <summary>On more pairs, single drivers matter too little for a longer search to pay.</summary>
    public int MostRuggedPairs { get; init; } = 5_000;

    /// <summary>A proof that takes more than this earns the search its ample work.</summary>
    public long RuggedWork { get; init; } = 6_000_000_000;

    public long AmpleSearchWork { get; init; } = 16_000_000_000;

    /// <summary>Smooth curves have few local optima.</summary>
    public double SmoothSearchShare { get; init; } = 0.025;

    /// <summary>Up to here the stations' own triples end below the pooled bound, which then only gives an early figure.</summary>
    public int MostPairsForTriples { get; init; } = 40_000;

    /// <summary>Of the triples' work, on such a road.</summary>
    public double EarlyPoolingShare { get; init; } = 0.02;

    /// <summary>What a run without a stated epsilon spends once it has proved the usual one: about a second.</summary>
    public long PressingWork { get; init; } = 1_100_000_000;
}

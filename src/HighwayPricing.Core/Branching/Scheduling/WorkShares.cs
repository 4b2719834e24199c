using HighwayPricing.Curves;

namespace HighwayPricing.Branching;

/// <summary>The measured choices of how a run shares out its work. The triple bound has a share of 1, and work is in rough nanoseconds.</summary>
internal static class WorkShares
{
    public const double Search = 1 / 3.0;

    /// <summary>Once the search has little left to find beside the gap.</summary>
    public const double LateSearch = 0.1;

    /// <summary>Smooth curves have few local optima.</summary>
    public const double SmoothSearch = 0.025;

    /// <summary>On a road where the pooled bound only gives an early figure.</summary>
    public const double EarlyPooling = 0.02;

    /// <summary>How many times its usual share depth-first search gets on bundles with exact budgets, and the search too.</summary>
    public const double BundlesFactor = 8;

    /// <summary>On more pairs, single drivers matter too little for a longer search to pay.</summary>
    public const int MostRuggedPairs = 5_000;

    /// <summary>A proof that takes more than this earns the search its ample work.</summary>
    public const long RuggedWork = 6_000_000_000;

    public const long AmpleSearchWork = 16_000_000_000;

    /// <summary>What a run without a stated epsilon spends once it has proved the usual one: about a second.</summary>
    public const long PressingWork = 1_100_000_000;

    /// <summary>On fewer pairs the stations' own triples end below the pooled bound.</summary>
    public static bool PrefersPooling(Problem problem) => problem.Pairs.Length > 40_000;

    /// <summary>Depth-first search usually wins outright up to some 200 pairs, and has little hope far beyond.</summary>
    public static double DepthFirst(Problem problem)
    {
        double share = Math.Clamp(Math.Pow(200.0 / problem.Pairs.Length, 2), 0.02, 1);
        return HasJaggedBundles(problem) ? BundlesFactor * share : share;
    }

    /// <summary>There a grid rounds each budget up by a cell for each leg, which leaves the triples weak.</summary>
    public static bool HasJaggedBundles(Problem problem) => !problem.Map.IsRoad && !problem.IsSmooth;
}

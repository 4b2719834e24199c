using HighwayPricing.Curves;
using HighwayPricing.Model;

namespace HighwayPricing.Search;

/// <summary>The pairs whose value depends on their price, listed so that those which a move touches are quick to find.</summary>
internal abstract class PairIndex
{
    protected PairIndex(Problem problem)
    {
        List<int> priced = [];
        long length = 0;
        for (int pair = 0; pair < problem.Pairs.Length; pair++)
        {
            if (problem.Reach(pair) >= 0)
            {
                priced.Add(pair);
                length += problem.Map.LengthOf(pair);
            }
        }

        (Pairs, PairCount, ItemCount) = ([.. priced], priced.Count, problem.SegmentCount);
        double meanLength = Math.Max(1, (double)length / Math.Max(1, PairCount));
        Span = (int)Math.Min(ItemCount, 6 * meanLength);
        PairsOverASegment = (double)length / ItemCount;
    }

    /// <summary>What a move's runs point into. A pair may stand in it more than once.</summary>
    public int[] Pairs { get; protected init; }

    /// <summary>Counting each once.</summary>
    public int PairCount { get; }

    public int ItemCount { get; }

    /// <summary>On average.</summary>
    public double PairsOverASegment { get; }

    /// <summary>About how many segments feel a change of one toll: all of them, unless trips are short.</summary>
    public int Span { get; }

    public static PairIndex For(Problem problem) =>
        problem.Map.IsRoad && problem.SegmentCount <= Limits.Stations ? new RoadIndex(problem) : new BundleIndex(problem);

    public abstract Move NewMove();
}

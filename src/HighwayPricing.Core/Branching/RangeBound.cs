using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Triples;
using HighwayPricing.Curves;
using HighwayPricing.Running;
using HighwayPricing.Search;

namespace HighwayPricing.Branching;

/// <summary>
/// The triple bound for a range of base fares, in which each pair takes its own. With the curves' slopes at a good tariff
/// as the <see cref="BaseFareTilt"/>, that freedom is worth nothing there, so even wide ranges lose little.
/// </summary>
internal sealed class RangeBound(Problem whole, Workers workers, Deadline deadline)
{
    private const int FewestStages = 3;

    /// <summary>A range is split once a stage gains less than this share of what is left to prove.</summary>
    private const double LeastGain = 0.25;

    private TripleSet? _triples;

    public long Work { get; private set; }

    /// <param name="tolls">A good tariff of the whole problem, with any base fare.</param>
    /// <param name="favoured">A tariff in the range that the bound thinks well of.</param>
    public Int128 Prove(long low, long high, long[] tolls, Incumbent incumbent, out long[]? favoured)
    {
        favoured = null;
        var polisher = new Polisher(whole, SearchTuning.Default.MostWorkToPolish, deadline);
        Candidate? inRange = whole.IsSmooth ? polisher.Run(tolls, region => region.Clip(whole.SegmentCount - 1, low, high)) : null;
        incumbent.Offer(inRange);
        tolls = inRange?.Tolls ?? tolls;
        var tilt = new BaseFareTilt(high - low, inRange is null ? new double[whole.Pairs.Length - whole.SegmentCount] : polisher.Multipliers[whole.SegmentCount..]);
        Work += polisher.Work + LinearDive.LeastWork(whole);
        if (BaseFareColumn.Slice(whole, low, tilt) is not Problem slice)
        {
            return -1;
        }

        if (slice.Pairs.Length > TripleSet.MostPairs)
        {
            return incumbent.Bound;
        }

        _triples ??= new TripleSet(slice, deadline);
        var region = new Region(slice, _triples.Pairs);
        double refund = tilt.Refund, bound = double.PositiveInfinity, least = incumbent.Goal.Least;
        var target = Incumbent.ToBeat(incumbent.Encoded, slice, (Int128)Math.Max(0, least - refund), tolls[..^1]);
        using var root = new RootDescent(new Relaxation(slice, _triples), region, workers, deadline);
        for (int stage = 1; bound >= least && !root.HasStalled && root.Stage(target) is long[] liked; stage++)
        {
            double reached = root.Bound + refund + (1e-15 * root.Bound), gain = bound - reached;
            (bound, favoured) = (Math.Min(bound, reached), [.. liked, Math.Clamp(tolls[^1], low, high)]);
            if (stage >= FewestStages && gain < LeastGain * (bound - least))
            {
                break;
            }
        }

        Work += root.Work;
        return incumbent.Goal.ToWhole(bound);
    }
}

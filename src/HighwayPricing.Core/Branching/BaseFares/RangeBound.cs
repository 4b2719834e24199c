using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Linear;
using HighwayPricing.Bounds.Triples;
using HighwayPricing.Curves;
using HighwayPricing.Model;
using HighwayPricing.Running;
using HighwayPricing.Search;

namespace HighwayPricing.Branching;

/// <summary>
/// The triple bound for a range of base fares, in which each pair takes its own. With the curves' slopes at a good tariff
/// as the <see cref="BaseFareTilt"/>, that freedom is worth nothing there, so even wide ranges lose little.
/// </summary>
internal sealed class RangeBound(Standing standing, Workspace workspace)
{
    private const int FewestStages = 2;

    /// <summary>The descent ends once a stage gains less than this share of what is left to prove.</summary>
    private const double LeastGain = 0.25;

    /// <summary>A guide need not be exact, since any tilt gives a bound.</summary>
    private const double GuideAccuracy = 1e-5;

    private readonly Problem _whole = standing.Problem;
    private readonly Polisher _polisher = new(standing.Problem, SearchTuning.Default.MostWorkToPolish, workspace.Deadline, GuideAccuracy);
    private TripleSet? _triples;
    private long _work;

    public long Work => _work + _polisher.Work;

    /// <summary>A good tariff with its base fare in a range, and the tilt that suits it. Exact budgets have no slopes to tilt by.</summary>
    /// <param name="tolls">A good tariff of the whole problem, with any base fare.</param>
    public RangeGuide Guide(long low, long high, long[] tolls)
    {
        Candidate? inRange = _whole.IsSmooth ? _polisher.Run(tolls, region => region.Clip(_whole.SegmentCount - 1, low, high)) : null;
        double[] slopes = inRange is null ? new double[_whole.Pairs.Length - _whole.SegmentCount] : _polisher.Multipliers[_whole.SegmentCount..];
        LimitPrices? limitPrices = inRange is null ? null : LimitPrices.At(_whole, inRange.Tolls, _polisher.Multipliers);
        return new RangeGuide(low, new BaseFareTilt(high - low, slopes), inRange ?? Candidate.NotAllowed(tolls))
        {
            LimitPrices = limitPrices is null ? null : new LimitPrices(limitPrices.Multipliers[_whole.SegmentCount..]),
        };
    }

    /// <summary>Returns a proved bound on the range: negative if it holds no tariff, and infinite if time ran out.</summary>
    /// <param name="least">It stops once the bound is below this.</param>
    /// <param name="favoured">A tariff in the range that the bound thinks well of.</param>
    public double Prove(RangeGuide guide, double least, out long[]? favoured)
    {
        favoured = null;
        _work += EnvelopeSimplex.FirstSolveWork(_whole);
        if (BaseFareItem.Slice(_whole, guide.Low, guide.Tilt) is not Problem slice)
        {
            return -1;
        }

        _triples ??= TripleSet.Within(workspace.Memory, slice, DescentTuning.For(slice).FirstHubs, workspace.Deadline);
        if (_triples is null)
        {
            return double.PositiveInfinity;
        }

        long[] tolls = guide.Tariff.Tolls;
        double refund = guide.Tilt.Refund, bound = double.PositiveInfinity;
        var target = Incumbent.ToBeat(standing, slice, (Int128)Math.Max(0, least - refund), tolls[..^1]);
        var relaxation = new Relaxation(slice with { LimitPrices = guide.LimitPrices }, _triples, workspace.Memory);
        using var root = new RootDescent(relaxation, new Region(slice, _triples.Map), workspace.Workers, workspace.Deadline);
        for (int stage = 1; bound >= least && !root.HasStalled && root.Stage(target) is long[] liked; stage++)
        {
            double reached = root.Bound + refund + (Tolerances.FewOperations * root.Bound), gain = bound - reached;
            (bound, favoured) = (Math.Min(bound, reached), [.. liked, Math.Clamp(tolls[^1], guide.Low, guide.Low + guide.Tilt.Width)]);
            if (stage >= FewestStages && gain < LeastGain * (bound - least))
            {
                break;
            }
        }

        _work += root.Work;
        return bound;
    }
}

/// <param name="Tariff">Not allowed if none was found in the range, and then its tolls are only a start.</param>
internal sealed record RangeGuide(long Low, BaseFareTilt Tilt, Candidate Tariff)
{
    public LimitPrices? LimitPrices { get; init; }
}

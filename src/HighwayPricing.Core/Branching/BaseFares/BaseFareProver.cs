using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Linear;
using HighwayPricing.Curves;
using HighwayPricing.Running;
using HighwayPricing.Search;

namespace HighwayPricing.Branching;

/// <summary>
/// Branches on a chosen base fare, the highest bound first. Triples through an item that every trip pays prove little, so
/// the base fare is taken out: a range of them has the bound of <see cref="EndsBound"/> or <see cref="RangeBound"/>, and a
/// single one leaves a problem like any other.
/// </summary>
internal sealed class BaseFareProver(Incumbent incumbent, Workspace workspace) : ISubsolver
{
    private const string Method = "bound on ranges of base fares";
    private const long FirstSliceWork = 400_000_000;

    private readonly Problem _problem = incumbent.Problem;
    private readonly PriorityQueue<BaseRange, Int128> _open = new();
    private RangeBound? _bounds;
    private EndsBound? _ends;
    private Slice? _slice;
    private Int128 _closedBound = -1;
    private double _epsilon = double.PositiveInfinity;

    public long Work { get; private set; }

    public double Share => incumbent.IsProved || !incumbent.Believes(Method) || (HasEnded && !MustStart) ? 0 : 1;

    private bool HasEnded => _open.Count == 0 && _slice is null;

    /// <summary>Ranges that were closed at a larger epsilon prove nothing at a smaller one.</summary>
    private bool MustStart => incumbent.Epsilon < _epsilon;

    public void Step(long mostWork = long.MaxValue)
    {
        if (MustStart)
        {
            Start();
        }

        BaseRange range = _slice?.Range ?? _open.Dequeue();
        if (_slice is not null)
        {
            Continue(_slice, mostWork);
        }
        else if (range.Bound <= incumbent.Goal.Cutoff)
        {
            Close(range);
        }
        else if (range.Low == range.High)
        {
            _slice = SliceAt(range);
        }
        else
        {
            Divide(range with { Bound = Int128.Min(range.Bound, BoundOf(range)) });
        }

        Int128 highestOpen = Int128.Max(_slice?.Range.Bound ?? -1, _open.TryPeek(out BaseRange? next, out _) ? next.Bound : -1);
        incumbent.Prove(Method, Int128.Max(_closedBound, highestOpen));
        if (HasEnded && incumbent.Epsilon == 0)
        {
            incumbent.Exhaust(Method);
        }

        if (_slice is null)
        {
            incumbent.Log("Base fare", $" {incumbent.DescribeToll(range.Low)} to {incumbent.DescribeToll(range.High)} above its lowest");
        }
    }

    public void Dispose()
    {
        _slice?.Provers.Dispose();
        _slice = null;
    }

    private void Start()
    {
        Dispose();
        _open.Clear();
        (_closedBound, _epsilon) = (-1, incumbent.Epsilon);
        _bounds ??= new RangeBound(incumbent, workspace);
        _ends ??= EndsBound.For(_bounds, incumbent);
        Open(new BaseRange(0, _problem.HighestToll[^1], _problem.SumOfPeaks(), FirstSliceWork));
    }

    private void Open(BaseRange range) => _open.Enqueue(range, -range.Bound);

    private void Close(BaseRange range) => _closedBound = Int128.Max(_closedBound, range.Bound);

    private Int128 BoundOf(BaseRange range)
    {
        long before = _bounds!.Work;

        // The aim is never far below the range's bound, so that the bound falls steadily even if epsilon is out of reach.
        Goal goal = incumbent.Goal;
        double gap = (double)(Int128.Min(range.Bound, incumbent.Bound) - goal.Value);
        double least = Math.Max(goal.Least, (double)goal.Value + (gap / 40));
        double bound = _ends?.Prove(range.Low, range.High, least, incumbent.Best.Tolls) ?? ProveTilted(range, least);
        Work += _bounds.Work - before + EnvelopeSimplex.FirstSolveWork(_problem);
        return goal.ToWhole(bound);
    }

    private double ProveTilted(BaseRange range, double least)
    {
        RangeGuide guide = _bounds!.Guide(range.Low, range.High, incumbent.Best.Tolls);
        incumbent.Offer(guide.Tariff);
        double bound = _bounds.Prove(guide, least, out long[]? favoured);
        if (favoured is not null && bound >= least && !_problem.IsSmooth)
        {
            incumbent.Offer(new LocalSearch(workspace).Improve(_problem, favoured, rounds: 1));
        }

        return bound;
    }

    private void Divide(BaseRange range)
    {
        long width = range.High - range.Low;
        if (range.Bound <= incumbent.Goal.Cutoff || (_problem.IsContinuous && width == 1))
        {
            Close(range);
            return;
        }

        // Neighbours share an end where base fares between whole units count, and where that saves bounding it twice.
        bool sharesEnds = _problem.IsContinuous || (_ends is not null && width > 1);
        long low = range.Low;
        foreach (long high in (long[])[.. CutsOf(range), range.High])
        {
            Open(range with { Low = low, High = high });
            low = sharesEnds ? high : high + 1;
        }
    }

    /// <summary>On smooth curves, ranges near the best base fare must be the narrowest.</summary>
    private long[] CutsOf(BaseRange range)
    {
        (long best, long width) = (incumbent.Best.Tolls[^1], range.High - range.Low);
        if (!_problem.IsSmooth || width < 8)
        {
            return [range.Low + (width / 2)];
        }

        if (best < range.Low + (width / 4))
        {
            return [range.Low + (width * 2 / 5)];
        }

        return best > range.High - (width / 4) ? [range.High - (width * 2 / 5)] : [best - (width / 8), best + (width / 8)];
    }

    /// <summary>Null where that base fare leaves some pair no price.</summary>
    private Slice? SliceAt(BaseRange range)
    {
        if (BaseFareItem.Slice(_problem, range.Low) is not Problem road)
        {
            return null;
        }

        var own = Incumbent.ToBeat(incumbent, road, incumbent.Goal.Cutoff, incumbent.Best.Tolls[..^1]);
        return new Slice(range, own, Provers.ScheduleFor(own, workspace));
    }

    /// <summary>Only one slice has tables at a time. One that uses up its work goes back in line, to start again with more.</summary>
    private void Continue(Slice slice, long mostWork)
    {
        long before = slice.Provers.Work;
        slice.Incumbent.ValueToBeat = incumbent.Goal.Cutoff;
        slice.Provers.Step(Math.Min(mostWork, slice.Range.Work));
        Work += slice.Provers.Work - before;
        incumbent.Offer(_problem.Evaluate([.. slice.Incumbent.Best.Tolls, slice.Range.Low]));

        BaseRange range = slice.Range with { Bound = Int128.Min(slice.Range.Bound, slice.Incumbent.Bound) };
        _slice = slice with { Range = range };
        if (slice.Incumbent.IsProved)
        {
            Dispose();
            Close(range);
        }
        else if (slice.Provers.HasEnded || (slice.Provers.Work > range.Work && _open.Count > 0))
        {
            Dispose();
            Work += EnvelopeSimplex.FirstSolveWork(_problem);
            Open(range with { Work = Math.Min(4 * range.Work, WholeRow.NoLimit / 4) });
        }
    }

    /// <param name="Work">For the next try at a single base fare.</param>
    private sealed record BaseRange(long Low, long High, Int128 Bound, long Work);

    private sealed record Slice(BaseRange Range, Incumbent Incumbent, Schedule Provers);
}

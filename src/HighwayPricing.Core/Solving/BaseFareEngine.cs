using HighwayPricing.Bounds;
using HighwayPricing.Branching;
using HighwayPricing.Curves;
using HighwayPricing.Running;
using HighwayPricing.Search;

namespace HighwayPricing.Solving;

/// <summary>
/// The default method where the base fare is chosen. A dive takes it as one more toll. Beside that, its range is split,
/// highest bound first: a single base fare is a problem like any other, and a range has the bound of <see cref="RangeBound"/>.
/// </summary>
internal sealed class BaseFareEngine(Incumbent incumbent, Optimiser optimiser)
{
    private const long FirstSliceWork = 400_000_000;

    /// <summary>The base fares that the search tries first divide their range into this many parts.</summary>
    private const int FirstParts = 4;

    private const int MostHalvings = 7;

    private readonly Problem _problem = incumbent.Problem;
    private readonly Deadline _deadline = optimiser.Deadline;
    private readonly LocalSearch _search = optimiser.NewLocalSearch();
    private readonly PriorityQueue<BaseRange, Int128> _open = new();
    private Candidate _real = incumbent.Problem.Evaluate(incumbent.Best.Tolls);
    private Int128 _closedBound = -1;
    private long _work;

    /// <inheritdoc cref="Engine.MostWork"/>
    public long? MostWork { get; init; }

    private long HighestBase => _problem.HighestToll[^1];

    private bool IsDone => incumbent.IsProved || _deadline.HasPassed;

    /// <inheritdoc cref="Engine.Run"/>
    public bool Run()
    {
        if (!incumbent.IsPressing)
        {
            Search();
        }

        var dive = new DiveSchedule(incumbent, optimiser.Workers, _deadline);
        dive.Start(new Propagator(_problem), new Region(_problem));
        var bounds = new RangeBound(_problem, optimiser.Room, optimiser.Workers, _deadline);
        EndsBound? ends = EndsBound.For(bounds, incumbent);
        Keep(new BaseRange(0, HighestBase, incumbent.Bound, FirstSliceWork));
        while (!IsDone && !(_work > MostWork) && _open.TryDequeue(out BaseRange? range, out _))
        {
            Explore(range, bounds, ends);
            incumbent.Prove("bound on base fares", Int128.Max(_closedBound, _open.TryPeek(out BaseRange? next, out _) ? next.Bound : -1));
            incumbent.IsExhausted |= _open.Count == 0 && incumbent.Epsilon == 0;
            incumbent.Tell("Base fare", $" {incumbent.DescribeToll(range.Low)} to {incumbent.DescribeToll(range.High)} above its lowest");
            dive.KeepUpWith(_work);
        }

        return IsDone || _open.Count == 0;
    }

    /// <summary>On exact budgets each base fare has its own pattern of good tolls, so ever nearer ones are tried around the best.</summary>
    private void Search()
    {
        Offer(_search.Improve(_problem, _real.Tolls, rounds: 1));
        for (int part = 1; part <= FirstParts && !_problem.IsSmooth; part++)
        {
            TryAt(HighestBase * part / FirstParts);
        }

        long distance = HighestBase / FirstParts / 2;
        for (int halvings = 0; halvings < MostHalvings && distance >= _problem.Grain && !_problem.IsSmooth; halvings++, distance /= 2)
        {
            long centre = _real.Tolls[^1];
            TryAt(Math.Max(0, centre - distance));
            TryAt(Math.Min(HighestBase, centre + distance));
        }

        Offer(_problem.IsSmooth || incumbent.Best.IsStandIn ? null : _search.Improve(_problem, _real.Tolls, rounds: int.MaxValue));
        incumbent.Tell("Search");
    }

    private void TryAt(long baseFare)
    {
        if (!_deadline.HasPassed)
        {
            Offer(_search.Improve(_problem, [.. _real.Tolls[..^1], baseFare / _problem.Grain * _problem.Grain], rounds: 2));
        }
    }

    private void Offer(Candidate? candidate)
    {
        _real = _real.Or(candidate);
        incumbent.Offer(candidate);
    }

    private void Keep(BaseRange range)
    {
        if (range.Bound > incumbent.Goal.Cutoff)
        {
            _open.Enqueue(range, -range.Bound);
        }
        else
        {
            _closedBound = Int128.Max(_closedBound, range.Bound);
        }
    }

    private void Explore(BaseRange range, RangeBound bounds, EndsBound? ends)
    {
        _real = incumbent.Best.IsStandIn ? _real : incumbent.Best;
        if (range.Bound <= incumbent.Goal.Cutoff)
        {
            Keep(range);
        }
        else if (range.Low == range.High)
        {
            SolveSlice(range);
        }
        else
        {
            long before = bounds.Work;

            // The aim is never far below the range's bound, so that the bound falls steadily even if epsilon is out of reach.
            double best = (double)incumbent.Best.Value, least = Math.Max(incumbent.Goal.Least, best + ((double)(range.Bound - incumbent.Best.Value) / 40));
            double bound = ends?.Prove(range.Low, range.High, least, _real.Tolls) ?? ProveTilted(range, least, bounds);
            _work += bounds.Work - before + LinearDive.LeastWork(_problem);
            Divide(range with { Bound = Int128.Min(range.Bound, incumbent.Goal.ToWhole(bound)) }, sharesEnds: ends is not null);
        }
    }

    private double ProveTilted(BaseRange range, double least, RangeBound bounds)
    {
        RangeGuide guide = bounds.Guide(range.Low, range.High, _real.Tolls);
        Offer(guide.Tariff);
        double bound = bounds.Prove(guide, least, incumbent.Encoded, out long[]? favoured);
        Offer(favoured is null || bound < least || _problem.IsSmooth ? null : _search.Improve(_problem, favoured, rounds: 1));
        return bound;
    }

    /// <summary>Ranges near the best base fare must be the narrowest. Neighbours also share an end where base fares between whole units count.</summary>
    private void Divide(BaseRange range, bool sharesEnds)
    {
        (long best, long width) = (_real.Tolls[^1], range.High - range.Low);
        if (range.Bound <= incumbent.Goal.Cutoff || (_problem.IsContinuous && width == 1))
        {
            _closedBound = Int128.Max(_closedBound, range.Bound);
            return;
        }

        long[] cuts = !_problem.IsSmooth || width < 8 ? [range.Low + (width / 2)]
            : best < range.Low + (width / 4) ? [range.Low + (width * 2 / 5)]
            : best > range.High - (width / 4) ? [range.High - (width * 2 / 5)]
            : [best - (width / 8), best + (width / 8)];
        long low = range.Low;
        foreach (long high in (long[])[.. cuts, range.High])
        {
            Keep(range with { Low = low, High = high });
            low = high + (_problem.IsContinuous || (sharesEnds && width > 1) ? 0 : 1);
        }
    }

    private void SolveSlice(BaseRange range)
    {
        if (BaseFareItem.Slice(_problem, range.Low) is not Problem slice)
        {
            return;
        }

        var own = Incumbent.ToBeat(incumbent.Encoded, slice, incumbent.Goal.Cutoff, _real.Tolls[..^1], optimiser.Options.OnFalseBound);
        bool hasEnded = optimiser.Run(own, range.Work) && !_deadline.HasPassed;
        _work += hasEnded ? range.Work / 8 : range.Work;
        Offer(_problem.Evaluate([.. own.Best.Tolls, range.Low]));
        range = range with { Bound = Int128.Min(range.Bound, own.Bound), Work = 4 * range.Work };
        if (hasEnded)
        {
            _closedBound = Int128.Max(_closedBound, range.Bound);
        }
        else
        {
            Keep(range);
        }
    }

    /// <param name="Work">For the next try at a single base fare.</param>
    private sealed record BaseRange(long Low, long High, Int128 Bound, long Work);
}

using HighwayPricing.Branching;
using HighwayPricing.Curves;
using HighwayPricing.Running;
using HighwayPricing.Search;

namespace HighwayPricing.Solving.Targets;

/// <summary>
/// The default method under a target, by Lagrangian relaxation. The rate between the two counts comes from the tariffs
/// on either side of the target, and the blend at that rate is a problem like any other. What it cannot close is left to a dive.
/// </summary>
internal sealed class TargetEngine(TradeOff tradeOff, Target target, Optimiser optimiser)
{
    private const int MostRates = 10;
    private const int Climbs = 4;
    private const long FirstBlendWork = 1_500_000_000;

    /// <summary>The search for the rate ends once a blend gains less than this share.</summary>
    private const double LeastGain = 2e-5;

    private readonly Deadline _deadline = optimiser.Deadline;
    private readonly LocalSearch _search = optimiser.NewLocalSearch();
    private TargetDive? _dive;
    private Plane? _lastEnded;
    private Int128 _earlierBound = Int128.MaxValue;
    private long _blendWork = FirstBlendWork;
    private long _work;
    private int _turns;

    public Target Target => target;

    public Int128 Bound => Int128.Min(Int128.Min(target.Bound, _earlierBound), _dive?.Bound ?? Int128.MaxValue);

    /// <summary>Whether every tariff has been accounted for, though the bound may be a last digit above the best.</summary>
    public bool IsExhausted { get; private set; }

    public bool IsDone => IsExhausted || Bound <= target.Goal.Cutoff;

    /// <summary>Finds good tariffs that meet the target. The trade-off must hold one that does.</summary>
    public void Search()
    {
        for (int rates = 0; rates < MostRates && !_deadline.HasPassed && TryRate(); rates++)
        {
            Tell("Search under the target");
        }

        Climb();
    }

    /// <summary>One turn at the bound, which is longer than the last.</summary>
    public void Turn()
    {
        if (_turns++ == 0)
        {
            StartDive();
            return;
        }

        bool isStuck = !ProveBlend();
        if (!IsDone && !isStuck)
        {
            TryRate();
            Climb();
        }

        _work += isStuck ? _work + FirstBlendWork : 0;
        while (_dive is { HasEnded: false } && !IsDone && !_deadline.HasPassed && _dive.Work < DiveSchedule.ShareFor(target.Objective.Problem) * _work)
        {
            _dive.Continue(10_000_000);
            optimiser.Options.OnProgress?.Invoke(Progress("Branching under the target"));
        }

        if (isStuck && !IsDone)
        {
            Climb();
        }

        IsExhausted = _dive is { HasEnded: true } && isStuck;
        Tell("Bound under the target");
    }

    /// <summary>Spends a fixed amount of work on the optimum, once epsilon is proved.</summary>
    public void PressOn(long work)
    {
        (_earlierBound, _dive, _lastEnded, _blendWork, target.Epsilon) = (Bound, null, null, work / 2, 0);
        StartDive((long)(work * DiveSchedule.ShareFor(target.Objective.Problem) / 4));
        if (!IsDone)
        {
            ProveBlend();
            Tell("Bound under the target");
        }
    }

    /// <summary>Its first nodes aim at the optimum, whatever the epsilon, so that a small instance is solved outright.</summary>
    private void StartDive(long leastWork = 0)
    {
        long work = DiveSchedule.FirstWorkFor(target.Objective.Problem);
        if (work > 0 && !IsDone)
        {
            _dive = new TargetDive(target.Objective.Problem, target.Side.Problem, target.Need, target.Bracket().Rate, target, _deadline);
            (double epsilon, target.Epsilon) = (target.Epsilon, 0);
            _dive.Continue(Math.Max(work, leastWork));
            IsExhausted = _dive.HasEnded && (double)(_dive.Bound - target.Goal.Cutoff) <= 1e-6 * (double)_dive.Bound;
            target.Epsilon = epsilon;
            Tell($"Linear programmes under the target, {_dive.Explored} nodes");
        }
    }

    /// <summary>Searches the blend at the present rate. Returns whether that found a tariff well above the hull.</summary>
    private bool TryRate()
    {
        (Outcome under, Outcome over, double rate) = target.Bracket();
        (_, Problem blended) = BlendAt(rate);
        Candidate start = blended.Evaluate(over.Tolls).Or(blended.Evaluate(under.Tolls));
        Candidate found = _search.Improve(blended, start.Tolls, rounds: blended.IsSmooth ? blended.HasFineUnit ? 0 : 1 : 4);
        tradeOff.Add(found.Tolls);
        return (double)(found.Value - start.Value) > LeastGain * (double)found.Value;
    }

    private void Climb()
    {
        (Outcome under, Outcome over, double rate) = target.Bracket();
        if (rate == 0)
        {
            return;
        }

        target.OfferBetween(under.Tolls, over.Tolls);
        Problem whole = target.Objective.Problem;
        long[][] starts = [target.Best!.Tolls, under.Tolls, over.Tolls, target.Best.Tolls];
        long[]?[] found = new long[]?[whole.IsSmooth && whole.HasFineUnit ? 0 : Climbs];
        long work = ((40_000L * whole.SegmentCount) + (4_000L * whole.Pairs.Length)) << Math.Min(_turns, 6);
        double heat = (double)target.ObjectiveOf(target.Best) / whole.SegmentCount * (whole.IsSmooth ? 1e-4 : 0.01);
        PairIndex index = PairIndex.For(tradeOff.Revenue.Problem);
        optimiser.Workers.For(found.Length, (job, _) =>
        {
            var climber = new TargetClimber(whole, target.Side.Problem, index, target.Need, rate, _deadline);
            found[job] = climber.Run(starts[job], new RandomSource(optimiser.Options.Seed, (_turns * 64L) + job), job == 0 ? heat / 10 : heat, work);
        });
        Array.ForEach(found, tradeOff.Add);
    }

    /// <summary>False if an earlier turn has proved all that this blend can.</summary>
    private bool ProveBlend()
    {
        (Outcome under, Outcome over, double rate) = target.Bracket();
        (Blend weights, Problem blended) = BlendAt(rate);

        // A blend of at most this leaves no tariff that meets the target and matters.
        double enough = weights.Of(target.Goal.Least, target.Need) * (1 - 1e-14 - (2 * blended.Tolerance));
        Candidate known = blended.Evaluate(over.Tolls).Or(blended.Evaluate(under.Tolls));
        if (_lastEnded is Plane last && (last.Blend == weights || _turns > 3 * MostRates))
        {
            return false;
        }

        Int128 toBeat = weights == new Blend(1, 0) ? target.Goal.Cutoff : (Int128)Math.Ceiling(enough) - 1;
        var own = toBeat > known.Value ? Incumbent.ToBeat(tradeOff.Revenue, blended, toBeat, known.Tolls)
            : new Incumbent(tradeOff.Revenue, new SolverOptions { Epsilon = 0 }, known, blended);
        bool hasEnded = optimiser.Run(own, _blendWork);
        tradeOff.Add(own.Best.Tolls);
        tradeOff.Planes.Add(new Plane(target.Orient(weights), own.Bound));
        _lastEnded = hasEnded ? new Plane(weights, own.Bound) : null;
        _work += hasEnded ? _blendWork / 16 : _blendWork;
        _blendWork *= hasEnded ? 1 : 3;
        return true;
    }

    private (Blend Weights, Problem Problem) BlendAt(double rate)
    {
        var weights = Blend.At(rate, target.Objective.Problem, target.Side.Problem);
        return (weights, weights.Of(target.Objective.Problem, target.Side.Problem));
    }

    private SolverProgress Progress(string phase) => new(phase, target.Objective.ToAmount(target.ObjectiveOf(target.Best!)), target.Objective.ToAmount(Bound));

    private void Tell(string phase)
    {
        SolverProgress progress = Progress(phase);
        optimiser.Options.OnProgress?.Invoke(progress);
        optimiser.Options.OnPhase?.Invoke(FormattableString.Invariant($"{phase} of {target.Aim.Target:0.####}: best {progress.Value:0.####}, bound {progress.UpperBound:0.####}"));
    }
}

using HighwayPricing.Branching;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Solving.Targets;

/// <summary>
/// Bounds a target by Lagrangian relaxation. No tariff that meets it is worth more than objective + multiplier * (side - need),
/// and that sum is a problem like any other. Its provers go on until they end, or the tariffs call for another multiplier.
/// </summary>
internal sealed class LagrangianProver(TradeOff tradeOff, Target target, Workspace workspace) : ISubsolver
{
    private const int MostMultipliers = 30;
    private const long FirstWork = 1_500_000_000;

    /// <summary>Starting again loses all messages, which a smaller change of the multiplier would not win back.</summary>
    private const double LeastChange = 0.02;

    private Attempt? _attempt;
    private long _workBeforeChange = FirstWork;
    private int _multipliers;

    // The trade-off's version and the epsilon at which the last Lagrangian had proved all that it can.
    private (int Version, double Epsilon)? _stuckAt;

    public long Work { get; private set; }

    public bool HasEnded => _attempt is null && (_multipliers >= MostMultipliers || _stuckAt == (tradeOff.Version, target.Epsilon));

    public double Share => target.IsProved || HasEnded ? 0 : 1;

    public void Step(long mostWork = long.MaxValue)
    {
        Attempt attempt = _attempt ??= Start();
        (Incumbent own, long before) = (attempt.Incumbent, attempt.Provers.Work);
        (Candidate known, Int128 bound, int version) = (own.Best, own.Bound, tradeOff.Version);
        own.ValueToBeat = Enough(attempt.Weights, own.Problem);
        attempt.Provers.Step(mostWork);
        Work += attempt.Provers.Work - before;

        tradeOff.Add(own.Best == known ? null : own.Best.Tolls);
        tradeOff.Add(new Plane(target.Orient(attempt.Weights), own.Bound));
        if (own.Bound < bound)
        {
            target.Log("Bound under the target");
        }

        bool isOutdated = target.Epsilon < attempt.Epsilon;
        if (attempt.Provers.HasEnded || isOutdated)
        {
            _stuckAt = isOutdated || HasMoved(attempt, share: 0) ? null : (version, attempt.Epsilon);
            Dispose();
        }
        else if (attempt.Provers.Work > _workBeforeChange && HasMoved(attempt, LeastChange))
        {
            _workBeforeChange *= 3;
            Dispose();
        }
    }

    public void Dispose()
    {
        _attempt?.Provers.Dispose();
        _attempt = null;
    }

    private Attempt Start()
    {
        _multipliers++;
        (Lagrangian weights, Problem weighed, Candidate start) = target.LagrangianAtBracket();
        var own = Incumbent.ToBeat(target, weighed, Enough(weights, weighed), start.Tolls);
        return new Attempt(weights, target.Bracket().Multiplier, target.Epsilon, own, Provers.ScheduleFor(own, workspace));
    }

    private bool HasMoved(Attempt attempt, double share) => Math.Abs(target.Bracket().Multiplier - attempt.Multiplier) > share * attempt.Multiplier;

    /// <summary>A Lagrangian of at most this leaves no tariff that meets the target and matters.</summary>
    private Int128 Enough(Lagrangian weights, Problem weighed)
    {
        if (weights == new Lagrangian(1, 0))
        {
            return target.Goal.Cutoff;
        }

        double enough = weights.Of(target.Goal.Least, target.Need) * (1 - Tolerances.Polynomial - (2 * weighed.Tolerance));
        return (Int128)Math.Ceiling(enough) - 1;
    }

    private sealed record Attempt(Lagrangian Weights, double Multiplier, double Epsilon, Incumbent Incumbent, Schedule Provers);
}

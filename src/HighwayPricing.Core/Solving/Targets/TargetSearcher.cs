using HighwayPricing.Branching;
using HighwayPricing.Curves;
using HighwayPricing.Running;
using HighwayPricing.Search;

namespace HighwayPricing.Solving.Targets;

/// <summary>
/// Finds good tariffs that meet a target; the trade-off must hold one that does. The tariffs on either side of the target
/// give a multiplier, and a search of that Lagrangian gives a tariff between them. The rest is a climb along the target's edge.
/// </summary>
/// <param name="haveProversEnded">Whether they have accounted for every tariff that they can.</param>
internal sealed class TargetSearcher(TradeOff tradeOff, Target target, Workspace workspace, Func<bool> haveProversEnded) : ISubsolver
{
    private const int MostMultipliers = 10;
    private const int MultipliersOnStep = 3;
    private const int JaggedRounds = 4;
    private const int Climbs = 4;

    /// <summary>A climb's first temperature, as a share of what one segment earns.</summary>
    private const double SmoothHeat = 1e-4, JaggedHeat = 0.01;

    /// <summary>The search for the multiplier ends once a Lagrangian gains less than this share.</summary>
    private const double LeastGain = 2e-5;

    private readonly LocalSearch _search = new(workspace);
    private PairIndex? _index;
    private long _climbWork;
    private int _turns;
    private bool _hasGained = true;

    public long Work => _search.Work + _climbWork;

    public double Share
    {
        get
        {
            if (target.IsOptimal || (_turns > 0 && (target.IsProved || haveProversEnded())))
            {
                return 0;
            }

            // Smooth curves have few local optima, unless a wide gap shows otherwise.
            bool hasLittleToFind = target.Problem.IsSmooth && !_hasGained;
            return hasLittleToFind ? Math.Clamp(5 * target.Gap, WorkShares.SmoothSearch, WorkShares.Search) : WorkShares.Search;
        }
    }

    public void Step(long mostWork = long.MaxValue)
    {
        (Problem problem, Int128 before) = (target.Problem, target.Value);
        if (_turns > 0)
        {
            SearchLagrangian(rounds: problem.IsSmooth ? 1 : JaggedRounds);
        }
        else if (problem.IsSmooth)
        {
            // Polishing alone is far quicker, and finds the multiplier nearly as well.
            FindMultiplier(MostMultipliers, rounds: 0);
            FindMultiplier(problem.IsOnStep ? MultipliersOnStep : 0, rounds: 1);
        }
        else
        {
            FindMultiplier(MostMultipliers, JaggedRounds);
        }

        Climb();
        _hasGained = _turns++ > 0 && (double)(target.Value - before) > LeastGain * (double)target.Value;
        if (target.Value > before)
        {
            target.Log("Search along the target");
        }
    }

    public void Dispose()
    {
    }

    private void FindMultiplier(int mostTries, int rounds)
    {
        for (int tries = 0; tries < mostTries && !workspace.Deadline.HasPassed && SearchLagrangian(rounds); tries++)
        {
            target.Log("Search under the target");
        }
    }

    /// <summary>Returns whether it found a tariff well above the hull.</summary>
    private bool SearchLagrangian(int rounds)
    {
        (_, Problem weighed, Candidate start) = target.LagrangianAtBracket();
        Candidate found = _search.Improve(weighed, start.Tolls, rounds, stream: _turns);
        tradeOff.Add(found.Tolls);
        return (double)(found.Value - start.Value) > LeastGain * (double)found.Value;
    }

    private void Climb()
    {
        (Outcome under, Outcome over, double multiplier) = target.Bracket();
        Problem problem = target.Problem;
        if (multiplier > 0)
        {
            target.OfferBetween(under.Tolls, over.Tolls);
        }

        if (multiplier == 0 || (problem.IsSmooth && problem.HasFineUnit))
        {
            return;
        }

        long[][] starts = [target.Best!.Tolls, under.Tolls, over.Tolls, target.Best.Tolls];
        long[]?[] found = new long[]?[Climbs];
        long work = ((40_000L * problem.SegmentCount) + (4_000L * problem.Pairs.Length)) << Math.Min(_turns, 6);
        double heat = (double)target.Value / problem.SegmentCount * (problem.IsSmooth ? SmoothHeat : JaggedHeat);
        _index ??= PairIndex.For(tradeOff.Revenue.Problem);
        workspace.Workers.For(Climbs, (job, _) =>
        {
            var climber = new TargetClimber(problem, target.Side.Problem, _index, target.Need, multiplier, workspace.Deadline);
            found[job] = climber.Run(starts[job], new RandomSource(workspace.Seed, (_turns * 64L) + job), job == 0 ? heat / 10 : heat, work);
        });
        _climbWork += Climbs * work;
        Array.ForEach(found, tradeOff.Add);
    }
}

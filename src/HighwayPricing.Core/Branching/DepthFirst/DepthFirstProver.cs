using HighwayPricing.Bounds.Linear;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Branching;

/// <summary>
/// Depth-first branch and bound over a whole problem, with or without a target. Its opening turns aim at the optimum,
/// whatever the epsilon, so that a small instance is solved outright. After that it goes on at epsilon, unless the
/// problem has bundles on exact budgets. No other bound is strong there, so it narrows the gap by <see cref="Deepening"/>.
/// </summary>
/// <param name="start">Makes a search at its root.</param>
internal sealed class DepthFirstProver(Standing standing, Workspace workspace, Func<DepthFirstSearch> start) : ISubsolver
{
    private const long OpeningWork = 20_000_000;
    private const long TurnWork = 2_000_000;

    private readonly bool _isTooLarge = !Suits(standing.Problem);
    private readonly double _share = WorkShares.DepthFirst(standing.Problem);
    private Deepening? _deepening;
    private DepthFirstTeam? _team;
    private long _earlierWork;

    // The highest at which the team has cut nodes off, and the standing's own when it last did.
    private double _teamEpsilon;
    private double _askedEpsilon;

    public long Work => _earlierWork + (_team?.Work ?? 0);

    public bool HasEnded => !MustOpen && _team!.HasEnded;

    public double Share
    {
        get
        {
            bool isWanted = MustOpen ? !standing.IsOptimal : !standing.IsProved && !HasEnded;
            return isWanted && !_isTooLarge && standing.Believes(DepthFirstTeam.Method) ? _share : 0;
        }
    }

    /// <summary>Nodes that were cut off at a larger epsilon prove nothing at a smaller one.</summary>
    private bool MustOpen => _team is null || standing.Epsilon < _askedEpsilon;

    public static bool Suits(Problem problem) => EnvelopeSimplex.FirstSolveWork(problem) < OpeningWork;

    public void Step(long mostWork = long.MaxValue)
    {
        if (MustOpen)
        {
            Open();
            return;
        }

        _askedEpsilon = standing.Epsilon;
        _teamEpsilon = Math.Max(_teamEpsilon, _askedEpsilon);
        Turn();
        if (_team!.HasEnded && _teamEpsilon > _askedEpsilon)
        {
            Restart(_deepening!.Next(standing.Gap, (_teamEpsilon, _team.Work)));
        }
    }

    public void Dispose()
    {
    }

    private void Open()
    {
        _askedEpsilon = 0;
        Restart(epsilon: 0);

        // A smooth programme is solved several times, as its chords are refined.
        long opening = Math.Max(OpeningWork, standing.Problem.IsSmooth ? 12 * EnvelopeSimplex.FirstSolveWork(standing.Problem) : 0);
        while (!_team!.HasEnded && _team.Work < (_team.Explored == 0 ? opening : OpeningWork) && !workspace.Deadline.HasPassed)
        {
            Turn();
        }

        if (!_team.HasEnded && WorkShares.HasJaggedBundles(standing.Problem) && standing.Goal.Value > 0)
        {
            _deepening = new Deepening();
            Restart(_deepening.Next(standing.Gap, ended: null));
        }
    }

    private void Restart(double epsilon)
    {
        DepthFirstSearch search = start();
        search.Relaxation.LearnFrom(_team?.Teacher ?? search.Relaxation);
        (_earlierWork, _teamEpsilon) = (Work, epsilon);
        _team = new DepthFirstTeam(search, standing);
    }

    private void Turn()
    {
        _team!.Turn(TurnWork, _teamEpsilon, workspace.Workers);
        if (_team.IsFinished && _teamEpsilon == 0)
        {
            standing.Exhaust(DepthFirstTeam.Method);
        }

        if (_team.HasEnded)
        {
            standing.Log("Linear programmes", $", {_team.Explored} nodes");
        }
    }
}

using HighwayPricing.Bounds.Linear;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Branching;

/// <summary>
/// Depth-first branch and bound over a whole problem, with or without a target. Its opening turns aim at the optimum,
/// whatever the epsilon, so that a small instance is solved outright.
/// </summary>
/// <param name="start">Makes a search at its root.</param>
internal sealed class DepthFirstProver(Standing standing, Workspace workspace, Func<DepthFirstSearch> start) : ISubsolver
{
    private const long OpeningWork = 20_000_000;
    private const long TurnWork = 2_000_000;

    private readonly bool _isTooLarge = !Suits(standing.Problem);
    private readonly double _share = WorkShares.DepthFirst(standing.Problem);
    private DepthFirstTeam? _team;
    private long _earlierWork;

    // The highest at which the team has cut nodes off.
    private double _epsilon;

    public long Work => _earlierWork + (_team?.Work ?? 0);

    public bool HasEnded => !MustStart && _team!.HasEnded;

    public double Share
    {
        get
        {
            bool isWanted = MustStart ? !standing.IsOptimal : !standing.IsProved && !HasEnded;
            return isWanted && !_isTooLarge && standing.Believes(DepthFirstTeam.Method) ? _share : 0;
        }
    }

    /// <summary>Nodes that were cut off at a larger epsilon prove nothing at a smaller one.</summary>
    private bool MustStart => _team is null || standing.Epsilon < _epsilon;

    public static bool Suits(Problem problem) => EnvelopeSimplex.FirstSolveWork(problem) < OpeningWork;

    public void Step(long mostWork = long.MaxValue)
    {
        if (!MustStart)
        {
            Turn(_epsilon = standing.Epsilon);
            return;
        }

        (_earlierWork, _epsilon) = (Work, 0);
        _team = new DepthFirstTeam(start(), standing);

        // A smooth programme is solved several times, as its chords are refined.
        long opening = Math.Max(OpeningWork, standing.Problem.IsSmooth ? 12 * EnvelopeSimplex.FirstSolveWork(standing.Problem) : 0);
        while (!_team.HasEnded && _team.Work < (_team.Explored == 0 ? opening : OpeningWork) && !workspace.Deadline.HasPassed)
        {
            Turn(epsilon: 0);
        }
    }

    public void Dispose()
    {
    }

    private void Turn(double epsilon)
    {
        _team!.Turn(TurnWork, epsilon, workspace.Workers);
        if (_team.IsFinished && epsilon == 0)
        {
            standing.Exhaust(DepthFirstTeam.Method);
        }

        if (_team.HasEnded)
        {
            standing.Log("Linear programmes", $", {_team.Explored} nodes");
        }
    }
}

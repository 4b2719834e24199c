using HighwayPricing.Bounds;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Branching;

/// <summary>Gives a dive over the whole problem its turns, beside other work on the bound.</summary>
internal sealed class DiveSchedule(Incumbent incumbent, Workers workers, Deadline deadline)
{
    private const long FirstWork = 20_000_000;
    private const long TurnWork = 2_000_000;

    /// <summary>The first programme alone settles many smooth problems, so it is worth solving on a far larger one.</summary>
    private const long MostSmoothWork = 2_000_000_000;

    private DiveTeam? _team;
    private long _earlierWork;

    /// <summary>That of the dives before it is included, since it had its share of the work before.</summary>
    public long Work => _earlierWork + (_team?.Work ?? 0);

    public bool HasEnded => _team?.HasEnded != false;

    private bool IsDone => HasEnded || incumbent.IsProved || deadline.HasPassed;

    /// <summary>The work for a dive's first turns; 0 where the problem is too large for any.</summary>
    public static long FirstWorkFor(Problem problem) => LinearDive.LeastWork(problem) >= (problem.IsSmooth ? MostSmoothWork : FirstWork) ? 0
        : problem.IsSmooth ? Math.Max(FirstWork, 12 * LinearDive.LeastWork(problem))
        : FirstWork;

    /// <summary>A dive usually wins outright up to some 200 pairs, and has little hope far beyond.</summary>
    public static double ShareFor(Problem problem) => Math.Clamp(Math.Pow(200.0 / problem.Pairs.Length, 2), 0.02, 1);

    /// <summary>The first turns aim at the optimum, whatever the epsilon, so that a small instance is solved outright.</summary>
    public void Start(Propagator propagator, Region region)
    {
        long work = FirstWorkFor(incumbent.Problem);
        _earlierWork = Work;
        _team = work == 0 ? null : new DiveTeam(new LinearDive(incumbent.Problem, propagator, region, incumbent.Bound, incumbent.Best, deadline), incumbent);

        // A large smooth problem has its longer turn only for the first programme.
        while (!HasEnded && _team!.Work < (_team.Explored == 0 ? work : FirstWork) && !deadline.HasPassed)
        {
            Turn(epsilon: 0);
        }
    }

    public void KeepUpWith(long otherWork)
    {
        while (!IsDone && Work < ShareFor(incumbent.Problem) * otherWork)
        {
            Turn(incumbent.Epsilon);
        }
    }

    private void Turn(double epsilon)
    {
        _team!.Turn(TurnWork, epsilon, workers);
        incumbent.IsExhausted = _team.IsFinished && epsilon == 0;
        if (_team.HasEnded)
        {
            incumbent.Tell("Linear programmes", $", {_team.Explored} nodes");
        }
    }
}

using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Convex;
using HighwayPricing.Bounds.Linear;
using HighwayPricing.Curves;
using HighwayPricing.Running;
using HighwayPricing.Search;

namespace HighwayPricing.Branching;

/// <summary>
/// Solves the envelopes of a large smooth problem once, by the interior-point method. Where the limits keep every price
/// on a concave stretch, that gives the optimum and its proof. Without limits the envelopes prove little more than the peaks.
/// </summary>
internal sealed class ConvexProver(Incumbent incumbent, Workspace workspace) : ISubsolver
{
    private const string Method = "envelopes' bound";

    private bool _hasEnded = incumbent.Problem.Limits is null || !InteriorPoint.Suits(incumbent.Problem);

    public long Work { get; private set; }

    public double Share => _hasEnded || incumbent.IsOptimal ? 0 : 1;

    public void Step(long mostWork = long.MaxValue)
    {
        _hasEnded = true;
        Problem problem = incumbent.Problem;
        var region = new Region(problem);
        if (region.IsEmpty)
        {
            return;
        }

        var programme = new InteriorTariffs(problem, workspace.Workers, workspace.Deadline);
        incumbent.Offer(programme.Solve(region, incumbent.Best.Tolls, Tolerances.Optimality / 10, mostSolves: 1));
        incumbent.Prove(Method, incumbent.Goal.ToWhole(new LagrangeBound(problem).Estimate(region, programme.Multipliers)));
        Work = programme.Work;

        // Only branching on the envelopes reaches the very last digits, and a large problem has none.
        bool isOffInLastDigits = (double)(incumbent.Bound - incumbent.Value) <= Tolerances.LastDigits * (double)incumbent.Value;
        if (isOffInLastDigits && !DepthFirstProver.Suits(problem))
        {
            incumbent.Exhaust(Method);
        }

        incumbent.Log("Interior point on the envelopes");
    }

    public void Dispose()
    {
    }
}

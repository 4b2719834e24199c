using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Linear;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Branching;

/// <summary>
/// Depth-first branch and bound on the envelopes' linear programme, within a limit on its work. Its bound is weaker
/// than that of the triples, but a node takes microseconds and needs no grid. So it settles small instances and
/// narrow regions, however many digits their budgets have.
/// </summary>
internal sealed class LinearDive(Problem problem, Propagator propagator, Deadline deadline, Candidate best, double epsilon)
{
    private const long MostBytes = 32 << 20;

    private readonly EnvelopeSimplex _simplex = new(problem);
    private readonly LagrangeBound _proof = new(problem);
    private readonly List<Level> _levels = [];
    private Goal _goal = new(problem, best.Value, epsilon);
    private long _workLimit;

    public Candidate Best { get; private set; } = best;

    public long Work => _simplex.Work;

    public long Nodes { get; private set; }

    /// <summary>How the region itself would be split; null if the dive did not get that far.</summary>
    public Split? FirstSplit { get; private set; }

    /// <summary>Whether no part of the region is left open. The bound may still exceed the cutoff, by a last digit that decimals cannot reach.</summary>
    public bool IsFinished { get; private set; } = true;

    /// <summary>The least work in which a dive can solve even one linear programme.</summary>
    public static long LeastWork(Problem problem) => 10L * problem.Pairs.Length * (problem.SegmentCount + 50);

    /// <summary>Returns a proved bound on the region.</summary>
    public Int128 Run(Region region, Int128 bound, long work)
    {
        _workLimit = work;
        Int128 proved = Explore(region.Copy(), bound, 0, 0);
        return Int128.Min(bound, Int128.Max(proved, _goal.Cutoff));
    }

    private Int128 Explore(Region region, Int128 bound, int depth, int roundings)
    {
        Nodes++;
        SimplexEnd end = Tighten(region, ref bound);
        if (bound <= _goal.Cutoff)
        {
            return bound;
        }

        Split? split = end == SimplexEnd.Optimal ? ChooseSplit(region, ref bound, roundings) : null;
        if (end == SimplexEnd.Optimal && split is null)
        {
            return bound;
        }

        FirstSplit ??= split;
        long levelBytes = (40L * region.Windows.Length) + (8L * problem.SegmentCount * problem.SegmentCount);
        if (split is null || depth >= Math.Min(300, MostBytes / levelBytes))
        {
            IsFinished = false;
            return bound;
        }

        if (depth == _levels.Count)
        {
            _levels.Add(new Level(region.Copy(), new Basis(problem), new double[problem.Pairs.Length]));
        }

        Level level = _levels[depth];
        level.Region.CopyFrom(region);
        level.Basis.CopyFrom(_simplex.Basis);
        _simplex.Multipliers.CopyTo(level.Multipliers, 0);
        _simplex.Work += 200 + (levelBytes / 16);
        roundings += split.IsAtPrice ? 1 : 0;

        split.Keep(level.Region, split.UpperFirst);
        Int128 first = Explore(level.Region, bound, depth + 1, roundings);
        _simplex.Basis.CopyFrom(level.Basis);
        level.Multipliers.CopyTo(_simplex.Multipliers, 0);
        split.Keep(region, !split.UpperFirst);
        return Int128.Max(first, Explore(region, bound, depth + 1, roundings));
    }

    /// <summary>Null where the programme's tolls are the region's optimum, or as near to it as can be proved.</summary>
    private Split? ChooseSplit(Region region, ref Int128 bound, int roundings)
    {
        var splitter = new LinearSplitter(problem, _simplex);
        Split? split = splitter.AtWidestPromise(region);
        _simplex.Work += 15 * problem.Pairs.Length;
        if (split is null || splitter.Earned > (double)Best.Value)
        {
            TakeTolls();
        }

        // On a tree with a very fine step, rounding one toll can push the fraction on to another, a unit at a time.
        bool isLostInLastDigits = roundings > 12 && (double)(bound - Best.Value) < 0.5 * SolverResult.OptimalityTolerance * (double)bound;
        split ??= isLostInLastDigits ? null : splitter.AtFraction(region);
        if (split is null && bound > _goal.Cutoff)
        {
            bound = Int128.Min(bound, _proof.Exact(region, _simplex.Multipliers));
            _simplex.Work += 600 * problem.Pairs.Length;
            split = isLostInLastDigits ? null : splitter.AtChord(region);
        }

        return bound > _goal.Cutoff ? split : null;
    }

    /// <summary>Solves the region's programme, and again as long as its multipliers narrow the region.</summary>
    private SimplexEnd Tighten(Region region, ref Int128 bound)
    {
        for (int round = 0; Work < _workLimit && !deadline.HasPassed; round++)
        {
            _simplex.Work += propagator.Run(region);
            SimplexEnd end = region.IsEmpty ? SimplexEnd.Infeasible : _simplex.Solve(region, _workLimit, deadline);
            if (region.IsEmpty || (end == SimplexEnd.Infeasible && IsProvedEmpty(region)))
            {
                bound = -1;
                return end;
            }

            double estimate = _proof.Estimate(region, _simplex.Multipliers);
            bool isTooClose = estimate >= _goal.Least && estimate - (2 * _proof.Error) <= _goal.Least;
            bound = Int128.Min(bound, isTooClose ? _proof.Exact(region, _simplex.Multipliers) : _goal.ToWhole(estimate));
            _simplex.Work += (isTooClose ? 600 : 25) * problem.Pairs.Length;
            if (bound <= _goal.Cutoff || end != SimplexEnd.Optimal || round == Rounds)
            {
                return end;
            }

            _proof.Narrow(region, estimate - _goal.Least);
            if (!region.HasNarrowed)
            {
                return end;
            }
        }

        return SimplexEnd.OutOfWork;
    }

    private static readonly int Rounds = Tune.I("rounds", 2);

    private bool IsProvedEmpty(Region region) =>
        _proof.Estimate(region, _simplex.Ray, worth: 0) < 0 || _proof.Exact(region, _simplex.Ray, worth: 0) < 0;

    private void TakeTolls()
    {
        Best = Best.Or(problem.Evaluate(_simplex.Tolls(0.5))).Or(problem.Tree.IsLine ? null : problem.Evaluate(_simplex.Tolls(0.01)));
        _goal = new Goal(problem, Best.Value, epsilon);
        _simplex.Work += 40 * problem.Pairs.Length;
    }

    private sealed record Level(Region Region, Basis Basis, double[] Multipliers);
}

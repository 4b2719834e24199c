using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Pooling;
using HighwayPricing.Bounds.Triples;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Branching;

/// <summary>The pooled bound, on ever more hubs: first its peaks, and then its triples, from a coarse grid to its own cells.</summary>
internal sealed class PooledProver(Incumbent incumbent, Workspace workspace, PoolingTuning? tuning = null) : ISubsolver
{
    private const string Method = "pooled bound";

    private readonly PoolingTuning _tuning = tuning ?? PoolingTuning.Default;
    private readonly Problem _road = incumbent.Problem;
    private double _hubs;
    private double _promised;
    private Level? _level;

    /// <inheritdoc cref="TripleProver.MustWait"/>
    public Func<bool> MustWait { get; init; } = () => false;

    public long Work { get; private set; }

    public bool HasEnded { get; private set; } =
        !RoadTriples.Suit(incumbent.Problem.Map) || incumbent.Problem.Pairs.Length < (tuning ?? PoolingTuning.Default).FewestPairs;

    public double Share
    {
        get
        {
            if (HasEnded || incumbent.IsProved || !incumbent.Believes(Method) || MustWait())
            {
                return 0;
            }

            return WorkShares.PrefersPooling(_road) ? 1 : WorkShares.EarlyPooling;
        }
    }

    /// <summary>The lowest bound that it has proved.</summary>
    public double Bound { get; private set; } = double.PositiveInfinity;

    private double Gap => (double)(incumbent.Bound - incumbent.Goal.Value);

    public void Step(long mostWork = long.MaxValue)
    {
        if (_level is null)
        {
            ChooseLevel();
            return;
        }

        // Another bound has overtaken what these hubs promise.
        if ((double)incumbent.Bound < Math.Min(_promised, 0.999 * Bound))
        {
            Dispose();
            return;
        }

        (PooledProblem pooled, Descent descent) = (_level.Pooled, _level.Descent);
        (long before, int stage) = (descent.Work, _level.Stages++);
        double meanValue = (double)pooled.Problem.Evaluate(pooled.Tolls).Value / pooled.Problem.Pairs.Length;
        double heat = _tuning.FirstTemperature * meanValue / Math.Pow(2, Math.Min(stage, 4));
        if (stage > 1 || descent.Regrid(_level.GridOf(stage == 0 ? 2 : 1)))
        {
            int mostTrips = stage == 0 ? _tuning.FirstTrips : _tuning.Trips;
            descent.Stage((int)Math.Clamp(mostWork / 2 / descent.Tables!.Grid.SweepWork, 1, mostTrips), heat, heat / 2);
            Prove(pooled, descent.Bound, "triples");
        }

        Work += descent.Work - before;
        if (stage > 1 && !(_level.Lowest - descent.Bound > _tuning.SlowGain * Gap))
        {
            Dispose();
            return;
        }

        _level.Lowest = Math.Min(_level.Lowest, descent.Bound);
    }

    public void Dispose()
    {
        _level?.Descent.Dispose();
        _level = null;
    }

    /// <summary>More hubs lose less to pooling, and leave each curve fewer rows to even out its teeth.</summary>
    private void ChooseLevel()
    {
        (PooledProblem? chosen, _promised, bool isFirst) = (null, double.PositiveInfinity, double.IsInfinity(Bound));
        int junctions = Enumerable.Range(0, _road.Tree.Count).Count(node => HubTree.MustBeHub(_road.Tree, node));
        double fewestHubs = Math.Max(_tuning.FirstHubs + junctions, _hubs * _tuning.Growth);
        for (double hubs = fewestHubs; hubs < _tuning.MostHubShare * _road.Tree.Count; hubs *= _tuning.Growth)
        {
            long mostPairs = Math.Min(chosen is null ? _tuning.MostPairs : _tuning.ReadyPairs, workspace.Memory / 16_000);
            HubTree tree = HubTree.Choose(_road, incumbent.Best.Tolls, (int)hubs);
            Work += 100L * _road.Pairs.Length;
            if (PooledProblem.Of(_road, tree, incumbent.Best.Tolls, _tuning.CellsInAPrice, mostPairs, workspace.Deadline) is not PooledProblem pooled)
            {
                break;
            }

            Work += 100L * (_road.FirstPiece[^1] + pooled.Problem.FirstPiece[^1]);
            double floor = (double)(pooled.Problem.Evaluate(pooled.Tolls).Value - pooled.Lift), peaks = (double)pooled.Problem.SumOfPeaks();
            double promise = floor + (_tuning.ShareLeft * (peaks - (double)pooled.Lift - floor));
            Prove(pooled, peaks, "peaks");
            if (floor - (double)incumbent.Goal.Value < _tuning.MostLoss * Gap)
            {
                if (promise >= _promised)
                {
                    break;
                }

                (chosen, _promised, _hubs) = (pooled, promise, hubs);
                if (!isFirst || incumbent.IsProved)
                {
                    break;
                }
            }
        }

        TripleSet? triples = chosen is null ? null : TripleSet.Within(workspace.Memory, chosen.Problem, _tuning.HubsForAPair, workspace.Deadline);
        _level = triples is null ? null : new Level(chosen!, new Relaxation(chosen!.Problem, triples, workspace.Memory), _tuning.Headroom, workspace);
        HasEnded = _level is null;
    }

    private void Prove(PooledProblem pooled, double bound, string how)
    {
        bound = (bound * (1 + Tolerances.FewOperations)) - (double)pooled.Lift;
        Bound = Math.Min(Bound, bound);
        incumbent.Prove(Method, incumbent.Goal.ToWhole(bound));
        incumbent.Log("Pooled bound", $", {how} on {pooled.Hubs.Tree.Count} hubs");
    }

    private sealed class Level
    {
        private readonly long[] _ceilings;

        public Level(PooledProblem pooled, Relaxation relaxation, double headroom, Workspace workspace)
        {
            (Pooled, Relaxation, Region) = (pooled, relaxation, new Region(pooled.Problem, relaxation.Triples.Map));
            Descent = new Descent(relaxation, Region, workspace.Workers, workspace.Deadline);
            _ceilings = relaxation.Ceilings(pooled.Tolls, headroom);
        }

        public PooledProblem Pooled { get; }

        public Relaxation Relaxation { get; }

        public Region Region { get; }

        public Descent Descent { get; }

        public int Stages { get; set; }

        public double Lowest { get; set; } = double.PositiveInfinity;

        public Grid GridOf(long cells) => Relaxation.GridFrom(Region, _ceilings, cells);
    }
}

using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Linear;
using HighwayPricing.Bounds.Triples;
using HighwayPricing.Curves;
using HighwayPricing.Running;
using HighwayPricing.Search;

namespace HighwayPricing.Branching;

/// <summary>What every branch of one batch starts from.</summary>
/// <param name="DepthFirstShare">The work of a depth-first trial on the envelopes, as a share of that of a stage of sweeps.</param>
internal sealed record BatchSetting(
    Relaxation Relaxation, Propagator Propagator, TariffSearch Search, BeliefTables RootTables, long[] Ceilings, int Entries,
    Candidate Best, Goal Goal, double DepthFirstShare, Deadline Deadline);

/// <summary>Explores one branch: it ends closed, or as a new node. It shares nothing that changes, so branches run side by side.</summary>
internal sealed class BranchExplorer(BatchSetting setting, Branch branch)
{
    private const int RoundTrips = 8;
    private const int MostStages = 4;

    /// <summary>The pairs' temperatures add up to this share of the gap that is left, and to no more than this share of the bound.</summary>
    private const double HeatOfGap = 0.3, MostHeatOfBound = 4e-4;

    /// <summary>Closing a branch by sweeps takes many stages, so a depth-first trial that is getting on may take as long.</summary>
    private const int StagesForATrial = 16;

    private readonly Problem _problem = setting.Relaxation.Problem;
    private Split? _linearSplit;
    private bool _isSettled;

    public Branch Branch => branch;

    public Candidate Best { get; private set; } = setting.Best;

    /// <summary>Holds for all of the branch that is worth more than the cutoff.</summary>
    public Int128 Bound { get; private set; } = branch.Bound;

    /// <summary>Null if the branch is closed.</summary>
    public SplitNode? Node { get; private set; }

    public long Work { get; private set; }

    /// <summary>Null if no depth-first trial was made.</summary>
    public bool? TrialFinished { get; private set; }

    private Goal Goal => setting.Goal.RaisedBy(Best.Value);

    private bool IsClosed => _isSettled || Bound <= Goal.Cutoff;

    public void Explore(Workers workers)
    {
        Region region = branch.Parent.Region.Copy();
        branch.Parent.Split?.Keep(region, branch.IsUpper);
        if (!Propagate(region))
        {
            return;
        }

        Grid grid = setting.Relaxation.GridFor(region, setting.Ceilings, setting.Entries);
        long stageWork = 2 * RoundTrips * grid.SweepWork;
        long trial = branch.Parent.Split is null
            ? (stageWork + EnvelopeSimplex.FirstSolveWork(_problem)) << Math.Min(16, branch.Retries)
            : (long)(setting.DepthFirstShare * stageWork);
        TryDepthFirst(region, trial, StagesForATrial * stageWork);
        using var descent = new Descent(setting.Relaxation, region, workers, setting.Deadline);
        Split? split = !IsClosed && descent.Regrid(grid, branch.Parent.Tables ?? setting.RootTables) ? Descend(descent, region) : null;
        Work += descent.Work;
        if (!IsClosed)
        {
            Node = new SplitNode(region, split ?? _linearSplit, descent.Release());
        }
    }

    private bool Propagate(Region region)
    {
        Work += setting.Propagator.Run(region);
        Bound = region.IsEmpty ? -1 : Bound;
        return !IsClosed;
    }

    /// <summary>A trial, which goes on in longer turns for as long as it has closed enough of its tree.</summary>
    private void TryDepthFirst(Region region, long trial, double mostWork)
    {
        if (trial < EnvelopeSimplex.FirstSolveWork(_problem))
        {
            return;
        }

        var relaxation = new EnvelopeRelaxation(_problem, setting.Propagator, setting.Deadline);
        var search = new DepthFirstSearch(relaxation, region, Bound, setting.Deadline);
        do
        {
            search.Continue(Math.Max(trial, search.Work), Goal);
        }
        while (!search.HasEnded && search.Work < mostWork * Math.Sqrt(search.ClosedShare) && !setting.Deadline.HasPassed);

        Bound = Int128.Min(Bound, search.Bound);
        (Best, _linearSplit, _isSettled, TrialFinished) = (Best.Or(relaxation.Found), search.FirstSplit, search.IsFinished, search.IsFinished);
        Work += search.Work;
    }

    /// <summary>Sweeps for as long as that closes the gap faster than splitting would.</summary>
    private Split? Descend(Descent descent, Region region)
    {
        double before = branch.Parent.Tables is null ? double.PositiveInfinity : (double)Bound, temperature = 0;
        for (int stage = 0; stage < MostStages; stage++)
        {
            double gap = Math.Max(1, (double)Bound - Goal.Least);
            double hot = Math.Min(HeatOfGap * gap, MostHeatOfBound * (double)Bound) / region.Domains.Length;
            temperature = hot * 0.5;
            descent.Stage(RoundTrips, hot, temperature);
            Bound = Int128.Min(Bound, Goal.ToWhole(descent.Bound));
            if (IsClosed || double.IsInfinity(descent.Bound))
            {
                return null;
            }

            if (stage > 0 && before - descent.Bound < 0.2 * (descent.Bound - Goal.Least))
            {
                break;
            }

            before = descent.Bound;
        }

        var reader = new BeliefReader(setting.Relaxation, descent.Tables!, region);
        Best = setting.Search.Join(Best, setting.Search.Improve(reader.FavouredTolls(), branch.Number, descent.Work / 16));
        reader.Narrow(Math.Max(0, descent.Bound - Goal.Least));
        return Propagate(region) ? reader.ChooseSplit(temperature) : null;
    }
}

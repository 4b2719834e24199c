using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Triples;
using HighwayPricing.Branching;
using HighwayPricing.Curves;
using HighwayPricing.Model;
using HighwayPricing.Running;
using HighwayPricing.Search;

namespace HighwayPricing.Solving.Targets;

/// <summary>Solves for one target, or for a frontier of them that share their tariffs and their proofs.</summary>
internal sealed class TargetSolver
{
    /// <summary>The most that a frontier spends on finding its far end: a few seconds.</summary>
    private const long FarEndWork = 3_000_000_000;

    private readonly PricingTask _task;
    private readonly Optimiser _optimiser;
    private readonly TradeOff _tradeOff;

    public TargetSolver(PricingTask task, Optimiser optimiser)
    {
        (_task, _optimiser) = (task, optimiser);
        EncodedProblem revenue = PricingEncoder.Encode(task.Network, task.Drivers, task.Rules, withTraffic: true);
        _tradeOff = new TradeOff(revenue, task);
        long[] start = PricingTask.AllowedStart(revenue, optimiser, mustFind: true).Best.Tolls, lowest = new long[start.Length];
        _tradeOff.Add(start);
        _tradeOff.Add(lowest);
        _tradeOff.Add(optimiser.Options.InitialTolls is { } initial ? revenue.ToUnits(initial, optimiser.Options.InitialBaseFare) : null);

        var search = new LocalSearch(optimiser.Workspace);
        int rounds = revenue.Problem.IsSmooth ? 1 : int.MaxValue;
        _tradeOff.Add(search.Improve(revenue.Problem, start, rounds).Tolls);
        if (!revenue.Problem.Evaluate(lowest).IsAllowed)
        {
            _tradeOff.Add(search.Improve(_tradeOff.Traffic.Problem, start, rounds).Tolls);
        }
    }

    public SolverResult Solve(Aim aim) => Run([Reach(aim)])[0];

    /// <summary>
    /// Options that are evenly spaced in traffic. Without a target they run from the most revenue to the most traffic.
    /// With one, they run from the best for that target to whichever of those two still meets it.
    /// </summary>
    public List<SolverResult> Frontier(int count, Aim aim)
    {
        Target first = Reach(aim);
        if (count == 1)
        {
            return Run([first]);
        }

        if (aim.Target is not null)
        {
            _optimiser.Run([first], () => [new TargetSearcher(_tradeOff, first, _optimiser.Workspace, haveProversEnded: () => true)]);
        }

        SolverResult? last = aim.MaximisesTraffic ? null : SolveBusiest();
        Outcome far = _tradeOff.Outcomes.MaxBy(outcome => aim.MaximisesTraffic ? outcome.Revenue : outcome.Traffic)!;
        decimal from = _tradeOff.EarningsOf(first.Best!).Served, to = _tradeOff.EarningsOf(far).Served;

        // Whole numbers make the better targets, where there is room for them.
        int places = Math.Abs(to - from) > 20 * count ? 0 : 6;
        List<Target> targets = [first];
        for (int point = 1; point < count - 1; point++)
        {
            targets.Add(TargetFor(Serving(from + ((to - from) * point / (count - 1)), places)));
        }

        if (last is null)
        {
            targets.Add(TargetFor(aim.MaximisesTraffic ? Aim.MostRevenue : Serving(to, places: 6)));
        }

        return WithoutBeaten([.. Run([.. targets]), .. last is null ? [] : (SolverResult[])[last]]);

        Aim Serving(decimal traffic, int places) =>
            new(Math.Max(aim.MinimumTraffic ?? 0, Money.Trim(Math.Round(traffic, places, MidpointRounding.ToZero))));
    }

    private Target TargetFor(Aim aim) => new(_tradeOff, aim, _optimiser.Options, _optimiser.Deadline);

    /// <summary>Adds the tariff with the most traffic to the trade-off. Returns it with its proof where all who can travel do.</summary>
    private SolverResult? SolveBusiest()
    {
        if (_task.LowestTraffic is not null)
        {
            SolverResult result = _task.KeepingAllTraffic(_optimiser);
            _tradeOff.Add(_tradeOff.Revenue.ToUnits(result.Tolls, result.BaseFare));
            return result;
        }

        // The lowest tolls break a limit, so the most traffic is a problem of its own.
        long[] start = _tradeOff.Outcomes.MaxBy(outcome => outcome.Traffic)!.Tolls;
        var busiest = new Incumbent(_tradeOff.Traffic, _optimiser.Options, _tradeOff.Traffic.Problem.Evaluate(start));
        _optimiser.Run(busiest, FarEndWork);
        _tradeOff.Add(busiest.Best.Tolls);
        return null;
    }

    /// <summary>All targets share one schedule, so that a hard one does not starve the others.</summary>
    private List<SolverResult> Run(Target[] targets)
    {
        bool hasEnded = _optimiser.Run(targets, () => SubsolversFor(targets)) && !_optimiser.Deadline.HasPassed;

        // A schedule that ends without a proof has accounted for every tariff, and only rounding is left in the gap.
        return [.. targets.Select(target => Conclude(target, isSolved: target.IsOptimal || (hasEnded && !target.IsProved)))];
    }

    private IEnumerable<ISubsolver> SubsolversFor(Target[] targets)
    {
        Workspace workspace = _optimiser.Workspace;
        List<ISubsolver> searchers = [], provers = [];
        foreach (Target target in targets)
        {
            var depthFirst = new DepthFirstProver(target, workspace, () => DepthFirstSearchFor(target));
            var lagrangian = new LagrangianProver(_tradeOff, target, workspace with { Memory = workspace.Memory / Math.Min(targets.Length, 4) });
            searchers.Add(new TargetSearcher(_tradeOff, target, workspace, () => depthFirst.HasEnded && lagrangian.HasEnded));
            provers.AddRange([depthFirst, lagrangian]);
        }

        return [.. searchers, .. provers];
    }

    private DepthFirstSearch DepthFirstSearchFor(Target target)
    {
        (Problem objective, Deadline deadline) = (target.Problem, _optimiser.Deadline);
        var relaxation = new TargetRelaxation(objective, target.Side.Problem, target.Need, target.Bracket().Multiplier, target, deadline);
        return new DepthFirstSearch(relaxation, new Region(objective), objective.SumOfPeaks(), deadline);
    }

    /// <summary>Finds a tariff that meets an aim's target, or throws.</summary>
    private Target Reach(Aim aim)
    {
        Target target = TargetFor(aim);
        if (target.Best is not null)
        {
            return target;
        }

        // First as far as epsilon, which tells what can be had. Then as far as it takes to decide.
        EncodedProblem side = target.Side;
        var incumbent = new Incumbent(side, _optimiser.Options, side.Problem.Evaluate(Most().Tolls));
        Int128 bound = RunUntilMet(incumbent, target);
        if (target.Best is null && side.ToBound(bound) >= aim.Target)
        {
            Int128 tooLittle = (Int128)(target.Need * (1 - Tolerances.Tie - (2 * side.Problem.Tolerance))) - 1;
            bound = Int128.Min(bound, RunUntilMet(Incumbent.ToBeat(incumbent, side.Problem, tooLittle, Most().Tolls), target));
        }

        if (target.Best is null)
        {
            Earnings earned = _tradeOff.EarningsOf(Most());
            decimal found = aim.MaximisesTraffic ? earned.Revenue : earned.Served;
            throw TargetFaults.Missed(aim, found, side.ToBound(bound), _optimiser.Deadline.HasPassed);
        }

        return target;

        Outcome Most() => _tradeOff.Outcomes.MaxBy(target.SideOf)!;
    }

    /// <summary>Returns the bound on the target's side.</summary>
    private Int128 RunUntilMet(Incumbent side, Target target)
    {
        Candidate known = side.Best;
        side.Changed += () =>
        {
            _tradeOff.Add(side.Best == known ? null : side.Best.Tolls);
            known = side.Best;
        };
        _optimiser.Run(side, until: () => target.Best is not null);
        return side.Bound;
    }

    private SolverResult Conclude(Target target, bool isSolved)
    {
        (EncodedProblem objective, Outcome best) = (target.Encoded, target.Best!);
        Earnings earned = _tradeOff.EarningsOf(best);
        Tariff tariff = _task.TariffOf(objective.ToTolls(best.Tolls), objective.ToBaseFare(best.Tolls));
        decimal value = target.Aim.MaximisesTraffic ? earned.Served : earned.Revenue;
        return _task.ResultOf(tariff, target.Aim, value, objective.ToBound(target.Bound), isSolved, _optimiser.Options, _optimiser.Deadline);
    }

    /// <summary>Each point takes the best tariff of all points that meets its target, judged in decimals. Its bound holds for that too.</summary>
    private List<SolverResult> WithoutBeaten(List<SolverResult> points)
    {
        (Tariff Tariff, Earnings Earned)[] known =
            [.. points.Select(point => (_task.TariffOf(point.Tolls, point.BaseFare), _task.Earn(point.Tolls, point.BaseFare)))];
        return points.ConvertAll(point =>
        {
            (decimal Value, decimal Side) Figures(Earnings earned) =>
                point.Aim.MaximisesTraffic ? (earned.Served, earned.Revenue) : (earned.Revenue, earned.Served);

            (Tariff tariff, Earnings earned) = known.Where(other => !(Figures(other.Earned).Side < point.Aim.Target)).MaxBy(other => Figures(other.Earned));
            bool isSolved = point.Status == SolutionStatus.Optimal;
            return _task.ResultOf(tariff, point.Aim, Figures(earned).Value, point.UpperBound, isSolved, _optimiser.Options, _optimiser.Deadline);
        });
    }
}

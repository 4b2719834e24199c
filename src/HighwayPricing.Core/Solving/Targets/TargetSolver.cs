using HighwayPricing.Branching;
using HighwayPricing.Curves;
using HighwayPricing.Model;
using HighwayPricing.Running;
using static System.FormattableString;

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
        _tradeOff.Add(optimiser.NewLocalSearch().Improve(revenue.Problem, start, revenue.Problem.IsSmooth ? 1 : int.MaxValue).Tolls);
        _tradeOff.Add(revenue.Problem.Evaluate(lowest).IsAllowed ? null : optimiser.NewLocalSearch().Improve(_tradeOff.Traffic.Problem, start, int.MaxValue).Tolls);
    }

    public SolverResult Solve(Aim aim)
    {
        TargetEngine engine = EngineFor(aim);
        Reach(engine.Target);
        Run([engine]);
        return Conclude(engine);
    }

    /// <summary>The targets are evenly spaced in traffic.</summary>
    public List<SolverResult> Frontier(int count)
    {
        if (count > 1 && _task.LowestTraffic is null)
        {
            // The lowest tolls break a limit, so the far end is a problem of its own.
            long[] start = _tradeOff.Outcomes.MaxBy(outcome => outcome.Traffic)!.Tolls;
            var busiest = new Incumbent(_tradeOff.Traffic, _optimiser.Options, _tradeOff.Traffic.Problem.Evaluate(start));
            _optimiser.Run(busiest, FarEndWork);
            _tradeOff.Add(busiest.Best.Tolls);
        }

        decimal least = _tradeOff.EarningsOf(_tradeOff.Outcomes.MaxBy(outcome => outcome.Revenue)!).Served;
        decimal most = _tradeOff.EarningsOf(_tradeOff.Outcomes.MaxBy(outcome => outcome.Traffic)!).Served;
        SolverResult? last = count > 1 && _task.LowestTraffic == most ? _task.KeepingAllTraffic(_optimiser) : null;
        _tradeOff.Add(last is null ? null : _tradeOff.Revenue.ToUnits(last.Tolls, last.BaseFare));

        // Whole numbers make the better targets, where there is room for them.
        int places = most - least > 20 * count ? 0 : 6;
        TargetEngine[] engines = [.. Enumerable.Range(0, last is null ? count : count - 1).Select(point => EngineFor(point == 0 ? Aim.MostRevenue
            : new Aim(Money.Trim(Math.Round(least + ((most - least) * point / (count - 1)), point == count - 1 ? 6 : places, MidpointRounding.ToZero)))))];
        Run(engines);
        List<SolverResult> points = [.. engines.Select(Conclude), .. last is null ? [] : (SolverResult[])[last]];
        return WithoutBeaten(points);
    }

    private TargetEngine EngineFor(Aim aim) => new(_tradeOff, new Target(_tradeOff, aim, _optimiser.Deadline) { Epsilon = _optimiser.Options.Epsilon }, _optimiser);

    /// <summary>The engines take turns, so that a hard target does not starve the others.</summary>
    private void Run(TargetEngine[] engines)
    {
        _optimiser.WhileMemoryLasts(() =>
        {
            Array.ForEach(engines, engine => engine.Search());
            for (int turn = 0; !_optimiser.Deadline.HasPassed && (turn == 0 || !Array.TrueForAll(engines, engine => engine.IsDone)); turn++)
            {
                foreach (TargetEngine engine in engines.Where(engine => (turn == 0 || !engine.IsDone) && !_optimiser.Deadline.HasPassed))
                {
                    engine.Turn();
                }
            }

            foreach (TargetEngine engine in engines.Where(engine => _optimiser.Options.PressesOn && !engine.IsExhausted && !_optimiser.Deadline.HasPassed))
            {
                engine.PressOn(EngineTuning.Default.PressingWork / engines.Length);
            }
        });
        _optimiser.Deadline.ThrowIfCancelled();
    }

    /// <summary>Finds a tariff that meets the target, or throws.</summary>
    private void Reach(Target target)
    {
        EncodedProblem side = target.Side;
        Int128 bound = side.Problem.SumOfPeaks();
        if (target.Best is null)
        {
            // First as far as epsilon, which tells what can be had. Then as far as it takes to decide.
            var incumbent = new Incumbent(side, _optimiser.Options, side.Problem.Evaluate(Most().Tolls));
            _optimiser.Run(incumbent);
            _tradeOff.Add(incumbent.Best.Tolls);
            bound = incumbent.Bound;
        }

        if (target.Best is null && side.ToBound(bound) >= target.Aim.Target)
        {
            Int128 tooLittle = Int128.Max(target.SideOf(Most()), (Int128)(target.Need * (1 - 1e-13 - (2 * side.Problem.Tolerance))) - 1);
            var decider = Incumbent.ToBeat(side, side.Problem, tooLittle, Most().Tolls);
            for (long work = 2_000_000_000; !_optimiser.Run(decider, work) && decider.Best.IsStandIn;)
            {
                work *= 4;
            }

            _tradeOff.Add(decider.Best.Tolls);
            bound = Int128.Min(bound, decider.Bound);
        }

        if (target.Best is null)
        {
            Earnings found = _tradeOff.EarningsOf(Most());
            throw TargetFaults.Missed(target.Aim, target.Aim.MaximisesTraffic ? found.Revenue : found.Served, side.ToBound(bound), _optimiser.Deadline.HasPassed);
        }

        Outcome Most() => _tradeOff.Outcomes.MaxBy(target.SideOf)!;
    }

    private SolverResult Conclude(TargetEngine engine)
    {
        (Target target, Outcome best) = (engine.Target, engine.Target.Best!);
        Earnings earned = _tradeOff.EarningsOf(best);
        bool isSolved = engine.IsExhausted || engine.Bound <= new Bounds.Goal(target.Objective.Problem, target.ObjectiveOf(best), 0).Cutoff;
        return _task.ResultOf(
            _task.TariffOf(target.Objective.ToTolls(best.Tolls), target.Objective.ToBaseFare(best.Tolls)), target.Aim,
            target.Aim.MaximisesTraffic ? earned.Served : earned.Revenue, target.Objective.ToBound(engine.Bound), isSolved, _optimiser.Options, _optimiser.Deadline);
    }

    /// <summary>Each point takes the best tariff of all points that meets its target, judged in decimals. Its bound holds for that too.</summary>
    private List<SolverResult> WithoutBeaten(List<SolverResult> points)
    {
        (SolverResult Point, decimal Served)[] known = [.. points.Select(point => (point, _task.Earn(point.Tolls, point.BaseFare).Served))];
        return points.ConvertAll(point =>
        {
            SolverResult best = known.Where(other => !(other.Served < point.Aim.MinimumTraffic)).MaxBy(other => (other.Point.Value, other.Served)).Point;
            return _task.ResultOf(
                _task.TariffOf(best.Tolls, best.BaseFare), point.Aim, best.Value, point.UpperBound, point.Status == SolutionStatus.Optimal,
                _optimiser.Options, _optimiser.Deadline);
        });
    }
}

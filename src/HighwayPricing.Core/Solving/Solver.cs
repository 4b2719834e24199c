using HighwayPricing.Branching;
using HighwayPricing.Curves;
using HighwayPricing.Model;
using HighwayPricing.Running;
using HighwayPricing.Solving.Targets;

namespace HighwayPricing.Solving;

/// <summary>The default method's entry points: rows in, tolls and a proof out.</summary>
internal static class Solver
{
    public static SolverResult Price(RoadNetwork network, IReadOnlyList<Driver> drivers, TollRules rules, SolverOptions options)
    {
        using var optimiser = new Optimiser(options, new Deadline(options.TimeLimit, options.Cancellation));
        PricingTask task = Check(network, drivers, rules, options);
        Aim aim = options.Aim;
        SolverResult result = SolveFor(aim, task, optimiser);
        return task.OrProvedZero(task.OrInitial(result with { Aim = aim }, options, optimiser.Deadline));
    }

    /// <summary>See <see cref="TargetSolver.Frontier"/>. Each tariff comes with the target that its proof is about.</summary>
    public static List<SolverResult> Frontier(RoadNetwork network, IReadOnlyList<Driver> drivers, TollRules rules, int count, SolverOptions options)
    {
        using var optimiser = new Optimiser(options, new Deadline(options.TimeLimit, options.Cancellation));
        PricingTask task = Check(network, drivers, rules, options);
        return new TargetSolver(task, optimiser).Frontier(count, options.Aim).ConvertAll(task.OrProvedZero);
    }

    public static SolverResult Satisfy(RoadNetwork network, IReadOnlyList<Constraint> constraints, SolverOptions options) =>
        new FeasibilityTask(network, constraints, options).Solve();

    /// <summary>A proved bound on the revenue of any tolls, from a small fixed effort.</summary>
    public static decimal BoundRevenue(RoadNetwork network, IReadOnlyList<Driver> drivers, SolverOptions options) =>
        Bound(PricingEncoder.Encode(network, drivers, TollRules.None), options);

    /// <summary>A proved bound on the weight that any values satisfy, from a small fixed effort.</summary>
    public static decimal BoundWeight(RoadNetwork network, IReadOnlyList<Constraint> constraints, SolverOptions options) =>
        Bound(FeasibilityEncoder.Encode(network, constraints, widen: true), options);

    private static SolverResult SolveFor(Aim aim, PricingTask task, Optimiser optimiser)
    {
        if (!aim.MaximisesTraffic && !(aim.MinimumTraffic > 0))
        {
            return task.MostRevenue(optimiser);
        }

        if (aim.MinimumTraffic is decimal wanted && task.LowestTraffic is decimal most && wanted >= most)
        {
            return wanted == most ? task.KeepingAllTraffic(optimiser) : throw TargetFaults.Missed(aim, most, most, isOutOfTime: false);
        }

        return new TargetSolver(task, optimiser).Solve(aim);
    }

    private static PricingTask Check(RoadNetwork network, IReadOnlyList<Driver> drivers, TollRules rules, SolverOptions options)
    {
        rules.Check(network, drivers);
        rules.CheckInitial(network, options.InitialTolls ?? []);
        return new PricingTask(network, drivers, rules);
    }

    private static decimal Bound(EncodedProblem encoded, SolverOptions options)
    {
        bool isLarge = (long)encoded.Problem.Pairs.Length * encoded.Problem.SegmentCount > 300_000;
        var quiet = new SolverOptions { Epsilon = 0.01, ThreadCount = options.ThreadCount, OnFalseBound = options.OnFalseBound };
        var deadline = new Deadline(options.TimeLimit, options.Cancellation);
        if (isLarge)
        {
            return encoded.ToBound(encoded.Problem.SumOfPeaks());
        }

        using var optimiser = new Optimiser(quiet, deadline);
        Incumbent incumbent = optimiser.Start(encoded);
        optimiser.Run(incumbent, mostWork: 200_000_000);
        return encoded.ToBound(incumbent.Bound);
    }
}

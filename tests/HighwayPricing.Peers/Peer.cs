using System.Diagnostics;
using HighwayPricing.Model;

namespace HighwayPricing.Peers;

/// <summary>What a general solver reached, to its own tolerances.</summary>
/// <param name="Value">Revenue or satisfied weight; 0 where it found no solution.</param>
/// <param name="Bound">Null where it proved none.</param>
/// <param name="Elapsed">Building the model included.</param>
internal sealed record PeerResult(decimal Value, decimal? Bound, bool IsOptimal, TimeSpan Elapsed);

/// <summary>A general solver with one model of the problem: what someone without this module would run.</summary>
internal sealed class Peer(string name, Func<LinearModel, TimeSpan, int, Outcome> solve, Func<PeerProblem, LinearModel> formulate, bool isWholeOnly = false)
{
    /// <summary>On a tree without a step, a solver of whole numbers gets a grid this much finer than the input's, and proves nothing.</summary>
    private const int FinerGrid = 4;

    public static Peer HighsBrackets { get; } = new("HiGHS, brackets", Highs.Solve, Formulations.Brackets);

    public static IReadOnlyList<Peer> All { get; } =
    [
        HighsBrackets,
        new("HiGHS, big-M", Highs.Solve, Formulations.BigM),
        new("SCIP, brackets", SolveWithScip, problem => Formulations.Brackets(WithWholeTolls(problem))),
        new("SCIP, big-M", SolveWithScip, problem => Formulations.BigM(WithWholeTolls(problem))),
        new("CP-SAT, brackets", CpSat.Solve, Formulations.Brackets, isWholeOnly: true),
        new("CP-SAT, big-M", CpSat.Solve, Formulations.BigM, isWholeOnly: true),
    ];

    public string Name => name;

    private int Parts => isWholeOnly ? FinerGrid : 1;

    public PeerResult Price(RoadNetwork network, IReadOnlyList<Driver> drivers, decimal? step, TimeSpan limit, int threads) =>
        Price(network, drivers, new TollRules(step), limit, threads);

    public PeerResult Price(RoadNetwork network, IReadOnlyList<Driver> drivers, TollRules rules, TimeSpan limit, int threads) => Run(
        () => PeerProblem.OfDrivers(network, drivers, rules, Parts), tolls => new Tariff(network, tolls, rules.BaseFare).Earn(drivers).Revenue, limit, threads);

    public PeerResult Satisfy(RoadNetwork network, IReadOnlyList<Constraint> constraints, TimeSpan limit, int threads) => Run(
        () => PeerProblem.OfConstraints(network, constraints, Parts), values => new Tariff(network, values).SatisfiedWeight(constraints), limit, threads);

    private static Outcome SolveWithScip(LinearModel model, TimeSpan limit, int threads) => Scip.Solve(model, limit);

    /// <summary>On a line either kind of toll reaches the optimum. SCIP is faster with whole ones, and HiGHS without.</summary>
    private static PeerProblem WithWholeTolls(PeerProblem problem) => problem with { NeedsWholeTolls = problem.HasWholeOptimum };

    private static decimal Tidy(double amount) => Money.Trim(Math.Round((decimal)amount, 6));

    private PeerResult Run(Func<PeerProblem> pose, Func<decimal[], decimal> worthOf, TimeSpan limit, int threads)
    {
        var clock = Stopwatch.StartNew();
        PeerProblem problem = pose();
        Outcome outcome = solve(formulate(problem), limit, threads);
        TimeSpan elapsed = clock.Elapsed;

        decimal value = 0;
        if (outcome.Values is double[] values)
        {
            // Whole tolls are valued exactly. That also credits the solver with rows that its binaries left off.
            double[] tolls = values[..problem.Lowest.Length];
            value = tolls.All(toll => Math.Abs(toll - Math.Round(toll)) < 1e-4)
                ? worthOf([.. tolls.Select(toll => (decimal)Math.Round(toll) * problem.Unit)])
                : Tidy(outcome.Objective);
        }

        bool proves = problem.HasWholeOptimum || !isWholeOnly;
        bool isOptimal = proves && outcome.IsOptimal;
        decimal? bound = isOptimal ? value : proves && Math.Abs(outcome.Bound) < 1e19 ? Math.Max(value, Tidy(outcome.Bound)) : null;
        return new PeerResult(value, bound, isOptimal, elapsed);
    }
}

using System.Diagnostics;
using HighwayPricing.Model;
using HighwayPricing.Running;
using HighwayPricing.Solving;

namespace HighwayPricing.Peers;

/// <summary>What a general solver reached, to its own tolerances.</summary>
/// <param name="Value">Revenue or satisfied weight; 0 where it found no solution.</param>
/// <param name="Bound">Null where it proved none.</param>
/// <param name="Elapsed">Building the model included.</param>
internal sealed record PeerResult(decimal Value, decimal? Bound, bool IsOptimal, TimeSpan Elapsed);

/// <param name="SolveOurselves">The module's own result, for all tariffs or for those of a line whose tolls add up to at least an amount.</param>
internal sealed record PeerRequest(RoadNetwork Network, PeerProblem Problem, TimeSpan Limit, int Threads, Func<decimal?, SolverOptions, SolverResult> SolveOurselves);

/// <summary>A general solver with one model of the problem: what someone without this module would run.</summary>
internal sealed class Peer(string name, Func<PeerRequest, Outcome> solve, bool isWholeOnly = false, bool isForLines = false)
{
    /// <summary>On a tree without a step, a solver of whole numbers gets a grid this much finer than the input's, and proves nothing.</summary>
    private const int FinerGrid = 4;

    public static Peer HighsBrackets { get; } = new("HiGHS, brackets", Linear(Highs.Solve, Formulations.Brackets));

    public static IReadOnlyList<Peer> All { get; } =
    [
        HighsBrackets,
        new("HiGHS, big-M", Linear(Highs.Solve, Formulations.BigM)),
        new("SCIP, brackets", Linear(SolveWithScip, problem => Formulations.Brackets(WithWholeTolls(problem)))),
        new("SCIP, big-M", Linear(SolveWithScip, problem => Formulations.BigM(WithWholeTolls(problem)))),
        new("CP-SAT, brackets", Linear(CpSat.Solve, Formulations.Brackets), isWholeOnly: true),
        new("CP-SAT, big-M", Linear(CpSat.Solve, Formulations.BigM), isWholeOnly: true),
        .. Toulbar2.IsInstalled ? [new("toulbar2", Toulbar2.Solve, isWholeOnly: true, isForLines: true)] : Array.Empty<Peer>(),
    ];

    public string Name => name;

    private int Parts => isWholeOnly ? FinerGrid : 1;

    public PeerResult Price(RoadNetwork network, IReadOnlyList<Driver> drivers, decimal? step, TimeSpan limit, int threads) =>
        Price(network, drivers, new TollRules(step), limit, threads);

    public PeerResult Price(RoadNetwork network, IReadOnlyList<Driver> drivers, TollRules rules, TimeSpan limit, int threads)
    {
        return Run(
            () => new PeerRequest(network, PeerProblem.OfDrivers(network, drivers, rules, Parts), limit, threads, SolveOurselves),
            tolls => new Tariff(network, tolls, rules.BaseFare).Earn(drivers).Revenue);

        // A trip from end to end that earns nothing, and whose fare may not fall, holds the total up.
        SolverResult SolveOurselves(decimal? leastTotal, SolverOptions options) => leastTotal is null ? Solver.Price(network, drivers, rules, options) : Solver.Price(
            network,
            [
                .. drivers.Select(driver => driver with { Terms = DriverTerms.Of(referenceFare: 0) }),
                new Driver(StationAt(network, 0), StationAt(network, network.Segments.Count), 0, 1, DriverTerms.Of(referenceFare: rules.BaseFare + leastTotal)),
            ],
            rules with { MaximumDecrease = 0 },
            options);
    }

    public PeerResult Satisfy(RoadNetwork network, IReadOnlyList<Constraint> constraints, TimeSpan limit, int threads)
    {
        return Run(
            () => new PeerRequest(network, PeerProblem.OfConstraints(network, constraints, Parts), limit, threads, SolveOurselves),
            values => new Tariff(network, values).SatisfiedWeight(constraints));

        // A row from end to end that outweighs all others holds the total up.
        SolverResult SolveOurselves(decimal? leastTotal, SolverOptions options)
        {
            var whole = new Constraint(StationAt(network, 0), StationAt(network, network.Segments.Count), leastTotal, null, 1 + constraints.Sum(row => row.Weight));
            SolverResult result = Solver.Satisfy(network, [.. constraints, whole], options);
            return result with { UpperBound = result.UpperBound - whole.Weight };
        }
    }

    /// <summary>On any other road it finds and proves nothing.</summary>
    public bool Takes(RoadNetwork network) => network.Tree.IsLine || !isForLines;

    private static int StationAt(RoadNetwork network, int node) => Enumerable.Range(0, network.Stations.Count).First(station => network.NodeOf[station] == node);

    private static Func<PeerRequest, Outcome> Linear(Func<LinearModel, TimeSpan, int, Outcome> solve, Func<PeerProblem, LinearModel> formulate) =>
        request => solve(formulate(request.Problem), request.Limit, request.Threads);

    private static Outcome SolveWithScip(LinearModel model, TimeSpan limit, int threads) => Scip.Solve(model, limit);

    /// <summary>On a line either kind of toll reaches the optimum. SCIP is faster with whole ones, and HiGHS without.</summary>
    private static PeerProblem WithWholeTolls(PeerProblem problem) => problem with { NeedsWholeTolls = problem.HasWholeOptimum };

    private static decimal Tidy(double amount) => Money.Trim(Math.Round((decimal)amount, 6));

    private PeerResult Run(Func<PeerRequest> pose, Func<decimal[], decimal> worthOf)
    {
        var clock = Stopwatch.StartNew();
        PeerRequest request = pose();
        PeerProblem problem = request.Problem;
        Outcome outcome = Takes(request.Network) && !(isForLines && !problem.HasWholeOptimum) ? solve(request) : Outcome.None;
        TimeSpan elapsed = clock.Elapsed - outcome.Untimed;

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

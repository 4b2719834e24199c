using HighwayPricing.Branching;
using HighwayPricing.Curves;
using HighwayPricing.Dissection;
using HighwayPricing.Model;
using HighwayPricing.Running;
using HighwayPricing.Search;

namespace HighwayPricing.Solving;

/// <summary>The default method's entry points: rows in, tolls and a proof out.</summary>
internal static class Solver
{
    public static SolverResult Price(RoadNetwork network, IReadOnlyList<Driver> drivers, TollRules rules, SolverOptions options)
    {
        var deadline = new Deadline(options.TimeLimit, options.Cancellation);
        rules.CheckInitial(network, options.InitialTolls ?? []);
        EncodedProblem encoded = PricingEncoder.Encode(network, drivers, rules);
        Incumbent incumbent = Solve(encoded, options, deadline, work => SchemeStart.ForPricing(network, drivers, work, deadline));

        decimal[] tolls = encoded.ToTolls(incumbent.Best.Tolls);
        decimal revenue = new Tariff(network, tolls, rules.BaseFare).Earn(drivers).Revenue;

        // Initial tolls can be finer than the solver's unit, and so a hair better than anything it can find.
        if (options.InitialTolls is { } initial && new Tariff(network, initial, rules.BaseFare).Earn(drivers).Revenue is decimal earned && earned > revenue)
        {
            (tolls, revenue) = ([.. initial], earned);
        }

        return Conclude(tolls, revenue, encoded.ToBound(incumbent.Bound), incumbent.IsOptimal, options, deadline) with { BaseFare = rules.BaseFare };
    }

    /// <summary>Tariffs from the most revenue to the most traffic, each with the least traffic that its proof is about.</summary>
    public static List<SolverResult> Frontier(RoadNetwork network, IReadOnlyList<Driver> drivers, TollRules rules, int count, SolverOptions options) =>
        throw new NotSupportedException();

    public static SolverResult Satisfy(RoadNetwork network, IReadOnlyList<Constraint> constraints, SolverOptions options)
    {
        var deadline = new Deadline(options.TimeLimit, options.Cancellation);
        EncodedProblem encoded = FeasibilityEncoder.Encode(network, constraints, widen: false);
        Deadline first = encoded.BoundsHold ? deadline : new Deadline(deadline.Remaining / 2, options.Cancellation);
        Incumbent incumbent = Solve(encoded, options, first, work => SchemeStart.ForConstraints(network, constraints, work, first));
        decimal[] values = encoded.ToTolls(incumbent.Best.Tolls);
        if (!encoded.BoundsHold)
        {
            encoded = FeasibilityEncoder.Encode(network, constraints, widen: true);
            incumbent = Solve(encoded, options with { InitialTolls = values }, deadline);
        }

        return Conclude(values, new Tariff(network, values).SatisfiedWeight(constraints), encoded.ToBound(incumbent.Bound), incumbent.IsOptimal, options, deadline);
    }

    /// <summary>A proved bound on the revenue of any tolls, from a small fixed effort.</summary>
    public static decimal BoundRevenue(RoadNetwork network, IReadOnlyList<Driver> drivers, SolverOptions options) =>
        Bound(PricingEncoder.Encode(network, drivers, new TollRules()), options);

    /// <summary>A proved bound on the weight that any values satisfy, from a small fixed effort.</summary>
    public static decimal BoundWeight(RoadNetwork network, IReadOnlyList<Constraint> constraints, SolverOptions options) =>
        Bound(FeasibilityEncoder.Encode(network, constraints, widen: true), options);

    private static decimal Bound(EncodedProblem encoded, SolverOptions options)
    {
        bool isLarge = (long)encoded.Problem.Pairs.Length * encoded.Problem.SegmentCount > 300_000;
        var quiet = new SolverOptions { Epsilon = 0.01, ThreadCount = options.ThreadCount };
        var deadline = new Deadline(options.TimeLimit, options.Cancellation);
        return encoded.ToBound(isLarge ? encoded.Problem.SumOfPeaks() : Solve(encoded, quiet, deadline, mostWork: 200_000_000).Bound);
    }

    private static Incumbent Solve(
        EncodedProblem encoded, SolverOptions options, Deadline deadline, Func<double, SchemeStart?>? scheme = null, long? mostWork = null)
    {
        Problem problem = encoded.Problem;
        var guess = new FirstGuess(problem);
        var incumbent = new Incumbent(encoded, options, guess.Best(deadline));
        incumbent.Offer(options.InitialTolls is null ? null : problem.Evaluate(encoded.ToUnits(options.InitialTolls)));
        incumbent.Tell("First guess and curve peaks");
        if (!incumbent.IsOptimal && !deadline.HasPassed)
        {
            using var workers = new Workers(options.ThreadCount);
            var search = new TariffSearch(problem, guess.TypicalToll, options.Seed, deadline);
            new Engine(incumbent, search, workers, deadline) { Scheme = scheme, MostWork = mostWork }.Run();
        }

        deadline.ThrowIfCancelled();
        return incumbent;
    }

    private static SolverResult Conclude(decimal[] tolls, decimal value, decimal bound, bool isSolved, SolverOptions options, Deadline deadline)
    {
        bound = Math.Max(bound, value);
        SolutionStatus status =
            bound == value || (isSolved && SolverResult.GapOf(value, bound) <= SolverResult.OptimalityTolerance) ? SolutionStatus.Optimal
            : SolverResult.Proves(value, bound, options.Epsilon) ? SolutionStatus.WithinEpsilon
            : deadline.HasPassed ? SolutionStatus.TimeLimit
            : SolutionStatus.Feasible;
        return new SolverResult(tolls, value, bound, status);
    }
}

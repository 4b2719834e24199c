using HighwayPricing.Branching;
using HighwayPricing.Curves;
using HighwayPricing.Dissection;
using HighwayPricing.Running;
using HighwayPricing.Search;

namespace HighwayPricing.Solving;

/// <summary>Runs the engine that suits a problem, with what all the runs of one solve share.</summary>
internal sealed class Optimiser(SolverOptions options, Deadline deadline) : IDisposable
{
    public SolverOptions Options => options;

    public Deadline Deadline => deadline;

    public Workers Workers { get; } = new(options.ThreadCount);

    public LocalSearch NewLocalSearch() => new(options.Seed, Workers, deadline);

    /// <summary>A first guess, or the initial tolls if they are better.</summary>
    public Incumbent Start(EncodedProblem encoded)
    {
        var incumbent = new Incumbent(encoded, options, FirstGuess.For(encoded.Problem, deadline));
        incumbent.Offer(options.InitialTolls is null ? null : encoded.Problem.Evaluate(encoded.ToUnits(options.InitialTolls, options.InitialBaseFare)));
        incumbent.Tell("First guess and curve peaks");
        return incumbent;
    }

    /// <summary>False if it stopped for lack of work.</summary>
    /// <param name="mostWork">Ends the run after about this much work on the bound or the search, whatever the gap.</param>
    public bool Run(Incumbent incumbent, long? mostWork = null, Func<double, SchemeStart?>? scheme = null)
    {
        Problem problem = incumbent.Problem;
        bool hasEnded = incumbent.IsOptimal || deadline.HasPassed || (problem.HasBase
            ? new BaseFareEngine(incumbent, this) { MostWork = mostWork }.Run()
            : new Engine(incumbent, new TariffSearch(problem, new FirstGuess(problem).TypicalToll, options.Seed, deadline), Workers, deadline)
            {
                Scheme = scheme,
                MostWork = mostWork,
            }.Run());
        deadline.ThrowIfCancelled();
        return hasEnded;
    }

    public void Dispose() => Workers.Dispose();
}

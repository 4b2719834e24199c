using HighwayPricing.Branching;
using HighwayPricing.Curves;
using HighwayPricing.Dissection;
using HighwayPricing.Running;
using HighwayPricing.Search;

namespace HighwayPricing.Solving;

/// <summary>
/// The default method in outline: subsolvers take turns to find tariffs and to lower the bound, until those are within
/// epsilon. This chooses them, and holds what all the runs of one solve share.
/// </summary>
internal sealed class Optimiser(SolverOptions options, Deadline deadline) : IDisposable
{
    private const int MostMemoryFailures = 6;

    private readonly Workers _workers = new(options.ThreadCount);
    private long? _memory = options.Memory;

    public SolverOptions Options => options;

    public Deadline Deadline => deadline;

    /// <summary>Memory is measured when first needed, after the curves are made, and shrinks if it runs out.</summary>
    public Workspace Workspace => new(_workers, deadline, _memory ??= MemoryBudget.Measure(), options.Seed);

    /// <summary>A first guess, or the initial tolls if they are better.</summary>
    public Incumbent Start(EncodedProblem encoded)
    {
        var incumbent = new Incumbent(encoded, options, FirstGuess.For(encoded.Problem, deadline));
        if (options.InitialTolls is not null)
        {
            incumbent.Offer(encoded.Problem.Evaluate(encoded.ToUnits(options.InitialTolls, options.InitialBaseFare)));
        }

        incumbent.Log("First guess and curve peaks");
        return incumbent;
    }

    /// <inheritdoc cref="Schedule.Run"/>
    public bool Run(Incumbent incumbent, long mostWork = long.MaxValue, Func<double, SchemeStart?>? scheme = null, Func<bool>? until = null) =>
        Run([incumbent], () => SubsolversFor(incumbent, scheme), mostWork, until);

    /// <inheritdoc cref="Schedule.Run"/>
    /// <param name="subsolvers">Is called again, with less memory, if an allocation fails. What was found and proved by then still holds.</param>
    public bool Run(Standing[] standings, Func<IEnumerable<ISubsolver>> subsolvers, long mostWork = long.MaxValue, Func<bool>? until = null)
    {
        bool hasEnded = false;
        for (int failures = 0; failures < MostMemoryFailures && !deadline.HasPassed; failures++)
        {
            try
            {
                using var schedule = new Schedule(subsolvers());
                hasEnded = schedule.Run(deadline, mostWork, until);
                PressOn(standings, schedule);
                break;
            }
            catch (OutOfMemoryException)
            {
                ShrinkMemory();
            }
        }

        deadline.ThrowIfCancelled();
        return hasEnded;
    }

    public void Dispose() => _workers.Dispose();

    private IEnumerable<ISubsolver> SubsolversFor(Incumbent incumbent, Func<double, SchemeStart?>? scheme)
    {
        Workspace workspace = Workspace;
        bool maySplit = incumbent.Best.IsAllowed && incumbent.ValueToBeat < 0 && !incumbent.IsOptimal;
        if (!maySplit || Part.Split(incumbent.Problem) is not List<Part> parts)
        {
            return SubsolversFor(incumbent, workspace, workspace.Memory < MemoryBudget.Ample / 16 ? null : scheme);
        }

        return new IndependentParts(incumbent, parts).Incumbents.SelectMany(part =>
        {
            double share = (double)part.Problem.Pairs.Length / incumbent.Problem.Pairs.Length;
            return SubsolversFor(part, workspace with { Memory = (long)(share * workspace.Memory) }, scheme: null);
        });
    }

    private static ISubsolver[] SubsolversFor(Incumbent incumbent, Workspace workspace, Func<double, SchemeStart?>? scheme)
    {
        Lazy<TariffSearch> search = TariffSearch.Lazily(incumbent.Problem, workspace);
        ISubsolver[] provers = Provers.For(incumbent, search, workspace);
        var searcher = new Searcher(incumbent, search, () => provers.Sum(prover => prover.Work)) { Scheme = scheme };
        return [new ConvexProver(incumbent, workspace), searcher, .. provers];
    }

    /// <summary>A run whose user named no epsilon spends a little more work on the optimum, once it has proved the usual one.</summary>
    private void PressOn(Standing[] standings, Schedule schedule)
    {
        if (!Array.TrueForAll(standings, standing => standing.Options.PressesOn && standing.IsProved && standing.Value >= 0))
        {
            return;
        }

        try
        {
            Array.ForEach(standings, standing => standing.IsPressing = true);
            schedule.Run(deadline, WorkShares.PressingWork);
        }
        finally
        {
            Array.ForEach(standings, standing => standing.IsPressing = false);
        }
    }

    private void ShrinkMemory()
    {
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        GC.WaitForPendingFinalizers();
        _memory = Math.Min(Workspace.Memory / 4, MemoryBudget.Measure());
        options.OnPhase?.Invoke(FormattableString.Invariant($"Memory ran out, so the tables now get {_memory >> 20} MB."));
    }
}

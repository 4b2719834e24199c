using HighwayPricing.Branching;
using HighwayPricing.Curves;
using HighwayPricing.Dissection;
using HighwayPricing.Running;
using HighwayPricing.Search;

namespace HighwayPricing.Solving;

/// <summary>Runs the engine that suits a problem, with what all the runs of one solve share.</summary>
internal sealed class Optimiser(SolverOptions options, Deadline deadline) : IDisposable
{
    private const int MostFailures = 6;

    private long? _room = options.Room;

    public SolverOptions Options => options;

    public Deadline Deadline => deadline;

    public Workers Workers { get; } = new(options.ThreadCount);

    /// <summary>The bytes for tables. It is measured when first needed, after the curves are made, and shrinks if memory runs out.</summary>
    public long Room => _room ??= MemoryRoom.Measure();

    public LocalSearch NewLocalSearch() => new(options.Seed, Workers, deadline, Room);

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
        bool hasEnded = true;
        WhileMemoryLasts(() =>
        {
            hasEnded = RunEngine(incumbent, mostWork, scheme);

            // The engines that split a problem up start again for this.
            if (incumbent.TryPressOn())
            {
                RunEngine(incumbent, EngineTuning.Default.PressingWork / 2, scheme: null);
            }
        });
        deadline.ThrowIfCancelled();
        return hasEnded;
    }

    /// <summary>Starts some work again, with less room, each time that an allocation fails. What it had found and proved by then still holds.</summary>
    public void WhileMemoryLasts(Action work)
    {
        for (int failures = 0; failures < MostFailures && !deadline.HasPassed; failures++)
        {
            try
            {
                work();
                return;
            }
            catch (OutOfMemoryException)
            {
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
                GC.WaitForPendingFinalizers();
                _room = Math.Min(Room / 4, MemoryRoom.Measure());
                options.OnPhase?.Invoke(FormattableString.Invariant($"Memory ran out, so the tables now get {_room >> 20} MB."));
            }
        }
    }

    public void Dispose() => Workers.Dispose();

    private bool RunEngine(Incumbent incumbent, long? mostWork, Func<double, SchemeStart?>? scheme)
    {
        if (incumbent.IsOptimal || deadline.HasPassed)
        {
            return true;
        }

        if (incumbent.Problem.Map.HasBaseFare)
        {
            return new BaseFareEngine(incumbent, this) { MostWork = mostWork }.Run();
        }

        using var engine = new Engine(incumbent, this) { Scheme = Room < MemoryRoom.Ample / 16 ? null : scheme, MostWork = mostWork };
        return engine.Run();
    }
}

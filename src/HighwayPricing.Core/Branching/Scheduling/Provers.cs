using HighwayPricing.Bounds;
using HighwayPricing.Curves;
using HighwayPricing.Running;
using HighwayPricing.Search;

namespace HighwayPricing.Branching;

/// <summary>Which subsolvers lower a problem's bound, in the order of their first turns.</summary>
internal static class Provers
{
    /// <param name="search">Improves the tariffs that the triples favour.</param>
    public static ISubsolver[] For(Incumbent incumbent, Lazy<TariffSearch> search, Workspace workspace)
    {
        Problem problem = incumbent.Problem;
        if (problem.Map.HasBaseFare)
        {
            return [DepthFirst(incumbent, () => null, workspace), new BaseFareProver(incumbent, workspace)];
        }

        // Only one of these three has its tables at a time, unless pooling just gives an early figure.
        var core = new CoreProver(incumbent, workspace);
        var pooled = new PooledProver(incumbent, workspace) { MustWait = () => core.Share > 0 };
        bool waitsForPooling = WorkShares.PrefersPooling(problem);
        var triples = new TripleProver(incumbent, search, workspace) { MustWait = () => core.Share > 0 || (waitsForPooling && pooled.Share > 0) };
        return [DepthFirst(incumbent, triples.Prepare, workspace), core, pooled, triples];
    }

    /// <summary>A core is chosen for its triples, and needs nothing else.</summary>
    public static Schedule ForCore(Incumbent core, Workspace workspace) =>
        new([new TripleProver(core, TariffSearch.Lazily(core.Problem, workspace), workspace)]);

    /// <summary>For a related problem, which needs no search of its own.</summary>
    public static Schedule ScheduleFor(Incumbent incumbent, Workspace workspace) =>
        new([new ConvexProver(incumbent, workspace), .. For(incumbent, TariffSearch.Lazily(incumbent.Problem, workspace), workspace)]);

    /// <param name="triples">What the triples know of the domains, where there are any.</param>
    private static DepthFirstProver DepthFirst(Incumbent incumbent, Func<TripleSetting?> triples, Workspace workspace) => new(incumbent, workspace, () =>
    {
        (Problem problem, TripleSetting? setting) = (incumbent.Problem, triples());
        var relaxation = new EnvelopeRelaxation(problem, setting?.Propagator ?? new Propagator(problem), workspace.Deadline);
        return new DepthFirstSearch(relaxation, setting?.Region ?? new Region(problem), problem.SumOfPeaks(), workspace.Deadline);
    });
}

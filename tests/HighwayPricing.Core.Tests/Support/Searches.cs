using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Triples;
using HighwayPricing.Branching;
using HighwayPricing.Curves;
using HighwayPricing.Running;
using HighwayPricing.Search;

namespace HighwayPricing.Core.Tests.Support;

/// <summary>Each kind of branch and bound on its own, without the search that would find the optimum first.</summary>
internal static class Searches
{
    public static DepthFirstSearch DepthFirst(Problem problem)
    {
        var triples = new TripleSet(problem, Deadline.Never);
        var relaxation = new EnvelopeRelaxation(problem, new Propagator(triples), Deadline.Never);
        return new DepthFirstSearch(relaxation, new Region(problem, triples.Map), problem.SumOfPeaks(), Deadline.Never);
    }

    public static void RunBestFirst(Incumbent incumbent)
    {
        Problem problem = incumbent.Problem;
        var triples = new TripleSet(problem, Deadline.Never);
        var setting = new TripleSetting(new Relaxation(problem, triples), new Propagator(triples), new Region(problem, triples.Map));
        setting.Propagator.Run(setting.Region);
        using var root = new RootDescent(setting.Relaxation, setting.Region, Workers.Single, Deadline.Never);
        root.Stage(incumbent);
        using var tree = new BestFirstSearch(setting, Idle(problem).Value, root, incumbent, Deadline.Never);
        while (tree.Open > 0)
        {
            tree.ExploreBatch(Workers.Single);
        }
    }

    /// <summary>A search that is out of time improves nothing.</summary>
    public static Lazy<TariffSearch> Idle(Problem problem) => TariffSearch.Lazily(problem, new Workspace(Workers.Single, new Deadline(TimeSpan.Zero)));
}

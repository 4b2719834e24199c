using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Triples;
using HighwayPricing.Curves;
using HighwayPricing.Model;
using HighwayPricing.Running;
using HighwayPricing.Search;

namespace HighwayPricing.Benchmark;

/// <summary>The same sweeps on one thread and on two.</summary>
internal static class SweepSpeed
{
    public static object Measure(CorpusCase instance)
    {
        Problem problem = PricingEncoder.Encode(instance.Network, instance.Drivers, new TollRules(instance.Step)).Problem;
        Candidate guess = new FirstGuess(problem).Best(Deadline.Never);
        var relaxation = new Relaxation(problem, new TripleSet(problem, Deadline.Never));
        var region = new Region(problem, relaxation.Triples.Map);
        Grid grid = relaxation.GridFor(region, relaxation.Ceilings(guess.Tolls), entries: 400);
        double temperature = 0.001 * (double)guess.Value / region.Domains.Length;

        using var two = new Workers(2);
        using var alone = new Descent(relaxation, region, Workers.Single, Deadline.Never);
        using var together = new Descent(relaxation, region, two, Deadline.Never);
        alone.Regrid(grid);
        together.Regrid(grid);
        double[] seconds = Timing.Fastest(8, () => alone.Stage(2, temperature, temperature), () => together.Stage(2, temperature, temperature));
        return new { Speedup = seconds[0] / seconds[1], IsSameBound = alone.Bound == together.Bound };
    }
}

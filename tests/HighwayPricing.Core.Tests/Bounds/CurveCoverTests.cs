using CsCheck;
using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Triples;
using HighwayPricing.Core.Tests.Support;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Core.Tests.Bounds;

public sealed class CurveCoverTests
{
    /// <summary>The grid's whole claim, pair by pair: over all offsets of the rounding, a table's mean is at least its curve.</summary>
    [Fact]
    public void A_table_covers_its_curve_wherever_the_stations_lie() => Gen.Select(Studies.Small(StudyRules.None, hasStep: true, hasSpreads: true), Gen.Int.Uniform).Check(150, drawn =>
    {
        Problem problem = (drawn.Item1 with { Rules = new(0.01m) { MaximumFare = drawn.Item2 % 3 == 0 ? 2.5m : null } }).Encode().Problem;
        var random = new Random(drawn.Item2);
        var triples = new TripleSet(problem, Deadline.Never);
        var region = new Region(problem, triples.Map);
        int cell = random.Next(2, 1 << random.Next(3, 9));
        var grid = new Grid(problem, triples, region, [.. triples.Map.Pairs.Select(_ => (long)random.Next(100, 900))], cell);
        for (int pair = 0; pair < problem.Pairs.Length; pair++)
        {
            double[] table = new double[grid.Axes[pair].Length];
            grid.Tabulate(pair, region.Domains[pair], table);
            for (int tries = 0; tries < 40; tries++)
            {
                long[] fromRoot = problem.Map.FromRoot(Array.ConvertAll(problem.HighestToll, highest => random.NextInt64((highest / 3) + 1)));
                double mean = Enumerable.Range(0, cell).Average(offset => table[Math.Min(
                    table.Length - 1, problem.Map.PriceOf(pair, Array.ConvertAll(fromRoot, distance => (distance + offset) / cell)) - grid.Axes[pair].FirstCell)]);

                Assert.True(mean >= problem.ValueAt(pair, problem.Map.PriceOf(pair, fromRoot)) * (1 - 1e-12), $"pair {pair}, cell {cell}");
            }
        }
    });
}

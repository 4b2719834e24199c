using CsCheck;
using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Triples;
using HighwayPricing.Core.Tests.Support;
using HighwayPricing.Curves;
using HighwayPricing.Model;
using HighwayPricing.Running;
using HighwayPricing.Solving;

namespace HighwayPricing.Core.Tests.Safeguards;

/// <summary>Rows that pay for any items, as on loops. Each test takes away one thing that holds only on a line or a tree.</summary>
public sealed class BundleTests
{
    private static readonly SolverOptions Exact = new() { Epsilon = 0, ThreadCount = 1 };

    [Fact]
    public void Bundles_give_the_optimum_of_brute_force() => Cases.TinyPricing.WithFurtherLegs().Check(300, instance =>
    {
        SolverResult result = Solver.Price(instance.Network, instance.Drivers, instance.Rules, Exact);
        Assert.Equal((BruteForce.Revenue(instance, result.Tolls), SolutionStatus.Optimal), (result.Value, result.Status));
        Assert.InRange(BruteForce.Optimum(instance), result.Value, result.UpperBound);
    });

    [Fact]
    public void Three_trips_round_a_ring_need_half_tolls_though_its_items_lie_on_a_line()
    {
        Driver[] rows = [new(0, 2, 1, 1), new(1, 3, 1, 1), new Driver(2, 3, 1, 1).With(new Leg(0, 1))];
        SolverResult result = Solver.Price(Samples.Line(4), rows, TollRules.None, Exact);
        Assert.Equal([0.5m, 0.5m, 0.5m], result.Tolls);
    }

    [Fact]
    public void A_price_is_the_sum_of_its_items_and_spreading_is_its_transpose() => Larger().WithDice().Check(60, drawn =>
    {
        PriceMap map = new TripleSet(drawn.Case.Encode().Problem, Deadline.Never).Map.WithBaseFare();
        long[] tolls = [.. map.Tree.Parent.Skip(1).Select(_ => drawn.Random.NextInt64(1000))], prices = map.PricesAt(tolls);
        Assert.All(prices.Index(), price =>
        {
            long[] flow = new long[map.Tree.Count];
            map.Spread(price.Index, 1L, flow);
            int[] items = map.ItemsOf(price.Index);
            Assert.Equal(items.Sum(item => tolls[item]), price.Item);
            Assert.Equal(tolls.Select((_, item) => items.Contains(item) ? 1L : 0), PriceMap.Gather(map.Tree, flow));
        });
    });

    [Fact]
    public void The_parts_of_a_triple_make_up_its_whole_and_tasks_of_a_batch_share_no_pair() => Larger().Check(40, instance =>
    {
        var triples = new TripleSet(instance.Encode().Problem, Deadline.Never);
        Assert.All(triples.Triples, triple => Assert.Equal(
            triples.Map.ItemsOf(triple.Whole).Order(), triples.Map.ItemsOf(triple.First).Concat(triples.Map.ItemsOf(triple.Second)).Order()));
        Samples.AssertTasksOfABatchShareNoPair(triples);
    });

    /// <summary>With the spill or the deviation of a road's two runs, a table would fall short.</summary>
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Over_all_offsets_of_the_chains_a_table_gives_a_price_at_least_its_value(bool hasSpreads) =>
        Studies.Small(StudyRules.None, hasStep: true, hasSpreads).WithFurtherLegs().WithDice().Check(40, drawn =>
        {
            Problem problem = (drawn.Case with { Rules = new TollRules(0.1m) }).Encode().Problem;
            var triples = new TripleSet(problem, Deadline.Never);
            var region = new Region(problem, triples.Map);
            var grid = new Grid(problem, triples, region, triples.Map.PricesAt(problem.HighestToll), cell: drawn.Random.Next(2, 5));
            for (int trial = 0; trial < 6; trial++)
            {
                long[] tolls = Array.ConvertAll(problem.AnyTolls(drawn.Random), toll => toll / 3);
                long[][] landings = [.. Roundings(problem.Tree, triples.Rounding.GroupOf, tolls, grid.Cell).Select(problem.Map.PricesAt)];
                foreach ((int pair, long price) in problem.Map.PricesAt(tolls).Index())
                {
                    double[] table = new double[grid.Axes[pair].Length];
                    grid.Tabulate(pair, region.Domains[pair], table);
                    double mean = landings.Average(cells => table[cells[pair] - grid.Axes[pair].FirstCell]);
                    Assert.InRange(mean, problem.ValueAt(pair, price) - (1e-13 * problem.Peak(pair)), double.MaxValue);
                }
            }
        });

    [Fact]
    public void The_parts_of_bundles_hold_each_item_once_and_their_values_add_up() =>
        Cases.Pricing(10, 30, 3, 50).WithFurtherLegs().WithDice().Check(200, drawn =>
        {
            Problem whole = drawn.Case.Encode().Problem;
            long[] tolls = whole.AnyTolls(drawn.Random);
            List<Part> parts = Part.Split(whole) ?? [new Part(whole, [.. Enumerable.Range(0, whole.SegmentCount)])];
            Assert.Equal(Enumerable.Range(0, whole.SegmentCount), parts.SelectMany(part => part.Segments).Order());
            Assert.Equal(whole.Evaluate(tolls).Value, parts.Aggregate(Int128.Zero, (sum, part) => sum + part.ShareOf(tolls).Value));
        });

    [Fact]
    public void The_order_of_the_rows_changes_no_pair() => Larger().Check(30, instance =>
    {
        PriceMap one = instance.Encode().Problem.Map, other = (instance with { Drivers = [.. Enumerable.Reverse(instance.Drivers)] }).Encode().Problem.Map;
        Assert.Equal(one.Pairs.Select((_, pair) => one.ItemsOf(pair)), other.Pairs.Select((_, pair) => other.ItemsOf(pair)));
    });

    private static Gen<PricingCase> Larger() => Cases.Pricing(5, 20, 40, 50).WithFurtherLegs();

    /// <summary>The tolls in cells, for every combination of the groups' offsets.</summary>
    private static IEnumerable<long[]> Roundings(Tree tree, int[] groupOf, long[] tolls, long cell)
    {
        int[] groups = [.. groupOf.Skip(1).Distinct()];
        long[] fromRoot = PriceMap.FromRoot(tree, tolls);
        for (long combination = 0; combination < Math.Pow(cell, groups.Length); combination++)
        {
            yield return [.. Enumerable.Range(1, tolls.Length).Select(node =>
            {
                long offset = combination / (long)Math.Pow(cell, Array.IndexOf(groups, groupOf[node])) % cell;
                return ((fromRoot[node] + offset) / cell) - ((fromRoot[tree.Parent[node]] + offset) / cell);
            })];
        }
    }
}

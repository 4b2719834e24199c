using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Linear;
using HighwayPricing.Branching;
using HighwayPricing.Core.Tests.Support;
using HighwayPricing.Curves;
using HighwayPricing.Model;
using HighwayPricing.Results;
using HighwayPricing.Running;

namespace HighwayPricing.Core.Tests.Safeguards;

/// <summary>The proofs that come from a linear programme. On a region of one tariff, any multipliers bound exactly its value.</summary>
public sealed class LagrangeTests
{
    [Fact]
    public void Rounding_never_takes_an_estimate_below_the_value() => Cases.ManyDigits.WithDice().Check(100, drawn => AssertBoundsOneTariff(drawn.Case, drawn.Random));

    [Fact]
    public void Multipliers_balance_on_a_chosen_base_fare_too() =>
        Studies.Tiny(StudyRules.BaseFare, hasSpreads: false).WithDice().Check(50, drawn => AssertBoundsOneTariff(drawn.Case, drawn.Random));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Narrowing_a_bend_keeps_the_price_whose_loss_is_the_slack(bool hasStep) => Studies.Tiny(StudyRules.None, hasSpreads: true).WithDice().Check(300, drawn =>
    {
        Problem problem = (drawn.Case with { Rules = new TollRules(hasStep ? 0.1m : null) }).Encode().Problem;
        long[] tolls = problem.AnyTolls(drawn.Random), prices = problem.Map.PricesAt(tolls);
        foreach (int free in Enumerable.Range(0, prices.Length))
        {
            Region region = problem.FixedAt(tolls, pair => pair != free);
            var proof = new LagrangeBound(problem);

            proof.FixByReducedCosts(region, proof.Estimate(region, AnyMultipliers(problem, drawn.Random)) - (double)problem.Evaluate(tolls).Value);

            Assert.InRange(prices[free], region.Domains[free].Low, region.Domains[free].High);
        }
    });

    [Fact]
    public void Three_prices_round_a_junction_leave_no_whole_tolls_only_if_all_are_fixed_and_their_total_is_odd()
    {
        var star = new RoadNetwork(["A", "Hub", "B", "C"], [new(0, 1), new(1, 2), new(1, 3)]);
        Problem problem = new PricingCase(star, [new(0, 2, 11, 1), new(2, 3, 11, 1), new(0, 3, 11, 1)], new TollRules(1)).Encode().Problem;
        Region Prices(long lowest, long highest)
        {
            var region = new Region(problem);
            region.Narrow(3, 11, 11);
            region.Narrow(4, 11, 11);
            region.Narrow(5, lowest, highest);
            return region;
        }

        Assert.True(IsProvedEmpty(problem, solved: Prices(11, 11), asked: Prices(11, 11)));
        Assert.False(IsProvedEmpty(problem, solved: Prices(10, 11), asked: Prices(10, 11)));
        Assert.False(IsProvedEmpty(problem, solved: Prices(11, 11), asked: Prices(11, 12)));
        Assert.False(IsProvedEmpty(problem, solved: Prices(11, 11), asked: Prices(10, 10)));
    }

    [Fact]
    public void A_toll_that_takes_a_small_fraction_of_each_price_is_not_mistaken_for_a_fraction()
    {
        // A spine with two spurs at each station. The trips tie each of its tolls to half of the next, so the first takes a 64th of the last.
        const int Links = 7;
        int Spur(int station, int which) => Links + 1 + (2 * station) + which;
        var comb = new RoadNetwork(
            [.. Enumerable.Range(0, Spur(Links - 1, 0)).Select(station => $"S{station}")],
            [.. Enumerable.Range(0, Links).Select(at => new Segment(at, at + 1)), .. Enumerable.Range(0, 2 * (Links - 1)).Select(at => new Segment(at / 2, Spur(0, at)))]);
        IEnumerable<(int From, int To)> trips = Enumerable.Range(0, Links - 1)
            .SelectMany(at => new[] { (Spur(at, 0), at + 1), (Spur(at, 0), Spur(at, 1)), (Spur(at, 1), at + 2) }).Append((Links - 1, Links));
        Problem problem = new PricingCase(comb, [.. trips.Select(trip => new Driver(trip.From, trip.To, 1000, 1))], new TollRules(1)).Encode().Problem;
        Region region = problem.FixedAt([.. problem.HighestToll.Select((_, segment) => 100L + (7 * segment))], pair => problem.Peak(pair) > 0);

        Assert.False(IsProvedEmpty(problem, region, region));
    }

    private static bool IsProvedEmpty(Problem problem, Region solved, Region asked)
    {
        var simplex = new EnvelopeSimplex(problem);
        Assert.Equal(SimplexEnd.Optimal, simplex.Solve(solved, long.MaxValue, Deadline.Never));
        new LatticeBranching(problem, simplex).Choose(asked, out bool isEmpty);
        return isEmpty;
    }

    private static double[] AnyMultipliers(Problem problem, Random random) =>
        [.. problem.Pairs.Select((_, pair) => (random.NextDouble() - 0.5) * problem.Peak(pair) / (problem.HighestToll.Max() + 1))];

    private static void AssertBoundsOneTariff(PricingCase instance, Random random)
    {
        Problem problem = instance.Encode().Problem;
        long[] tolls = problem.AnyTolls(random);
        (Region region, Int128 value) = (problem.FixedAt(tolls, _ => true), problem.Evaluate(tolls).Value);
        double[] multipliers = AnyMultipliers(problem, random);
        var proof = new LagrangeBound(problem);

        Assert.InRange((Int128)proof.Estimate(region, multipliers), value, Int128.MaxValue);
        Assert.Equal(value, proof.Exact(region, multipliers));
    }
}

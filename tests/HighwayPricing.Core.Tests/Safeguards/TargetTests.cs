using HighwayPricing.Bounds;
using HighwayPricing.Branching;
using HighwayPricing.Core.Tests.Support;
using HighwayPricing.Curves;
using HighwayPricing.Model;
using HighwayPricing.Running;
using HighwayPricing.Solving;
using HighwayPricing.Solving.Targets;

namespace HighwayPricing.Core.Tests.Safeguards;

/// <summary>The proofs under a target, each without the search that would otherwise find the optimum first.</summary>
public sealed class TargetTests
{
    private static readonly SolverOptions Exact = new() { Epsilon = 0, ThreadCount = 1 };

    [Fact]
    public void Any_multiplier_bounds_a_tariff_that_just_meets_the_target() => Studies.Tiny(StudyRules.None, hasStep: true).WithDice().Check(100, drawn =>
    {
        EncodedProblem encoded = drawn.Case.TryEncode()!;
        (Problem revenue, Problem traffic) = (encoded.Problem, encoded.Traffic!.Problem);
        long[] tolls = revenue.AnyTolls(drawn.Random);
        var programme = new TargetProgramme(revenue, traffic, (double)traffic.Evaluate(tolls).Value, Deadline.Never);

        Assert.All((double[])[0, 0.3, 1, 7, 1e9, double.PositiveInfinity], rate =>
        {
            programme.Solve(revenue.FixedAt(tolls, _ => true), rate * programme.EvenMultiplier, least: 0);

            Assert.InRange(programme.Bound, (double)revenue.Evaluate(tolls).Value, double.PositiveInfinity);
        });
    });

    [Fact]
    public void A_plane_through_a_tariff_bounds_it_however_steep_the_plane_is() => Cases.Pricing(3, 6, 8, 1000).WithDice().Check(100, drawn =>
    {
        TradeOff tradeOff = TradeOffOf(drawn.Case);
        Outcome outcome = tradeOff.Evaluate(tradeOff.Revenue.Problem.AnyTolls(drawn.Random))!;
        long rate = drawn.Random.NextInt64(1L << drawn.Random.Next(53)) * (1L << 8);
        tradeOff.Add(new Plane(new Lagrangian(3, rate), (3 * outcome.Revenue) + (rate * outcome.Traffic)));

        Assert.InRange(new Target(tradeOff, new Aim(tradeOff.EarningsOf(outcome).Served), Exact, Deadline.Never).Bound, outcome.Revenue, Int128.MaxValue);
    });

    [Fact]
    public void A_tariff_meets_a_target_of_its_own_revenue_however_many_digits_that_has() => Cases.ManyDigits.WithDice().Check(100, drawn =>
    {
        TradeOff tradeOff = TradeOffOf(drawn.Case);
        Outcome outcome = tradeOff.Evaluate(tradeOff.Revenue.Problem.AnyTolls(drawn.Random))!;

        Assert.True(new Target(tradeOff, new Aim(TargetRevenue: tradeOff.EarningsOf(outcome).Revenue), Exact, Deadline.Never).Meets(outcome));
    });

    [Fact]
    public void A_depth_first_search_at_an_epsilon_covers_what_it_cut_off() => Cases.Pricing(3, 5, 10, 60).WithDice().Check(40, drawn =>
    {
        PricingCase instance = drawn.Case;
        var aim = new Aim(MinimumTraffic: Math.Floor(instance.Drivers.Sum(row => row.Count) * drawn.Random.Next(60, 100) / 100));
        decimal optimum = Solver.Price(instance.Network, instance.Drivers, instance.Rules, Exact with { Aim = aim }).Value;

        Assert.All((double[])[0.02, 0.05, 0.15], epsilon =>
        {
            TradeOff tradeOff = TradeOffOf(instance);
            tradeOff.Add(new long[tradeOff.Revenue.Problem.SegmentCount]);
            var target = new Target(tradeOff, aim, Exact with { Epsilon = epsilon }, Deadline.Never);
            var relaxation = new TargetRelaxation(target.Problem, tradeOff.Traffic.Problem, target.Need, 0, target, Deadline.Never);
            var search = new DepthFirstSearch(relaxation, new Region(target.Problem), target.Problem.SumOfPeaks(), Deadline.Never);
            search.Continue(long.MaxValue / 2, target.Goal);
            Assert.InRange(tradeOff.Revenue.ToBound(search.Bound), optimum, decimal.MaxValue);
        });
    });

    [Fact]
    public void A_count_that_reaches_the_target_only_when_rounded_up_does_not_meet_it()
    {
        Driver[] rows = [new(0, 1, 100, 1m / 3), new(0, 1, 1, 1)];

        Assert.Equal([1], Solver.Price(Samples.Line(2), rows, TollRules.None, Exact with { Aim = new Aim((1m / 3) + 1e-20m) }).Tolls);
    }

    [Fact]
    public void Tiny_counts_beside_a_huge_one_do_not_meet_a_target_by_being_rounded_up()
    {
        Driver[] rows = [new(0, 1, 0, 1e15m), new(0, 1, 5, 0.001m), new(0, 1, 6, 0.001m)];

        Assert.Equal([0], Solver.Price(Samples.Line(2), rows, TollRules.None, Exact with { Aim = new Aim(0.005m) }).Tolls);
    }

    private static TradeOff TradeOffOf(PricingCase instance) => new(instance.TryEncode()!, new PricingTask(instance.Network, instance.Drivers, instance.Rules));
}

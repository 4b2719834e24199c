using CsCheck;
using HighwayPricing.Branching;
using HighwayPricing.Core.Tests.Support;
using HighwayPricing.Model;
using HighwayPricing.Running;
using HighwayPricing.Solving;

namespace HighwayPricing.Core.Tests;

public sealed class SolverTests
{
    private static readonly SolverOptions Exact = new() { Epsilon = 0, ThreadCount = 1 };
    private static readonly RoadNetwork Star = new(["Hub", "A", "B", "C"], [new(0, 1), new(0, 2), new(0, 3)]);
    private static readonly RoadNetwork Line = RoadNetwork.Line(["A", "B", "C"]);

    [Fact]
    public void Pricing_finds_and_proves_the_optimum_of_brute_force() => Cases.TinyPricing.Check(400, instance =>
    {
        SolverResult result = Price(instance, Exact);
        decimal optimum = BruteForce.Optimum(instance);

        Assert.Equal(BruteForce.Revenue(instance, result.Tolls), result.Value);
        Assert.Equal(SolutionStatus.Optimal, result.Status);
        Assert.InRange(optimum, result.Value, result.UpperBound);
        if (instance.Network.Tree.IsLine || instance.Rules.Step is not null)
        {
            Assert.Equal(result.Value, result.UpperBound);
        }

        Assert.All(result.Tolls.Index(), toll =>
        {
            Segment segment = instance.Network.Segments[toll.Index];
            Assert.InRange(toll.Item, segment.MinimumToll ?? instance.Rules.MinimumToll, segment.MaximumToll ?? instance.Rules.MaximumToll ?? decimal.MaxValue);
            Assert.Equal(0, toll.Item % instance.Rules.Step ?? 0);
        });
    });

    [Fact]
    public void MaxFS_finds_and_proves_the_optimum_of_brute_force() => Cases.TinyFeasibility.Check(300, instance =>
    {
        SolverResult result = Solver.Satisfy(instance.Network, instance.Constraints, Exact);

        Assert.Equal(BruteForce.Weight(instance, result.Tolls), result.Value);
        Assert.Equal(BruteForce.Optimum(instance), result.Value);
        Assert.Equal(result.Value, result.UpperBound);
        Assert.All(result.Tolls, value => Assert.True(value >= 0));
    });

    [Fact]
    public void Three_leaves_need_half_tolls_which_a_step_forbids()
    {
        Driver[] drivers = [new(1, 2, 1, 1), new(2, 3, 1, 1), new(1, 3, 1, 1)];

        SolverResult free = Solver.Price(Star, drivers, new TollRules(), Exact), stepped = Solver.Price(Star, drivers, new TollRules(1), Exact);

        Assert.Equal([0.5m, 0.5m, 0.5m], free.Tolls);
        Assert.Equal((3, 3), (free.Value, free.UpperBound));
        Assert.Equal((2, 2), (stepped.Value, stepped.UpperBound));
    }

    [Fact]
    public void A_fine_step_on_a_tree_with_twelve_digit_budgets_is_solved_to_the_last_unit()
    {
        const decimal Odd = 999_999_999_999;

        SolverResult result = Solver.Price(Star, [new(1, 2, Odd, 1), new(2, 3, Odd, 1), new(1, 3, Odd, 1)], new TollRules(1), Exact);

        Assert.Equal(((3 * Odd) - 1, (3 * Odd) - 1), (result.Value, result.UpperBound));
    }

    [Fact]
    public void Amounts_with_more_digits_than_the_solver_carries_keep_a_true_bound()
    {
        Driver[] drivers = [new(0, 1, 1000m / 3, 1m / 3), new(1, 2, 0.001m / 7, 2), new(0, 2, 2000m / 7, 1m / 7)];
        var instance = new PricingCase(Line, drivers, new TollRules());

        SolverResult result = Price(instance, Exact);

        Assert.Equal(SolutionStatus.Optimal, result.Status);
        Assert.InRange(BruteForce.Revenue(instance, [285.7141428571428571428571428m, 0.0001428571428571428571428m]), result.Value, result.UpperBound);
    }

    [Fact]
    public void Limits_with_more_digits_than_the_solver_carries_are_never_broken()
    {
        Constraint[] rows = [new(0, 1, 1m / 3, 2m / 3, 1), new(1, 2, 1000m / 7, null, 1), new(0, 2, null, 1003m / 7, 1)];

        SolverResult result = Solver.Satisfy(Line, rows, Exact);

        Assert.Equal((3, 3), (BruteForce.Weight(new FeasibilityCase(Line, rows), result.Tolls), result.UpperBound));
    }

    [Fact]
    public void Half_a_step_between_two_segments_that_only_matter_together_does_not_stall()
    {
        var road = new RoadNetwork(["X", "J", "A", "Hub", "B", "C"], [new(0, 1), new(1, 2), new(1, 3), new(3, 4), new(3, 5)]);

        SolverResult result = Solver.Price(road, [new(2, 4, 100.99m, 1), new(4, 5, 100.89m, 1), new(2, 5, 100.69m, 1)], new TollRules(0.01m), Exact);

        Assert.Equal((302.56m, 302.56m), (result.Value, result.UpperBound));
    }

    [Fact]
    public void Bushy_trees_with_near_equal_budgets_and_a_fine_step_take_little_work() => Cases.Bushy.Check(1500, instance =>
    {
        using var optimiser = new Optimiser(Exact, Deadline.Never);
        Incumbent incumbent = optimiser.Start(instance.Encode());

        optimiser.Run(incumbent, mostWork: 300_000_000);

        Assert.Equal(incumbent.Best.Value, incumbent.Bound);
    });

    [Fact]
    public void A_budget_that_the_rules_keep_out_of_reach_does_not_spoil_the_unit() =>
        Gen.Select(Cases.TinyPricing, Gen.Int[0, 2]).Check(120, drawn =>
        {
            (RoadNetwork network, Driver[] drivers, TollRules rules) = drawn.Item1;
            decimal most = drivers.Max(driver => driver.Budget) + rules.MinimumToll + (rules.Step ?? 0);
            rules = drawn.Item2 == 0 ? rules with { MaximumToll = most } : drawn.Item2 == 1 ? rules with { MaximumFare = most } : rules;
            SolverResult With(decimal budget) => Solver.Price(network, [.. drivers, new(0, 1, budget, drawn.Item2 == 2 ? 0 : 1)], rules, Exact);

            Assert.Equal((double)With(20 * (most + rules.BaseFare + network.Segments.Sum(segment => segment.MaximumToll ?? 0))).Value, (double)With(Limits.Amount).Value, 1e-9 * (double)most);
        });

    [Fact]
    public void One_huge_budget_under_a_small_cap_leaves_the_cents() => Assert.Equal(
        55.55m, Solver.Price(Line, [new(0, 1, Limits.Amount, 1), new(0, 1, 0.55m, 100)], new TollRules(MaximumToll: 0.55m), Exact).Value);

    [Fact]
    public void On_a_line_optimal_means_a_gap_of_zero_however_many_digits_the_values_span() => Cases.ManyDigits.Check(300, instance =>
    {
        SolverResult result = Price(instance, Exact);

        Assert.Equal(result.Value, result.UpperBound);
    });

    [Fact]
    public void A_revenue_too_large_to_add_up_exactly_is_refused()
    {
        HighwayException error = Assert.Throws<HighwayException>(
            () => Solver.Price(Line, [new(0, 1, Limits.Amount, Limits.Amount)], new TollRules(), Exact));

        Assert.Equal("RevenueOverflow", error.Id);
    }

    [Fact]
    public void The_same_seed_gives_the_same_result_at_any_thread_count()
    {
        PricingCase instance = Cases.Road(22, 260);
        var options = new SolverOptions { Epsilon = 0.004, Seed = 7, ThreadCount = 1 };

        SolverResult alone = Price(instance, options), together = Price(instance, options with { ThreadCount = 3 });

        Assert.NotEqual(SolutionStatus.TimeLimit, alone.Status);
        Assert.Equal(alone.Tolls, together.Tolls);
        Assert.Equal(alone.UpperBound, together.UpperBound);
        Assert.True(alone.Value >= 0.996m * alone.UpperBound);
    }

    [Fact]
    public void Without_time_the_result_is_honest_and_no_worse_than_the_initial_tolls()
    {
        PricingCase instance = Cases.Road(14, 150);
        SolverResult best = Price(instance, Exact);

        SolverResult hurried = Price(instance, Exact with { TimeLimit = TimeSpan.Zero, InitialTolls = best.Tolls });

        Assert.Equal((SolutionStatus.TimeLimit, best.Value), (hurried.Status, hurried.Value));
        Assert.True(hurried.UpperBound > best.Value);
    }

    [Fact]
    public void Cancelling_in_the_middle_of_the_bound_ends_the_run()
    {
        using var cancellation = new CancellationTokenSource();
        SolverOptions options = Exact with
        {
            Cancellation = cancellation.Token,
            OnProgress = progress => cancellation.CancelAfter(progress.Phase == "Triple bound" ? 0 : Timeout.Infinite),
        };

        Assert.Throws<OperationCanceledException>(() => Price(Cases.Road(40, 2000), options));
    }

    [Fact]
    public void A_few_drivers_on_a_very_long_road_are_solved_exactly()
    {
        SolverResult result = Price(Cases.Road(Limits.Stations, 25), Exact);

        Assert.Equal((SolutionStatus.Optimal, result.Value), (result.Status, result.UpperBound));
    }

    private static SolverResult Price(PricingCase instance, SolverOptions options) =>
        Solver.Price(instance.Network, instance.Drivers, instance.Rules, options);
}

using CsCheck;
using HighwayPricing.Core.Tests.Support;
using HighwayPricing.Model;
using HighwayPricing.Running;
using HighwayPricing.Solving;

namespace HighwayPricing.Core.Tests;

/// <summary>Spreads, multipliers, the rules on fares and the targets, against brute force.</summary>
public sealed class StudyTests
{
    private static readonly SolverOptions Exact = new() { Epsilon = 0, ThreadCount = 1, TimeLimit = TimeSpan.FromSeconds(20) };
    private static readonly RoadNetwork Line = RoadNetwork.Line(["A", "B", "C"]);

    [Theory]
    [InlineData(StudyRules.None)]
    [InlineData(StudyRules.Floor)]
    [InlineData(StudyRules.Cap)]
    [InlineData(StudyRules.BaseFare)]
    [InlineData(StudyRules.Surcharge)]
    [InlineData(StudyRules.Increase)]
    [InlineData(StudyRules.Decrease)]
    [InlineData(StudyRules.Rates)]
    public void Each_rule_alone_gives_the_optimum_of_brute_force(StudyRules rule) =>
        Studies.Tiny(rule, hasStep: null).Check(50, study => AssertSolves(study, _ => Aim.MostRevenue));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Rules_in_any_mix_give_the_optimum_of_brute_force_or_are_refused(bool hasStep) =>
        Studies.Tiny(hasStep: hasStep).Check(200, study => AssertSolves(study, _ => Aim.MostRevenue));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Rules_on_bundles_give_the_optimum_of_brute_force_or_are_refused(bool hasStep) =>
        Studies.Tiny(hasStep: hasStep).WithFurtherLegs().Check(150, study => AssertSolves(study, _ => Aim.MostRevenue));

    [Fact]
    public void Rules_out_of_all_proportion_give_the_optimum_of_brute_force_or_are_refused() =>
        Studies.OutOfProportion.Check(600, study => AssertSolves(study, _ => Aim.MostRevenue));

    [Fact]
    public void Keeping_all_traffic_gives_the_optimum_of_brute_force() => Studies.Tiny().Check(300, study =>
    {
        if (study.Drivers.All(row => row.Spread == 0) || new PricingTask(study.Network, study.Drivers, study.Rules).LowestTraffic % 0.5m == 0)
        {
            AssertSolves(study, outcomes => new Aim(outcomes.Select(outcome => outcome.Traffic).DefaultIfEmpty().Max()));
        }
    });

    [Theory]
    [InlineData(true, true)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(false, false)]
    public void A_target_is_met_at_the_optimum_of_brute_force_or_is_refused(bool isTraffic, bool hasStep) =>
        Gen.Select(Studies.Tiny(hasStep: hasStep), Gen.OneOf(0.3m, 0.7m, 0.9m, 0.97m, 1m, 1.02m)).Check(120, drawn => AssertSolves(drawn.Item1, outcomes =>
        {
            // A share such as a third has no last digit, so a target exactly on a spread's best is met or not by its rounding.
            decimal most = outcomes.Select(outcome => isTraffic ? outcome.Traffic : outcome.Revenue).DefaultIfEmpty().Max();
            decimal target = Math.Round((drawn.Item2 * most) - (drawn.Item1.Drivers.Any(row => row.Spread > 0) ? StudyOracle.LastDigits : 0), 6, MidpointRounding.ToZero);
            return isTraffic ? new Aim(MinimumTraffic: target) : new Aim(TargetRevenue: target);
        }));

    [Fact]
    public void No_point_of_a_frontier_is_beaten_and_each_is_the_optimum_for_its_traffic() => Studies.Tiny().Check(80, study =>
    {
        var oracle = new StudyOracle(study);
        List<(decimal Revenue, decimal Traffic)> outcomes = oracle.Outcomes();
        if (outcomes.Count == 0)
        {
            Assert.Throws<HighwayException>(() => Solver.Frontier(study.Network, study.Drivers, study.Rules, 4, Exact));
            return;
        }

        List<SolverResult> points = Solver.Frontier(study.Network, study.Drivers, study.Rules, 4, Exact);
        (decimal Revenue, decimal Traffic)[] found = [.. points.Select(oracle.Verify)];

        Assert.Equal(4, points.Count);
        Assert.All(points, point => AssertOptimal(point, outcomes));
        Assert.Equal((double)outcomes.Max(outcome => outcome.Traffic), (double)found[^1].Traffic, 1e-5);
        Assert.All(found, point => Assert.DoesNotContain(found, other => other != point && other.Revenue >= point.Revenue && other.Traffic >= point.Traffic));
    });

    [Fact]
    public void The_top_of_a_demand_line_is_found_to_nine_digits()
    {
        // 100 - 10 * fare travel, so a fare of 5 earns 250; through both segments 60 - 20 / 3 * fare do, and 4.5 earns 135.
        SolverResult result = Solver.Price(Line, [Spread(0, 1, 5, 100), Spread(0, 2, 4.5m, 60)], TollRules.None, Exact);

        // The second segment is free, so both pay the best fare for 160 - 50 / 3 * fare.
        Assert.Equal(SolutionStatus.Optimal, result.Status);
        Assert.InRange(384, result.Value, result.UpperBound);
    }

    [Fact]
    public void Limits_that_conflict_are_named_by_their_trips()
    {
        Driver[] drivers = [Today(0, 1, 2), Today(1, 2, 2), Today(0, 2, 3)];
        var rules = new TollRules { MaximumIncrease = 0.1m, MaximumDecrease = 0.1m };

        HighwayException error = Assert.Throws<HighwayException>(() => Solver.Price(Line, drivers, rules, Exact));

        Assert.Equal("ImpossibleFareLimits", error.Id);
        Assert.Contains("'A' to 'C' pays 3 today, and may pay from 2.7 to 3.3.", error.Message, StringComparison.Ordinal);
        Assert.Contains("'B' to 'C'", error.Message, StringComparison.Ordinal);
        Assert.Equal(7.7m, Solver.Price(Line, drivers, rules with { MaximumBaseFare = 5 }, Exact).Value);
    }

    [Fact]
    public void A_flat_fare_that_tolls_cannot_keep_is_shown_by_three_trips()
    {
        RoadNetwork road = Cases.Road(9, 0).Network;
        Driver[] drivers = [.. Enumerable.Range(1, 8).SelectMany(to => Enumerable.Range(0, to).Select(from => Today(from, to, 2)))];

        HighwayException error = Assert.Throws<HighwayException>(() => Solver.Price(road, drivers, new TollRules { MaximumIncrease = 0.1m, MaximumDecrease = 0.1m }, Exact));

        Assert.Equal(3, error.Message.Split('\n').Count(line => line.Contains("today", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_target_out_of_reach_says_what_can_be_had()
    {
        HighwayException error = Assert.Throws<HighwayException>(
            () => Solver.Price(Line, [new(0, 1, 4, 10)], TollRules.None, Exact with { Aim = new Aim(TargetRevenue: 41) }));

        Assert.Equal("TargetOutOfReach", error.Id);
        Assert.Contains("a revenue of 40.", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_target_that_time_leaves_open_says_just_that()
    {
        PricingCase road = Cases.Road(14, 150);
        decimal optimum = Solver.Price(road.Network, road.Drivers, road.Rules, Exact).Value;

        HighwayException error = Assert.Throws<HighwayException>(
            () => Solver.Price(road.Network, road.Drivers, road.Rules, Exact with { Aim = new Aim(TargetRevenue: optimum), TimeLimit = TimeSpan.Zero }));

        Assert.Equal("TargetUndecided", error.Id);
    }

    private static Driver Spread(int from, int to, decimal budget, decimal count) => new(from, to, budget, count, DriverTerms.Of(spread: budget));

    private static Driver Today(int from, int to, decimal fare) => new(from, to, 10, 1, DriverTerms.Of(referenceFare: fare));

    private static void AssertSolves(PricingCase study, Func<List<(decimal Revenue, decimal Traffic)>, Aim> aimFor)
    {
        var oracle = new StudyOracle(study);
        List<(decimal Revenue, decimal Traffic)> outcomes = oracle.Outcomes();
        Aim aim = aimFor(outcomes);
        SolverResult result;
        try
        {
            result = Solver.Price(study.Network, study.Drivers, study.Rules, Exact with { Aim = aim });
        }
        catch (HighwayException error)
        {
            Assert.DoesNotContain(outcomes, outcome => StudyOracle.Meets(aim, outcome));
            Assert.True(error.Id is "TargetOutOfReach" || (outcomes.Count == 0 && error.Id is "ImpossibleFareLimits"), $"{aim}: {error.Message}");
            return;
        }

        oracle.Verify(result);
        AssertOptimal(result, outcomes);
    }

    /// <summary>The result is a real tariff, so if none on the grid beats it, it is the optimum wherever the grid is all there is.</summary>
    private static void AssertOptimal(SolverResult result, List<(decimal Revenue, decimal Traffic)> outcomes)
    {
        decimal best = outcomes.Where(outcome => StudyOracle.Meets(result.Aim, outcome))
            .Select(outcome => result.Aim.MaximisesTraffic ? outcome.Traffic : outcome.Revenue).DefaultIfEmpty().Max();

        Assert.True(result.UpperBound >= best - StudyOracle.LastDigits, $"{result} is below {best}");
        Assert.True(result.Status == SolutionStatus.Optimal, $"{result} against {best}");
    }
}

using HighwayPricing.Formats.Files;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Model;
using HighwayPricing.Results;
using HighwayPricing.Running;

namespace HighwayPricing.Formats.Tests.Forms;

/// <summary>From CSV text to a solution and back, against every tariff that there is. HIGHWAY_TEST_FACTOR multiplies the cases.</summary>
public sealed class FormBruteForceTests
{
    private const double Tolerance = 1e-9;
    private const int MostItems = 6;

    public static TheoryData<string> Forms => ["Segment", "ReferenceFare", "Distance", "Stops", "Zones", "Ticket", "Items"];

    [Theory]
    [MemberData(nameof(Forms))]
    public void Each_form_alone_finds_the_optimum(string priceBy) => ForCases(priceBy, isMixed: false, count: 16, MatchesOracle);

    [Theory]
    [MemberData(nameof(Forms))]
    public void Each_form_finds_the_optimum_with_groups_extras_rules_and_aims(string priceBy) =>
        ForCases(priceBy, isMixed: true, count: 60, MatchesOracle);

    [Theory]
    [MemberData(nameof(Forms))]
    public void Each_option_of_a_frontier_meets_the_target_and_is_the_best_for_its_own(string priceBy) =>
        ForCases(priceBy, isMixed: true, count: 16, FrontierMatchesOracle);

    [Theory]
    [MemberData(nameof(Forms))]
    public void Without_a_step_no_tariff_in_whole_prices_beats_the_bound(string priceBy) =>
        ForCases(priceBy, isMixed: true, count: 16, BoundsOracleWithoutStep);

    private static void FrontierMatchesOracle(FormCase study, FormOracle oracle)
    {
        HighwayInstance instance = study.Read();
        Aim aim = instance.WithTotals(study.Aim);
        HashSet<(double Revenue, double Served)> outcomes = oracle.Outcomes();
        foreach (HighwaySolution option in Best(outcomes, aim) is null ? [] : FormCase.Request(aim).Frontier(instance, 3))
        {
            Assert.True(Meets(((double)option.Revenue, (double)option.Served), aim));
            Assert.Equal(Best(outcomes, option.Run.Aim)!.Value, (double)option.ObjectiveValue, Tolerance);
        }
    }

    private static void BoundsOracleWithoutStep(FormCase study, FormOracle oracle)
    {
        const double Epsilon = 0.02;
        HighwayInstance instance = study.Read().With(study.Rules with { Step = null });
        Aim aim = instance.WithTotals(study.Aim);
        if (Best(oracle.Outcomes(), aim) is double best)
        {
            HighwaySolution solution = FormCase.Request(aim, Epsilon).Price(instance);
            Assert.InRange(best, 0, (double)solution.UpperBound + Tolerance);
            Assert.InRange(solution.Gap, 0, Epsilon);
            Assert.True(Meets(oracle.Earn(row => (double)solution.Drivers[row].Price), aim));
            Assert.Null(solution.Fares.FindBreach(solution.Rules, solution.Network, instance.Rows));
        }
    }

    private static void ForCases(string priceBy, bool isMixed, int count, Action<FormCase, FormOracle> check)
    {
        count *= int.TryParse(Environment.GetEnvironmentVariable("HIGHWAY_TEST_FACTOR"), out int factor) ? factor : 1;
        for (int seed = 0, done = 0; done < count; seed++)
        {
            var study = new FormCase(seed, priceBy, (RoadShape)(seed % 4), isMixed);
            var oracle = new FormOracle(study);
            if (oracle.ItemCount <= MostItems)
            {
                Exception? failure = Record.Exception(() => check(study, oracle));
                Assert.True(failure is null, $"Seed {seed}: {study}\n{failure}");
                done++;
            }
        }
    }

    private static bool Meets((double Revenue, double Served) outcome, Aim aim) =>
        !(outcome.Revenue + Tolerance < (double?)aim.TargetRevenue) && !(outcome.Served + Tolerance < (double?)aim.MinimumTraffic);

    private static double? Best(IEnumerable<(double Revenue, double Served)> outcomes, Aim aim) =>
        outcomes.Where(outcome => Meets(outcome, aim)).Max(outcome => (double?)(aim.MaximisesTraffic ? outcome.Served : outcome.Revenue));

    private static void MatchesOracle(FormCase study, FormOracle oracle)
    {
        HighwayInstance instance = study.Read();
        HashSet<(double Revenue, double Served)> outcomes = oracle.Outcomes();
        var aim = new Aim(
            study.Aim.MinimumTraffic ?? ((decimal)oracle.Today.Served * (1 - study.Aim.TrafficLoss)),
            study.Aim.TargetRevenue ?? ((decimal)oracle.Today.Revenue * (1 + study.Aim.RevenueGain)));
        HighwaySolution Solve() => FormCase.Request(instance.WithTotals(study.Aim)).Price(instance);
        if (Best(outcomes, aim) is not double best)
        {
            Given.Refused(outcomes.Count == 0 ? "ImpossibleFareLimits" : "TargetOutOfReach", Solve, study.Rules.Form.Describe());
            return;
        }

        HighwaySolution solution = Solve();
        Assert.Equal(best, (double)solution.ObjectiveValue, Tolerance);
        Assert.True(solution.UpperBound >= solution.ObjectiveValue && solution.Gap < Tolerance, $"A bound of {solution.UpperBound}");
        (double revenue, double served) = oracle.Earn(row => (double)solution.Drivers[row].Price);
        Assert.Equal(revenue, (double)solution.Revenue, Tolerance);
        Assert.Equal(served, (double)solution.Served, Tolerance);
        Assert.True(Meets((revenue, served), aim));
        Assert.Null(solution.Fares.FindBreach(solution.Rules, solution.Network, instance.Rows));
        ComesBackWhole(solution, instance);
    }

    /// <summary>Through a saved file, as a tariff, as its own rows of tolls and prices, and as a table of fares.</summary>
    private static void ComesBackWhole(HighwaySolution solution, HighwayInstance instance)
    {
        string saved = Given.Written(FileFormat.Json, solution);
        var read = (HighwaySolution)Given.File(saved, "saved.json").ReadSolutions().Single();
        Assert.Equal((solution.Status, saved), (read.Status, Given.Written(FileFormat.Json, read)));

        string rows = $"[{string.Join(',', solution.Tolls.Concat<object>(solution.Prices))}]";
        GivenTariff[] tariffs = [GivenTariff.FromResult(solution, "it")!,
            .. rows == "[]" ? [] : new[] { Given.File(rows, "rows.json").ReadTariff() }];
        Assert.All(tariffs,
            tariff => Assert.Equal(solution.Revenue, instance.Earn(tariff.FaresOn(instance, solution.BaseFare, instance.Rules)).Revenue));

        var table = new PairFares(solution);
        Assert.All(instance.Rows, row => Assert.Contains(solution.Fares.PaidBy(row) / (solution.Form.IsPlain ? row.Multiplier : 1),
            table.Between(row.From, row.To).Select(fare => fare.Fare / (solution.Form.IsPlain ? fare.FareMultiplier : 1))));
    }
}

using HighwayPricing.Core.Tests.Safeguards;
using HighwayPricing.Core.Tests.Support;
using HighwayPricing.Model;
using HighwayPricing.Peers;
using HighwayPricing.Running;
using HighwayPricing.Solving;

namespace HighwayPricing.Tests.Peers;

/// <summary>Smooth curves and limits on roads too large for brute force, against HiGHS.</summary>
public class StudyPeerTests
{
    private static readonly SolverOptions Exactly = new() { Epsilon = 0, ThreadCount = 1 };

    [Fact]
    public void Straight_demand_under_limits_earns_the_optimum_of_the_quadratic_programme() => Cases.Networks(8, 16).WithDice().Check(12, drawn =>
    {
        (RoadNetwork network, Random random) = drawn;
        var today = new Tariff(network, [.. network.Segments.Select(_ => random.Next(20, 200) / 100m)], baseFare: 1);
        Driver Row(int _)
        {
            int from = random.Next(network.Stations.Count), to = (from + random.Next(1, network.Stations.Count)) % network.Stations.Count;
            decimal multiplier = random.Next(1, 4) / 2m, fare = multiplier * today.Fare(from, to) * random.Next(95, 106) / 100, middle = fare * random.Next(70, 150) / 100;
            return new Driver(from, to, middle, random.Next(1, 100), new DriverTerms(middle, fare, multiplier));
        }

        var rules = new TollRules(BaseFare: 1) { MaximumIncrease = 0.2m, MaximumDecrease = 0.15m, MaximumBaseFare = random.Next(2) == 0 ? 3 : null };
        var study = new PricingCase(network, [.. Enumerable.Range(0, 50).Select(Row)], rules);

        AssertSameOptimum(StudyModels.WithinSpreads(network, study.Drivers, rules), study, Aim.MostRevenue);
    });

    [Theory]
    [InlineData(StudyRules.None, 0)]
    [InlineData(StudyRules.Increase | StudyRules.Decrease | StudyRules.BaseFare, 0)]
    [InlineData(StudyRules.Floor | StudyRules.Cap | StudyRules.Rates, 0)]
    [InlineData(StudyRules.Surcharge | StudyRules.Increase, 0)]
    [InlineData(StudyRules.BaseFare, 0.7)]
    public void Spreads_on_a_step_earn_the_optimum_of_the_integer_programme(StudyRules rules, double trafficShare) =>
        Studies.Small(rules, hasStep: true, hasSpreads: true).Check(8, study =>
        {
            study = study with { Drivers = [.. study.Drivers.Where(row => row.From != row.To)], Rules = study.Rules with { Step = 0.5m } };
            decimal traffic = (decimal)trafficShare * study.Drivers.Sum(row => row.Count);

            AssertSameOptimum(
                StudyModels.OnStep(study.Network, study.Drivers, study.Rules, Studies.HighestPrice, traffic), study, traffic > 0 ? new Aim(traffic) : Aim.MostRevenue);
        });

    private static void AssertSameOptimum(LinearModel model, PricingCase study, Aim aim)
    {
        Outcome peer = Highs.Solve(model, TimeSpan.FromMinutes(1), threads: 1);
        SolverResult Solve() => Solver.Price(study.Network, study.Drivers, study.Rules, Exactly with { Aim = aim });
        if (peer.Values is null)
        {
            Assert.Contains(Assert.Throws<HighwayException>(Solve).Id, (string[])["ImpossibleFareLimits", "TargetOutOfReach"]);
            return;
        }

        SolverResult ours = Solve();
        Assert.True(peer.IsOptimal);
        Assert.Equal(SolutionStatus.Optimal, ours.Status);
        Assert.Equal(peer.Objective, (double)ours.Value, 1e-7 * (1 + peer.Objective));
    }
}

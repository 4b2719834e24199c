using System.Diagnostics;
using HighwayPricing.Branching;
using HighwayPricing.Core.Tests.Support;
using HighwayPricing.Curves;
using HighwayPricing.Model;
using HighwayPricing.Running;
using HighwayPricing.Solving;

namespace HighwayPricing.Core.Tests.Safeguards;

/// <summary>What happens to a bound that lies below a tariff in hand.</summary>
public sealed class FalseBoundTests
{
    // The peaks add up to 15, and a toll of 5 earns 10.
    private static readonly PricingCase Road = new(Samples.Line(3), [new(0, 1, 9, 1), new(0, 2, 5, 1), new(1, 2, 1, 1)], new TollRules(1));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void It_is_dropped_with_a_warning_and_the_other_bounds_stand(bool isTariffFirst)
    {
        List<string> warnings = [];
        EncodedProblem encoded = Road.Encode();
        var incumbent = new Incumbent(encoded, new SolverOptions { OnFalseBound = warnings.Add }, encoded.Problem.Evaluate([isTariffFirst ? 5 : 0, 0]));
        incumbent.Prove("sound bound", 12);
        incumbent.Prove("faulty bound", 9);
        incumbent.Offer(encoded.Problem.Evaluate([5, 0]));
        incumbent.Prove("faulty bound", 11);

        Assert.Equal(12, incumbent.Bound);
        Assert.Contains("faulty bound", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Where_nobody_listens_it_fails_the_run()
    {
        EncodedProblem encoded = Road.Encode();
        var incumbent = new Incumbent(encoded, new SolverOptions(), encoded.Problem.Evaluate([5, 0]));
        Assert.Throws<UnreachableException>(() => incumbent.Prove("faulty bound", 9));
    }

    [Fact]
    public void A_bound_that_assumed_a_cutoff_proves_only_that_cutoff()
    {
        EncodedProblem encoded = Road.Encode();
        var incumbent = new Incumbent(encoded, new SolverOptions(), encoded.Problem.Evaluate([5, 0]));
        incumbent.ProveAbove(11, "branching", -1);
        Assert.Equal(11, incumbent.Bound);
    }

    [Fact]
    public void One_that_only_the_decimals_refute_gives_way_to_all_that_the_drivers_could_pay()
    {
        List<string> warnings = [];
        var task = new PricingTask(Road.Network, Road.Drivers, Road.Rules);
        var options = new SolverOptions { OnFalseBound = warnings.Add };
        SolverResult result = task.ResultOf(task.TariffOf([5, 0], 0), Aim.MostRevenue, value: 10, bound: 9, isSolved: true, options, Deadline.Never);
        Assert.Equal((15, SolutionStatus.Feasible, 1), (result.UpperBound, result.Status, warnings.Count));
    }
}

using CsCheck;
using HighwayPricing.Branching;
using HighwayPricing.Core.Tests.Support;
using HighwayPricing.Curves;
using HighwayPricing.Model;
using HighwayPricing.Running;
using HighwayPricing.Search;
using HighwayPricing.Solving;

namespace HighwayPricing.Core.Tests.Branching;

/// <summary>The bounds on ranges of base fares, on their own. In a full run a depth-first search settles such small cases first.</summary>
public sealed class BaseFareBoundTests
{
    private static readonly SolverOptions Exact = new() { Epsilon = 0, ThreadCount = 1 };

    [Theory]
    [InlineData(StudyRules.BaseFare)]
    [InlineData(StudyRules.BaseFare | StudyRules.Floor | StudyRules.Cap)]
    [InlineData(StudyRules.BaseFare | StudyRules.Decrease)]
    public void A_tilted_range_is_never_below_its_optimum(StudyRules rules) => Gen.Select(Studies.Tiny(rules, hasStep: null), Gen.Int.Uniform).Check(60, drawn =>
    {
        (PricingCase study, var random) = (drawn.Item1, new Random(drawn.Item2));
        EncodedProblem encoded = study.Encode();
        Problem whole = encoded.Problem;
        if (!whole.Map.HasBaseFare)
        {
            return;
        }

        SolverResult best = Solver.Price(study.Network, study.Drivers, study.Rules, Exact);
        long baseFare = encoded.ToUnits(best.Tolls, best.BaseFare)[^1];
        var bounds = BoundsOf(encoded);
        RangeGuide guide = bounds.Guide(random.NextInt64(baseFare + 1), random.NextInt64(baseFare, whole.HighestToll[^1] + 1), new long[whole.SegmentCount]);

        // Any multipliers must do.
        double size = (double)whole.SumOfPeaks() / (whole.HighestToll.Max() + 1) / whole.Pairs.Length;
        RangeGuide odd = guide with { Tilt = guide.Tilt with { Multipliers = Array.ConvertAll(guide.Tilt.Multipliers, _ => size * (random.NextDouble() - 0.4)) } };
        Assert.All([guide, odd], each => Assert.True(encoded.ToBound((Int128)Math.Ceiling(bounds.Prove(each, 0, out _))) >= best.Value * 0.999999999999m));
    });

    [Fact]
    public void A_range_is_never_below_its_optimum_by_its_ends() => Gen.Select(Studies.Tiny(StudyRules.BaseFare, hasStep: null, hasSpreads: true), Gen.Bool).Check(100, drawn =>
    {
        PricingCase study = drawn.Item2 ? drawn.Item1 : drawn.Item1 with
        {
            Drivers = [.. drawn.Item1.Drivers.Select(row => row with { Terms = row.Terms! with { Spread = row.Budget } })],
        };
        EncodedProblem encoded = study.Encode();
        Problem whole = encoded.Problem;
        var incumbent = new Incumbent(encoded, Exact, FirstGuess.For(whole, Deadline.Never));
        SolverResult best = Solver.Price(study.Network, study.Drivers, study.Rules, Exact);
        if (whole.Map.HasBaseFare && EndsBound.For(BoundsOf(encoded), incumbent) is EndsBound ends)
        {
            // An aim that is just out of reach makes it prove as much as it can of both ends.
            double least = (double)whole.SumOfPeaks(), bound = ends.Prove(0, whole.HighestToll[^1], 20 * least, incumbent.Best.Tolls);
            Assert.True(double.IsInfinity(bound) || encoded.ToBound((Int128)Math.Ceiling(bound)) >= best.Value);
        }
    });

    /// <summary>With no toll allowed, 100 - 10 * fare travel: both ends of the range earn 0, and its middle 250.</summary>
    [Fact]
    public void The_ends_allow_for_the_bend_between_them()
    {
        (EndsBound? ends, EncodedProblem encoded) = EndsOf(new Driver(0, 1, 5, 100, DriverTerms.Of(spread: 5)));

        double bound = ends!.Prove(0, encoded.Problem.HighestToll[^1], 2 * (double)encoded.Problem.SumOfPeaks(), [0, 0]);

        Assert.InRange(encoded.ToBound((Int128)bound), 250, 260);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0)]
    public void The_ends_say_nothing_of_a_curve_with_a_kink_or_a_jump(int spread) =>
        Assert.Null(EndsOf(new Driver(0, 1, 5, 100, DriverTerms.Of(spread)), new Driver(0, 1, 5, 1, DriverTerms.Of(spread: 5))).Ends);

    [Fact]
    public void The_ends_say_nothing_where_a_limit_may_rule_one_of_them_out() =>
        Assert.Null(EndsOf(new Driver(0, 1, 5, 100, DriverTerms.Of(spread: 5, referenceFare: 2))).Ends);

    /// <summary>100 - 10 * fare travel, so base fares up to 4 earn 240 at most, and at that top each pair would gladly pay for more.</summary>
    [Fact]
    public void What_the_pairs_pay_for_their_base_fares_is_refunded()
    {
        EncodedProblem encoded = EndsOf(new Driver(0, 1, 5, 100, DriverTerms.Of(spread: 5))).Encoded;
        var bounds = BoundsOf(encoded);

        double bound = bounds.Prove(bounds.Guide(0, 400, [0, 0]), 0, out _);

        Assert.InRange(encoded.ToBound((Int128)bound), 240, 241);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void On_a_road_too_large_for_the_opening_turns_no_fixed_base_fare_beats_the_bound(bool isSmooth)
    {
        PricingCase road = Cases.Road(22, 400);
        Driver[] drivers = [.. road.Drivers.Select(row => row with { Terms = DriverTerms.Of(isSmooth ? row.Budget : 0) })];
        SolverOptions options = Exact with { Epsilon = isSmooth ? 0.002 : 0.04 };

        SolverResult chosen = Solver.Price(road.Network, drivers, road.Rules with { MaximumBaseFare = 8 }, options);

        Assert.Equal(SolutionStatus.WithinEpsilon, chosen.Status);
        Assert.All((decimal[])[0, 3, 6], baseFare => Assert.InRange(
            Solver.Price(road.Network, drivers, road.Rules with { BaseFare = baseFare }, Exact with { Epsilon = 0.9 }).Value, 0, chosen.UpperBound));
    }

    private static RangeBound BoundsOf(EncodedProblem encoded) =>
        new(new Incumbent(encoded, Exact, FirstGuess.For(encoded.Problem, Deadline.Never)), Workspace.Unhurried);

    private static (EndsBound? Ends, EncodedProblem Encoded) EndsOf(params Driver[] drivers)
    {
        var rules = new TollRules(0.01m, MaximumToll: 0) { MaximumBaseFare = 10, MaximumDecrease = drivers[0].ReferenceFare is null ? null : 0.5m };
        EncodedProblem encoded = new PricingCase(RoadNetwork.Line(["A", "B"]), drivers, rules).Encode();
        var incumbent = new Incumbent(encoded, Exact, encoded.Problem.Evaluate([0, 0]));
        return (EndsBound.For(BoundsOf(encoded), incumbent), encoded);
    }
}

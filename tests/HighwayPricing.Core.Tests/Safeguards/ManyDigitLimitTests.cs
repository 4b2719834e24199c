using HighwayPricing.Bounds.Exact;
using HighwayPricing.Core.Tests.Support;
using HighwayPricing.Model;
using HighwayPricing.Running;
using HighwayPricing.Solving;

namespace HighwayPricing.Core.Tests.Safeguards;

/// <summary>MaxFS rows whose limits have more digits than the solver's units.</summary>
public sealed class ManyDigitLimitTests
{
    private static readonly SolverOptions Exact = new() { Epsilon = 0, ThreadCount = 1, TimeLimit = TimeSpan.FromSeconds(20) };
    private static readonly RoadNetwork Line = Samples.Line(3);
    private static readonly RoadNetwork Star = new(["Hub", "A", "B", "C"], [new(0, 1), new(0, 2), new(0, 3)]);

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void An_equality_at_ten_thirds_holds_beside_one_at_twenty(bool isDecimal, bool comesSecond)
    {
        decimal third = isDecimal ? 10m / 3 : (decimal)(10.0 / 3);

        SolverResult result = AssertSatisfies(2, new(Line, [Equality(0, 1, comesSecond ? 20 : third), Equality(1, 2, comesSecond ? third : 20)]));

        Assert.Contains(third, result.Tolls);
    }

    [Fact]
    public void Rows_that_conflict_in_their_last_digit_give_way_to_a_lighter_set_that_holds() => AssertSatisfies(2.5m, new(Line, [
        Equality(0, 1, 3.33333333333333m), Equality(1, 2, 33.3333333333333m), Equality(0, 2, 36.6666666666667m),
        Equality(0, 1, 5) with { Weight = 1.25m }, Equality(1, 2, 7) with { Weight = 1.25m }]));

    [Fact]
    public void Three_leaves_get_half_of_a_fifteenth_digit() =>
        AssertSatisfies(3, new(Star, [Equality(1, 2, 3.33333333333333m), Equality(2, 3, 3.33333333333333m), Equality(1, 3, 3.33333333333333m)]));

    [Fact]
    public void A_huge_limit_does_not_blur_small_ones() =>
        AssertSatisfies(3, new(Line, [Equality(0, 1, 1e15m), Equality(1, 2, 0.55m), Equality(1, 2, 0.56m) with { Weight = 2 }]));

    [Fact]
    public void A_sum_that_only_rounding_brings_onto_its_limit_counts_and_is_not_ruled_out()
    {
        Constraint[] rows = [Equality(0, 1, 1m / 3), Equality(1, 2, 1000), Equality(0, 2, 1000 + (1m / 3))];
        var fitter = new RowFitter(Line, rows, [0, 0]);

        fitter.Run(Deadline.Never);

        Assert.False(fitter.Conflict!.IsProved);
        AssertSatisfies(3, new(Line, rows));
    }

    [Theory]
    [InlineData(15)]
    [InlineData(22)]
    public void Thirds_and_sevenths_give_the_optimum_of_brute_force(int digits) => Cases.Networks(3, 5).WithDice().Check(60, drawn =>
    {
        (RoadNetwork network, Random random) = drawn;
        int parts = random.Next(2) == 0 ? 3 : 7;
        var near = new Tariff(network, [.. network.Segments.Select(_ => (decimal)random.Next(40))]);
        Constraint Row(int _)
        {
            (int from, int to) = (random.Next(near.Tolls.Count + 1), random.Next(near.Tolls.Count + 1));
            decimal sum = (near.Fare(from, to) + (random.Next(4) == 0 ? 1 : 0)) / parts;
            sum = Math.Round(sum, digits - (sum < 10 ? 1 : 2));
            return new Constraint(from, to, random.Next(6) == 0 ? null : sum, random.Next(6) == 0 ? null : sum, random.Next(1, 4));
        }

        var instance = new FeasibilityCase(network, [.. Enumerable.Range(0, random.Next(2, 8)).Select(Row)]);

        AssertSatisfies(BruteForce.Optimum(instance), instance);
    });

    [Fact]
    public void Equalities_of_twenty_eight_digits_that_some_values_meet_all_hold() => Cases.Networks(3, 14).WithDice().Check(25, drawn =>
    {
        (RoadNetwork network, Random random) = drawn;
        decimal[] hidden = [.. network.Segments.Select(_ => Math.Round(random.Next(3) * random.Next(300) / 7m, 25))];
        Constraint Row(int from, int to) => Equality(from, to, BruteForce.Path(network, from, to).Sum(segment => hidden[segment]));

        AssertSatisfies(20, new(network, [.. Enumerable.Range(0, 20).Select(_ => Row(random.Next(hidden.Length + 1), random.Next(hidden.Length + 1)))]));
    });

    [Fact]
    public void The_bound_beside_the_papers_scheme_counts_an_equality_between_two_units() =>
        Assert.Equal(2, Solver.BoundWeight(Line, [Equality(0, 1, 10m / 3), Equality(1, 2, 20)], Exact));

    private static Constraint Equality(int from, int to, decimal sum) => new(from, to, sum, sum, 1);

    private static SolverResult AssertSatisfies(decimal optimum, FeasibilityCase instance)
    {
        SolverResult result = Solver.Satisfy(instance.Network, instance.Constraints, Exact);

        Assert.Equal((optimum, optimum, optimum), (BruteForce.Weight(instance, result.Tolls), result.Value, result.UpperBound));
        Assert.All(result.Tolls, value => Assert.True(value >= 0));
        return result;
    }
}

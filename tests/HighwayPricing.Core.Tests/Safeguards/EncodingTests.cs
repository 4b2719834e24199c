using HighwayPricing.Bounds;
using HighwayPricing.Core.Tests.Support;
using HighwayPricing.Curves;
using HighwayPricing.Model;
using HighwayPricing.Running;
using HighwayPricing.Solving;

namespace HighwayPricing.Core.Tests.Safeguards;

/// <summary>Every bound rests on this: an allowed tariff, rounded down to units, is in the problem and loses no more than the allowance.</summary>
public sealed class EncodingTests
{
    private const decimal Third = 10m / 3;

    private static readonly SolverOptions Exact = new() { Epsilon = 0, ThreadCount = 1 };

    [Theory]
    [InlineData(true, true)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void Any_allowed_tariff_of_a_study_is_covered(bool hasStep, bool hasSpreads) => Studies.Tiny(null, hasStep, hasSpreads).WithDice().Check(250, drawn =>
    {
        (PricingCase study, Random random) = drawn;
        decimal Any(decimal lowest, decimal? highest) =>
            Math.Min(highest ?? 99, lowest + (study.Rules.Step is decimal step ? random.Next(1 << random.Next(4)) * step : random.Next(8 << random.Next(4)) / 7m));

        // On a line with exact budgets the unit is their common divisor, which covers some optimum and not every tariff.
        if (study.TryEncode() is not EncodedProblem encoded || !(encoded.TollUnit == study.Rules.Step || encoded.Problem.HasFineUnit))
        {
            return;
        }

        for (int trial = 0; trial < 20; trial++)
        {
            decimal[] tolls = [.. study.Network.Segments.Select((_, segment) => study.Rules.RangeOf(study.Network, segment)).Select(range => Any(range.Lowest, range.Highest))];
            var tariff = new Tariff(study.Network, tolls, Any(study.Rules.BaseFareRange().Lowest, study.Rules.BaseFareRange().Highest), study.Rules);
            if (study.Rules.FindBreach(tariff, study.Drivers) is null)
            {
                AssertCovers(encoded, study.Drivers, tariff);
            }
        }
    });

    [Fact]
    public void Tolls_finer_than_the_unit_are_allowed_for() => AssertCovers([new(0, 1, Third, 1), new(1, 2, Third, 1)], TollRules.None, [Third, Third]);

    [Fact]
    public void A_lower_limit_that_falls_between_two_units_keeps_the_drivers_who_can_just_pay_it() =>
        AssertCovers([new(0, 2, Third, 100, DriverTerms.Of(referenceFare: Third))], new TollRules { MaximumDecrease = 0 }, [Third / 3, Third - (Third / 3)]);

    [Fact]
    public void Counts_with_more_digits_than_their_total_leaves_room_for_are_rounded_up()
    {
        AssertCovers([new(0, 1, 0, 1e12m), new(0, 1, 9, 1m / 3)], new TollRules(1), [9]);
        AssertCovers([new(0, 1, 0, 1e12m), new(0, 1, 9, 1, DriverTerms.Of(multiplier: 1.000003m))], new TollRules(1), [8]);
    }

    [Theory]
    [InlineData(-2)]
    [InlineData(2)]
    public void Bands_that_nearly_lie_on_one_line_are_joined_and_the_difference_is_allowed_for(int offset)
    {
        Driver[] bands = [Band(2, 2, 100), Band(6, 2, 100 + (offset * 1e-10m))];
        var rules = new TollRules(0.25m);

        Assert.Equal(1, new PricingCase(Samples.Line(2), bands, rules).Encode().Problem.FirstPiece[1]);
        Assert.All(Enumerable.Range(0, 32), steps => AssertCovers(bands, rules, [steps * 0.25m]));
    }

    [Theory]
    [InlineData(100)]
    [InlineData(7_000_000_001)]
    public void A_very_steep_row_leaves_the_curve_of_a_gentle_one_as_it_was(long count) => Assert.All(Enumerable.Range(1, 20), digits =>
    {
        // The limit on falls leaves only the prices beyond the steep row.
        Driver[] rows = [Band(5, 5, 1), Band(2 + (digits / 64m), digits * 3e-11m, count)];
        var rules = new TollRules(1e-12m) { MaximumDecrease = 0.5m };

        Assert.InRange(AssertCovers(rows, rules, [5]), 2.5m, 2.500001m);
    });

    [Fact]
    public void A_limit_below_the_finest_tick_does_not_pin_its_segment() => AssertCovers(
        [new(0, 1, 1, 1e12m, DriverTerms.Of(referenceFare: 5e-17m)), new(1, 2, 5, 1, DriverTerms.Of(referenceFare: 5))], new TollRules { MaximumIncrease = 0 }, [5e-17m, 5]);

    [Fact]
    public void A_trip_that_must_stay_free_pins_its_segments_so_that_the_bound_is_zero()
    {
        Driver[] rows = [Band(5, 5, 100), new(0, 2, 1, 1, DriverTerms.Of(referenceFare: 0))];

        Assert.Equal(0, Solver.Price(Samples.Line(3), rows, new TollRules { MaximumIncrease = 0.1m }, Exact).UpperBound);
    }

    [Fact]
    public void A_budget_a_last_digit_short_of_three_fares_does_not_pay_them()
    {
        SolverResult result = Solver.Price(Samples.Line(2), [new(0, 1, 3 - 1e-28m, 1, DriverTerms.Of(multiplier: 3))], new TollRules(0.5m), Exact);

        Assert.Equal((1.5m, 1.5m), (result.Value, result.UpperBound));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-6)]
    [InlineData(0.05)]
    public void A_bound_at_the_cutoff_proves_epsilon_in_decimals_too(double epsilon)
    {
        var study = new PricingCase(Samples.Line(2), [Band(2, 2, 100), Band(6, 2, 100 + 2e-10m)], TollRules.None);
        EncodedProblem encoded = study.Encode();
        Int128 best = encoded.Problem.Evaluate(encoded.ToUnits([4.5m])).Value, cutoff = new Goal(encoded.Problem, best, epsilon).Cutoff;

        // No smooth bound comes nearer than its own rounding errors, so the cutoff must leave those room.
        Assert.True((double)(cutoff - best) > 1e-11 * (double)best);
        Assert.True(SolverResult.Proves(
            new Tariff(study.Network, [4.5m]).Earn(study.Drivers).Revenue, encoded.ToBound(cutoff), Math.Max(epsilon, Tolerances.Optimality)));
    }

    [Fact]
    public void A_bound_that_some_tariff_reaches_is_never_taken_for_a_proof_of_no_revenue() => Studies.Tiny().Check(150, study =>
    {
        Assert.All(study.Drivers, row =>
        {
            PricingCase alone = study with { Network = Samples.Line(2), Drivers = [row with { From = 0, To = 1 }] };
            decimal least = new StudyOracle(alone).Outcomes().Select(outcome => outcome.Revenue).Where(revenue => revenue > 0).DefaultIfEmpty().Min();
            var found = new SolverResult([0], 0, least, SolutionStatus.TimeLimit);

            Assert.Equal(found, new PricingTask(alone.Network, alone.Drivers, alone.Rules).OrProvedZero(found));
        });
    });

    [Fact]
    public void Only_a_bound_below_one_step_times_the_multiplier_proves_no_revenue()
    {
        var task = new PricingTask(Samples.Line(2), [new(0, 1, 1, 1, DriverTerms.Of(multiplier: 0.001m))], new TollRules(0.001m));
        SolverResult Judge(decimal bound) => task.OrProvedZero(new SolverResult([0], 0, bound, SolutionStatus.TimeLimit));

        Assert.Equal((1e-6m, 0), (Judge(1e-6m).UpperBound, Judge(1e-14m).UpperBound));
    }

    private static Driver Band(decimal middle, decimal spread, decimal count) => new(0, 1, middle, count, DriverTerms.Of(spread, referenceFare: 8));

    private static decimal AssertCovers(Driver[] drivers, TollRules rules, decimal[] tolls)
    {
        var study = new PricingCase(Samples.Line(tolls.Length + 1), drivers, rules);
        return AssertCovers(study.TryEncode()!, drivers, new Tariff(study.Network, tolls, 0, rules));
    }

    /// <summary>Returns the most revenue that the encoding credits the tariff with.</summary>
    private static decimal AssertCovers(EncodedProblem encoded, Driver[] drivers, Tariff tariff)
    {
        // To all the digits of a decimal, where the product rounds a count to fewer.
        decimal Travelling(Driver row) => row.Spread == 0 ? row.TrafficAt(tariff.FareOf(row))
            : row.Count * Math.Clamp((row.Budget + row.Spread - tariff.FareOf(row)) / (2 * row.Spread), 0, 1);
        long[] prices = encoded.Problem.Map.PricesAt(encoded.ToUnits(tariff.Tolls, tariff.BaseFare));
        var region = new Region(encoded.Problem);

        Assert.All(prices.Index(), price => Assert.InRange(price.Item, region.Domains[price.Index].Low, region.Domains[price.Index].High));
        AssertWorth(encoded.Traffic!, prices, drivers.Sum(Travelling));
        return AssertWorth(encoded, prices, drivers.Sum(row => Travelling(row) * tariff.FareOf(row)));
    }

    private static decimal AssertWorth(EncodedProblem encoded, long[] prices, decimal truth)
    {
        Problem problem = encoded.Problem;
        Int128 value = prices.Index().Aggregate(Int128.Zero, (sum, price) => sum + (problem.IsSmooth
            ? (Int128)Math.Ceiling(problem.ValueAt(price.Index, price.Item))
            : problem.ExactValue(problem.PieceAt(price.Index, price.Item), price.Item)));

        // A smooth bound is rounded up to fewer digits, which would hide a missing allowance.
        decimal bound = (encoded with { Problem = problem with { IsSmooth = false } }).ToBound(value);
        Assert.InRange(bound, truth - 1e-22m, decimal.MaxValue);
        Assert.InRange((Int128)encoded.LeastValueFor(truth - 1e-22m), Int128.MinValue, value);
        return bound;
    }
}

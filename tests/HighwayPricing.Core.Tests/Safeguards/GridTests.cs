using CsCheck;
using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Triples;
using HighwayPricing.Core.Tests.Support;
using HighwayPricing.Curves;
using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Core.Tests.Safeguards;

/// <summary>The triple bound on spreads, multipliers and rules, and on the tilted curves of a range of base fares.</summary>
public sealed class GridTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Over_all_shifts_of_the_grid_a_table_gives_a_price_at_least_its_value(bool isTilted) =>
        Studies.Small(isTilted ? StudyRules.BaseFare : StudyRules.Cap, hasStep: true).WithDice().Check(150, drawn =>
        {
            (PricingCase study, Random random) = drawn;
            Problem problem = (study with { Rules = study.Rules with { Step = 0.05m, MaximumFare = study.Rules.MaximumFare + 2 } }).Encode().Problem;
            if (isTilted)
            {
                double[] multipliers = [.. Enumerable.Range(problem.SegmentCount, problem.Pairs.Length - problem.SegmentCount)
                    .Select(pair => (random.NextDouble() - 0.5) * problem.Peak(pair) / 20)];
                problem = BaseFareItem.Slice(problem, 0, new BaseFareTilt(random.Next(1, 30), multipliers))!;
            }

            AssertTablesCover(problem, cell: random.Next(1, 13), ceiling: random.Next(200), random);
        });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Any_prices_for_the_limits_leave_a_table_at_least_the_value_of_an_allowed_price(bool isTilted)
    {
        StudyRules rules = StudyRules.Increase | StudyRules.Decrease | (isTilted ? StudyRules.BaseFare : StudyRules.None);
        Studies.Small(rules, hasStep: true, hasSpreads: true).WithDice().Check(150, drawn =>
        {
            (PricingCase study, Random random) = drawn;
            TollRules wide = study.Rules with { Step = 0.05m, MaximumIncrease = random.Next(2) == 0 ? 3 : null, MaximumDecrease = 0.6m };
            Problem? problem = (study with { Rules = wide }).TryEncode()?.Problem;
            double[] Multipliers(int count) => [.. Enumerable.Range(0, count).Select(_ => (random.NextDouble() - 0.5) * (double)problem!.SumOfPeaks() / 100)];
            if (isTilted && problem is not null)
            {
                problem = BaseFareItem.Slice(problem, 0, new BaseFareTilt(random.Next(1, 30), Multipliers(problem.Pairs.Length - problem.SegmentCount)));
            }

            if (problem is not null && !new Region(problem).IsEmpty)
            {
                problem = problem with { LimitPrices = new LimitPrices(Multipliers(problem.Pairs.Length)) };
                AssertTablesCover(problem, cell: random.Next(2, 13), ceiling: random.Next(200), random);
            }
        });
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_bound_of_a_study_is_never_below_the_optimum_on_any_grid(bool hasStep) => Studies.Tiny(hasStep: hasStep).WithDice().Check(120, drawn =>
    {
        PricingCase study = drawn.Case with { Rules = drawn.Case.Rules with { MaximumBaseFare = null } };
        if (study.BestRevenue() is not decimal optimum)
        {
            return;
        }

        EncodedProblem encoded = study.Encode();
        Problem problem = encoded.Problem;
        var triples = new TripleSet(problem, Deadline.Never);
        var region = new Region(problem, triples.Map);
        using var descent = new Descent(new Relaxation(problem, triples), region, Workers.Single, Deadline.Never);
        long widest = region.Domains.Max(domain => domain.High) + 1;
        for (long cell = widest; cell > widest / 100; cell = cell * 2 / 3)
        {
            descent.Regrid(new Grid(problem, triples, region, [.. triples.Map.Pairs.Select(_ => drawn.Random.NextInt64(3 * widest))], cell));
            descent.Stage(3, 1e-3 * ((double)problem.SumOfPeaks() + 1), 1e-6 * ((double)problem.SumOfPeaks() + 1));

            Assert.InRange(encoded.ToBound(new Goal(problem, 0, 0).ToWhole(descent.Bound)), optimum, decimal.MaxValue);
        }
    });

    [Fact]
    public void A_table_is_never_below_a_value_with_more_digits_than_a_double() => Cases.Pricing(2, 2, 3, 50).Check(30, instance =>
    {
        Problem problem = new PricingCase(instance.Network, [.. instance.Drivers.Select((row, index) => row with { Count = 1m / (3 + (4 * index)) })], instance.Rules).Encode().Problem;
        var triples = new TripleSet(problem, Deadline.Never);
        var region = new Region(problem, triples.Map);
        double[] table = new double[problem.HighestToll[0] + 1];

        new Grid(problem, triples, region, problem.HighestToll, cell: 1).Tabulate(0, region.Domains[0], table);

        Assert.All(table.Index(), entry => Assert.True((Int128)entry.Item >= problem.Evaluate([entry.Index]).Value));
    });

    [Fact]
    public void The_refund_covers_what_the_pairs_pay_for_any_common_base_fare() => Gen.Int[1, 30].WithDice().Check(300, drawn =>
    {
        // Whole numbers so large that doubles round their sums.
        long[] multipliers = [.. Enumerable.Range(0, drawn.Case).Select(_ => drawn.Random.NextInt64(-1L << 53, 1L << 53))];
        var tilt = new BaseFareTilt(drawn.Random.Next(1, 1000), Array.ConvertAll(multipliers, multiplier => (double)multiplier));

        Assert.All((long[])[0, tilt.Width], rise => Assert.True(
            multipliers.Aggregate((Int128)tilt.Refund, (sum, multiplier) => sum + ((Int128)Math.Max(0, multiplier) * tilt.Width) - ((Int128)multiplier * rise)) >= 0));
    });

    /// <summary>The argument in <see cref="Grid"/>'s summary, pair by pair.</summary>
    private static void AssertTablesCover(Problem problem, long cell, long ceiling, Random random)
    {
        var triples = new TripleSet(problem, Deadline.Never);
        var region = new Region(problem, triples.Map);
        var grid = new Grid(problem, triples, region, [.. triples.Map.Pairs.Select(_ => ceiling)], cell);
        double[][] tables = [.. problem.Pairs.Select((_, pair) => new double[grid.Axes[pair].Length])];
        for (int pair = 0; pair < tables.Length; pair++)
        {
            grid.Tabulate(pair, region.Domains[pair], tables[pair]);
        }

        for (int trial = 0; trial < 30; trial++)
        {
            long[] tolls = problem.AnyTolls(random), prices = problem.Map.PricesAt(tolls), fromRoot = problem.Map.FromRoot(tolls);
            long[][] shifted = [.. Enumerable.Range(0, (int)cell).Select(shift => Array.ConvertAll(fromRoot, distance => (distance + shift) / cell))];
            long rise = random.NextInt64((problem.Tilt?.Width ?? 0) + 1);
            for (int pair = 0; pair < tables.Length; pair++)
            {
                if (problem.Limits?[pair].Excess(prices[pair] + rise) > 0 || prices[pair] + rise > problem.Pieces[problem.FirstPiece[pair + 1] - 1].End)
                {
                    continue;
                }

                Axis axis = grid.Axes[pair];
                double mean = shifted.Select(cells => problem.Map.PriceOf(pair, cells) - axis.FirstCell)
                    .Average(at => tables[pair][axis.IsOpen ? Math.Min(at, axis.Length - 1) : at]);
                double value = problem.ValueAt(pair, prices[pair] + rise) + (problem.Tilt?.Bonus(pair, rise) ?? 0);

                Assert.True(mean >= value - (1e-13 * Math.Max(value, problem.Peak(pair))), $"Pair {pair} at {prices[pair]} + {rise} on cells of {cell}: {mean} is below {value}");
            }
        }
    }
}

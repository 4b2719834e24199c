using CsCheck;
using HighwayPricing.Core.Tests.Support;
using HighwayPricing.Curves;
using HighwayPricing.Running;
using HighwayPricing.Search;

namespace HighwayPricing.Core.Tests.Search;

public sealed class LandscapeTests
{
    private static readonly Gen<PricingCase> RoadsAndBundles = Gen.OneOf(Cases.Pricing(3, 10, 40, 60), Cases.Pricing(3, 14, 120, 60).WithFurtherLegs());

    [Theory]
    [InlineData(0)]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    public void Every_landscape_weighs_a_move_as_exact_evaluation_does(int width) => RoadsAndBundles.Check(50, instance =>
    {
        Problem problem = (instance with { Rules = new(Step: 1, BaseFare: 2) { MaximumBaseFare = instance.Rules.Step * 30 } }).Encode().Problem;
        var index = PairIndex.For(problem);
        Landscape landscape = width == 0 ? new SparseLandscape(problem, index, 1, new Wall(problem)) : DenseLandscape.Create(problem, index, new CurveTables(problem, 1), width);
        var random = new RandomSource(1, 1);
        var move = index.NewMove();
        long[] tolls = [.. problem.HighestToll.Select(highest => (long)random.Below((int)(highest / 3) + 1))];
        landscape.Load(tolls);
        for (int draw = 0; draw < 30; draw++)
        {
            move.Draw(random);
            move.FindPairs();
            for (int amount = -15; amount <= 15; amount += 3)
            {
                long[] moved = [.. tolls.Select((toll, segment) =>
                    toll + (segment == move.Segments[0] ? amount : move.Segments.AsSpan(1, move.SegmentCount - 1).Contains(segment) ? -amount : 0))];
                if (moved.Zip(problem.HighestToll).All(toll => toll.First >= 0 && toll.First <= toll.Second))
                {
                    Assert.Equal((double)(problem.Evaluate(moved).Value - problem.Evaluate(tolls).Value), move.Runs.Sum(runs => Gain(landscape, runs, amount)));
                }
            }
        }
    });

    [Fact]
    public void Polishing_lifts_tolls_onto_the_budgets_of_those_who_pay()
    {
        Problem problem = new PricingCase(Cases.Road(3, 0).Network, [new(0, 1, 101, 2), new(0, 2, 307, 1), new(1, 2, 5, 1)], new()).Encode().Problem;

        Assert.Equal([101, 206], Polisher.Polish(problem, problem.Evaluate([90, 100]), 1_000_000, Deadline.Never).Tolls);
    }

    private static double Gain(Landscape landscape, PairRuns runs, int amount)
    {
        float[] worth = new float[Landscape.Breadth];
        landscape.Weigh(runs, -16, Math.Abs(runs.Factor), worth);
        return worth[16 + (Math.Sign(runs.Factor) * amount)] - worth[16];
    }
}

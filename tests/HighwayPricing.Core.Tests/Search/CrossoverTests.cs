using HighwayPricing.Core.Tests.Support;
using HighwayPricing.Curves;
using HighwayPricing.Model;
using HighwayPricing.Running;
using HighwayPricing.Search;

namespace HighwayPricing.Core.Tests.Search;

public sealed class CrossoverTests
{
    [Fact]
    public void Two_tariffs_that_are_each_right_on_one_half_make_the_best()
    {
        // Only changing two tolls together gains anything, since each trip of two segments is priced at its budget.
        PricingCase road = Cases.Road(61, 0) with
        {
            Drivers = [.. Enumerable.Range(0, 30).SelectMany(trip => (Driver[])[new(2 * trip, (2 * trip) + 2, 10, 5), new(2 * trip, (2 * trip) + 1, 7, 1)])],
        };
        Problem problem = road.Encode().Problem;
        long[] best = [.. Enumerable.Range(0, 60).Select(segment => segment % 2 == 0 ? 7L : 3L)], even = [.. best.Select(_ => 5L)];

        Candidate grafted = Crossover.For(problem, PairIndex.For(problem))!.Cross(problem.Evaluate([.. best[..30], .. even[30..]]), [.. even[..30], .. best[30..]], Deadline.Never);

        Assert.Equal(best, grafted.Tolls);
    }

    [Fact]
    public void After_grafting_no_single_toll_of_the_other_tariff_gains() => Cases.ShortTrips(70, 90, 3).Check(20, instance =>
    {
        Problem problem = (instance with { Rules = new(Step: 1) }).Encode().Problem;
        var random = new Random(instance.Drivers.Length);
        long[] Draw() => [.. problem.HighestToll.Select(highest => random.NextInt64((highest / 2) + 1))];
        long[] donor = Draw();
        Crossover crossover = Crossover.For(problem, PairIndex.For(problem))!;

        Candidate grafted = problem.Evaluate(Draw());
        for (Candidate? before = null; grafted != before;)
        {
            grafted = crossover.Cross(before = grafted, donor, Deadline.Never);
        }

        Assert.All(donor.Index(), toll =>
            Assert.True(problem.Evaluate([.. grafted.Tolls[..toll.Index], toll.Item, .. grafted.Tolls[(toll.Index + 1)..]]).Value <= grafted.Value));
    });

    [Fact]
    public void Long_trips_are_not_grafted()
    {
        Problem problem = Cases.Road(40, 500).Encode().Problem;

        Assert.Null(Crossover.For(problem, PairIndex.For(problem)));
    }
}

using HighwayPricing.Model;
using HighwayPricing.Planning;

namespace HighwayPricing.Formats.Tests.Report;

public class ComparisonTests
{
    private static readonly RoadNetwork Road = new(["A", "B", "C", "D"], [new(0, 1), new(1, 2), new(1, 3)]);

    /// <summary>Fares and the ends of spreads are whole numbers, so one person in the middle of each unit of a spread stands for it exactly.</summary>
    [Fact]
    public void Every_count_is_that_of_the_people_one_by_one()
    {
        var random = new Random(1);
        for (int round = 0; round < 200; round++)
        {
            Driver[] rows = [.. Enumerable.Range(0, 8).Select(_ => 1 << random.Next(3)).Select(spread => new Driver(
                random.Next(4), random.Next(4), random.Next(4, 14), 2 * spread, DriverTerms.Of(spread, random.Next(4), random.Next(1, 3))))];
            Tariff Any() => new(Road, [random.Next(5), random.Next(5), random.Next(5)], random.Next(2), new TollRules { MaximumFare = random.Next(3, 9), Surcharge = random.Next(2) == 0 });
            (Tariff old, Tariff now) = (Any(), Any());
            (decimal Old, decimal New, bool Went, bool Goes)[] people =
            [
                .. from row in rows
                   from unit in Enumerable.Range(0, (int)row.Count)
                   let budget = row.Budget - row.Spread + unit + 0.5m
                   select (old.FareOf(row), now.FareOf(row), old.FareOf(row) <= budget, now.FareOf(row) <= budget),
            ];
            int Staying(int sign) => people.Count(person => person is { Went: true, Goes: true } && Math.Sign(person.New - person.Old) == sign);
            int Those(bool went, bool goes) => people.Count(person => person.Went == went && person.Goes == goes);

            var change = new HighwayComparison(new HighwayInstance(null, Road, rows, null, TollRules.None), Fares.Of(old), Fares.Of(now));

            Assert.Equal<decimal>(
                [Staying(1), Staying(0), Staying(-1), Those(true, false), Those(false, true), Those(false, false)],
                [change.PayMore, change.PaySame, change.PayLess, change.Leave, change.Join, change.StayAway]);
            Assert.Equal(people.Where(person => person.Goes).Sum(person => person.New), change.Trips.Sum(trip => trip.DifferenceRevenue));
            Assert.Equal(change.ReferenceRevenue, change.Trips.Sum(trip => trip.ReferenceRevenue));
        }
    }

    [Fact]
    public void The_largest_changes_join_both_directions_and_put_a_free_trip_first()
    {
        Driver[] rows = [new(0, 1, 9, 10), new(1, 0, 9, 5), new(1, 2, 9, 7), new(1, 3, 9, 3), new(0, 2, 9, 1)];

        var change = new HighwayComparison(new HighwayInstance(null, Road, rows, null, TollRules.None), Fares.Of(new Tariff(Road, [2, 0, 4])), Fares.Of(new Tariff(Road, [3, 1, 3])));

        Assert.Equal([("B", "C", null, 7), ("A", "C", 100, 1), ("A", "B", 50, 15)], change.LargestRises.Select(trip => (trip.From, trip.To, trip.FareChangePercent, trip.ReferenceTraffic)));
        Assert.Equal(-25, change.LargestFalls.Single().FareChangePercent);
        Assert.Equal(5, change.Trips.Count);
    }

    [Fact]
    public void A_uniform_change_follows_the_demand_line()
    {
        HighwayInstance instance = Study.Instance();
        var uniform = new UniformChange(instance.Rows, Fares.Today(instance.Rows)!);

        Assert.Equal(4_180, uniform.At(1.1).Revenue, 6);
        Assert.Equal(0.8, uniform.FactorKeeping(1_650), 6);
    }
}

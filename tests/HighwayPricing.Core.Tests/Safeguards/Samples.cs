using CsCheck;
using HighwayPricing.Bounds;
using HighwayPricing.Bounds.Triples;
using HighwayPricing.Core.Tests.Support;
using HighwayPricing.Curves;
using HighwayPricing.Model;

namespace HighwayPricing.Core.Tests.Safeguards;

/// <summary>
/// What the tests of single safeguards share. A whole solve hides a weak safeguard behind the slack of the others, so these
/// tests check each step of a proof on its own, at tariffs where it has nothing to spare.
/// </summary>
internal static class Samples
{
    public static Gen<(T Case, Random Random)> WithDice<T>(this Gen<T> cases) => Gen.Select(cases, Gen.Int.Uniform, (drawn, seed) => (drawn, new Random(seed)));

    /// <summary>Null where the rules are refused, which <see cref="StudyTests"/> checks.</summary>
    public static EncodedProblem? TryEncode(this PricingCase study)
    {
        try
        {
            return PricingEncoder.Encode(study.Network, study.Drivers, study.Rules, withTraffic: true);
        }
        catch (HighwayException error) when (error.Id == "ImpossibleFareLimits")
        {
            return null;
        }
    }

    /// <summary>The most that a tariff of the oracle's earns; null if none is allowed.</summary>
    public static decimal? BestRevenue(this PricingCase study) => new StudyOracle(study).Outcomes().Max(outcome => (decimal?)outcome.Revenue) - StudyOracle.LastDigits;

    public static long[] AnyTolls(this Problem problem, Random random) =>
        Array.ConvertAll(problem.HighestToll, highest => random.NextInt64((highest >> random.Next(3)) + 1));

    /// <summary>The region in which the chosen pairs have the prices of one tariff.</summary>
    public static Region FixedAt(this Problem problem, long[] tolls, Func<int, bool> isFixed)
    {
        var region = new Region(problem);
        foreach ((int pair, long price) in problem.Map.PricesAt(tolls).Index().Where(price => isFixed(price.Index)))
        {
            region.Narrow(pair, price, price);
        }

        return region;
    }

    public static void AssertTasksOfABatchShareNoPair(TripleSet triples)
    {
        for (int batch = 0; batch + 1 < triples.FirstTask.Length; batch++)
        {
            int[] pairs = [.. Enumerable.Range(triples.FirstTask[batch], triples.FirstTask[batch + 1] - triples.FirstTask[batch]).SelectMany(task =>
                triples.Triples[triples.FirstTriple[task]..triples.FirstTriple[task + 1]]
                    .SelectMany(triple => new[] { triple.First, triple.Second, triple.Whole }).Distinct())];

            Assert.Equal(pairs.Length, pairs.Distinct().Count());
        }
    }

    public static RoadNetwork Line(int stations) => RoadNetwork.Line([.. Enumerable.Range(0, stations).Select(station => $"S{station}")]);
}

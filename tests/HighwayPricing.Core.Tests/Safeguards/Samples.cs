using CsCheck;
using HighwayPricing.Bounds;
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

    public static long[] PricesAt(this Problem problem, long[] tolls)
    {
        long[] fromRoot = Problem.FromRoot(problem.Tree, tolls);
        return Array.ConvertAll(problem.Pairs, pair => Problem.PriceOf(pair, fromRoot));
    }

    /// <summary>The region in which the chosen pairs have the prices of one tariff.</summary>
    public static Region FixedAt(this Problem problem, long[] tolls, Func<int, bool> isFixed)
    {
        var region = new Region(problem, problem.Pairs);
        foreach ((int pair, long price) in problem.PricesAt(tolls).Index().Where(price => isFixed(price.Index)))
        {
            region.Narrow(pair, price, price);
        }

        return region;
    }

    public static RoadNetwork Line(int stations) => RoadNetwork.Line([.. Enumerable.Range(0, stations).Select(station => $"S{station}")]);
}

using HighwayPricing.Core.Tests.Support;
using HighwayPricing.Model;
using HighwayPricing.Peers;
using HighwayPricing.Running;
using HighwayPricing.Solving;
using HighwayPricing.Tests.Dissection;

namespace HighwayPricing.Tests.Peers;

/// <summary>Optima of instances too large for brute force, against a general solver.</summary>
public class PeerTests
{
    private const decimal Tolerance = 0.001m;

    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(1);
    private static readonly SolverOptions Exactly = new() { Epsilon = 0, TimeLimit = Limit };

    private static readonly TollRules[] Rules =
    [
        new(),
        new(Step: 0.25m),
        new(Step: 7),
        new(MinimumToll: 1.5m, MaximumToll: 30, BaseFare: 4.2m),
        new(Step: 2, MinimumToll: 3, MaximumToll: 25, BaseFare: 5.5m),
    ];

    public static IEnumerable<object[]> RoadsAndRules =>
        from isTree in (bool[])[false, true] from rules in Enumerable.Range(0, Rules.Length) select new object[] { isTree, rules };

    [Theory]
    [MemberData(nameof(RoadsAndRules))]
    public void The_best_revenue_is_the_peers(bool isTree, int rules)
    {
        for (int seed = 0; seed < 3; seed++)
        {
            var road = new TinyRoad((10 * rules) + seed, 9 + seed, isTree, rows: 26, largest: 120);
            RoadNetwork network = seed == 2 ? WithOwnLimits(road.Network) : road.Network;

            AssertSameOptimum(
                Peer.HighsBrackets.Price(network, road.Drivers, Rules[rules], Limit, threads: 1), Solver.Price(network, road.Drivers, Rules[rules], Exactly));
        }
    }

    [Fact]
    public void The_best_revenue_from_short_trips_on_a_long_road_is_the_peers() => Cases.ShortTrips(25, 45, 2).Check(12, road => AssertSameOptimum(
        Peer.HighsBrackets.Price(road.Network, road.Drivers, road.Rules, Limit, threads: 1), Solver.Price(road.Network, road.Drivers, road.Rules, Exactly)));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_best_satisfied_weight_is_the_peers(bool isTree)
    {
        for (int seed = 0; seed < 5; seed++)
        {
            var road = new TinyRoad(seed, 10, isTree, rows: 26, largest: 60);

            AssertSameOptimum(Peer.HighsBrackets.Satisfy(road.Network, road.Constraints, Limit, threads: 1), Solver.Satisfy(road.Network, road.Constraints, Exactly));
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_peer_finds_the_brute_force_optimum(bool isTree)
    {
        var road = new TinyRoad(5, 4, isTree, rows: 10, largest: 12);
        var rules = new TollRules(Step: 0.5m, MaximumToll: 6, BaseFare: 1.2m);
        decimal limited = road.Optimum(tariff => new Tariff(road.Network, tariff.Tolls, rules.BaseFare).Earn(road.Drivers).Revenue, step: 0.5m, limit: 6);
        decimal free = road.Optimum(tariff => tariff.Earn(road.Drivers).Revenue, step: 0.5m, limit: 12);
        decimal weight = road.Optimum(tariff => tariff.SatisfiedWeight(road.Constraints), step: 0.5m, limit: 12);

        Assert.All(Peer.All.Where(peer => peer.Takes(road.Network)), peer =>
        {
            Assert.Equal(limited, peer.Price(road.Network, road.Drivers, rules, Limit, threads: 1).Bound);
            Assert.Equal(free, peer.Price(road.Network, road.Drivers, step: null, Limit, threads: 1).Value, 3);
            Assert.Equal(weight, peer.Satisfy(road.Network, road.Constraints, Limit, threads: 1).Value, 3);
        });
    }

    /// <summary>Amounts so large that a peer of whole numbers must limit the total toll.</summary>
    [Fact]
    public void Every_peers_bound_is_true_of_large_amounts()
    {
        var road = new TinyRoad(3, 6, isTree: false, rows: 14, largest: 150);
        decimal revenue = Solver.Price(road.Network, road.Drivers, TollRules.None, Exactly).Value, weight = Solver.Satisfy(road.Network, road.Constraints, Exactly).Value;

        Assert.All(Peer.All, peer =>
        {
            Assert.Equal(revenue, peer.Price(road.Network, road.Drivers, step: null, Limit, threads: 1).Bound!.Value, 3);
            Assert.Equal(weight, peer.Satisfy(road.Network, road.Constraints, Limit, threads: 1).Bound!.Value, 3);
        });
    }

    private static RoadNetwork WithOwnLimits(RoadNetwork network) => new(network.Stations, [.. network.Segments.Select((segment, index) =>
        index % 3 == 0 ? segment with { MinimumToll = index, MaximumToll = index + 8.5m } : segment)]);

    private static void AssertSameOptimum(PeerResult peer, SolverResult ours)
    {
        Assert.True(peer.IsOptimal);
        Assert.Equal(SolutionStatus.Optimal, ours.Status);
        Assert.InRange(ours.Value, peer.Value - Tolerance, peer.Value + Tolerance);
        Assert.InRange(ours.UpperBound, peer.Value - Tolerance, peer.Value + Tolerance);
    }
}

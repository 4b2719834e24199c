using CsCheck;
using HighwayPricing.Bounds.Pooling;
using HighwayPricing.Branching;
using HighwayPricing.Core.Tests.Support;
using HighwayPricing.Curves;
using HighwayPricing.Model;
using HighwayPricing.Running;
using HighwayPricing.Search;
using HighwayPricing.Solving;

namespace HighwayPricing.Core.Tests.Bounds;

public sealed class PooledBoundTests
{
    private static readonly PoolingTuning Tiny = new() { FewestPairs = 0, FirstHubs = 1, MostLoss = 10, CellsInAPrice = 6, FirstTrips = 4, Trips = 4 };

    public static TheoryData<string> Kinds => ["budgets", "fine budgets", "rules", "constraints"];

    /// <summary>This is the whole of the pooling's claim, checked tariff by tariff at the real prices that the hubs get.</summary>
    [Theory]
    [MemberData(nameof(Kinds))]
    public void No_tariff_is_worth_more_than_its_hubs_are(string kind) => Gen.Select(Problems(kind), Gen.Int.Uniform).Check(150, drawn =>
    {
        (Problem road, var random) = (drawn.Item1, new Random(drawn.Item2));
        var hubs = new HubTree(road.Tree, [.. Enumerable.Range(0, road.Tree.Count).Select(node => HubTree.MustBeHub(road.Tree, node) || random.Next(4) > drawn.Item2 % 3)]);
        PooledProblem pooled = PooledProblem.Of(road, hubs, Tolls(), 1 << random.Next(7), long.MaxValue, Deadline.Never)!;
        Assert.All(hubs.Sum(road.HighestToll).Index(), toll => Assert.True(pooled.Problem.HighestToll[toll.Index] * pooled.Cell >= toll.Item));
        for (int tries = 0; tries < 60; tries++)
        {
            Candidate tariff = road.Evaluate(Tolls());
            tariff = tries % 10 == 0 ? Polisher.Polish(road, tariff, 1_000_000, Deadline.Never) : tariff;
            long[] fromRoot = PriceMap.FromRoot(hubs.Tree, hubs.Sum(tariff.Tolls));
            double worth = pooled.Problem.Pairs.Index().Sum(pair =>
            {
                double cells = (double)pair.Item.Along(fromRoot) / pooled.Cell;
                return pooled.Problem.Pieces[pooled.Problem.PieceAt(pair.Index, (long)cells)].ValueAt(cells);
            });

            Assert.True(worth * (1 + 1e-14) >= (double)(tariff.Value + pooled.Lift), $"{worth} - {pooled.Lift} is below {tariff.Value}");
        }

        long[] Tolls()
        {
            double size = Math.Pow(random.NextDouble(), 2);
            return Array.ConvertAll(road.HighestToll, highest => random.Next(3) == 0 ? 0 : random.NextInt64((long)(size * highest) + 1));
        }
    });

    [Fact]
    public void The_pooled_bound_is_never_below_the_optimum() => Cases.Pricing(10, 18, 40, 300).Check(40, instance =>
    {
        EncodedProblem encoded = instance.Encode();
        decimal optimum = Solver.Price(instance.Network, instance.Drivers, instance.Rules, new SolverOptions { Epsilon = 0, ThreadCount = 1 }).Value;

        Assert.True(encoded.ToBound(Prove(encoded, Tiny).Bound) >= optimum);
    });

    [Fact]
    public void A_value_with_more_digits_than_a_double_is_still_covered()
    {
        Problem road = new FeasibilityCase(RoadNetwork.Line(["A", "B"]), [new(0, 1, 0, 5, 90_071_992_547_409.92m), new(0, 1, 0, 5, 0.01m)]).Encode().Problem;

        PooledProblem pooled = PooledProblem.Of(road, new HubTree(road.Tree, [true, true]), [0], 4, 100, Deadline.Never)!;

        Assert.True(pooled.Problem.SumOfPeaks() - pooled.Lift >= (1L << 53) + 1);
    }

    /// <summary>Whole cells would miss the half tolls that three trips round a junction earn most with.</summary>
    [Fact]
    public void On_a_tree_the_pooled_prices_may_lie_between_cells()
    {
        var star = new RoadNetwork(["Hub", "A", "B", "C"], [new(0, 1), new(0, 2), new(0, 3)]);
        Problem road = new PricingCase(star, [new(1, 2, 9, 1), new(2, 3, 9, 1), new(1, 3, 9, 1)], new TollRules(1)).Encode().Problem;

        Assert.True(PooledProblem.Of(road, new HubTree(road.Tree, [true, true, true, true]), [4, 4, 4], 2, 100, Deadline.Never)!.Problem.IsContinuous);
    }

    [Fact]
    public void On_a_long_road_with_many_rows_pooling_proves_far_more_than_the_peaks()
    {
        EncodedProblem encoded = Cases.Road(160, 20_000).Encode();

        Incumbent pooled = Prove(encoded, Tiny with { FirstHubs = 30, Growth = 10, CellsInAPrice = 30, FirstTrips = 12, Trips = 12 });

        Assert.InRange((double)(pooled.Bound - pooled.Best.Value) / (double)(encoded.Problem.SumOfPeaks() - pooled.Best.Value), 0, 0.6);
    }

    private static Gen<Problem> Problems(string kind) => kind switch
    {
        "budgets" => Cases.Pricing(4, 14, 30, 40).Select(instance => instance.Encode().Problem),
        "fine budgets" => Cases.Pricing(4, 14, 30, 999_999_999).Select(instance => instance.Encode().Problem),
        "rules" => Gen.OneOf(StudyRules.None, StudyRules.Floor | StudyRules.Cap, StudyRules.Surcharge, StudyRules.Decrease)
            .SelectMany(rules => Studies.Small(rules)).Select(instance => instance.Encode().Problem),
        _ => Cases.TinyFeasibility.Select(instance => instance.Encode().Problem),
    };

    private static Incumbent Prove(EncodedProblem encoded, PoolingTuning tuning)
    {
        var incumbent = new Incumbent(encoded, new SolverOptions { Epsilon = 0 }, FirstGuess.For(encoded.Problem, Deadline.Never));
        using var prover = new PooledProver(incumbent, Workspace.Unhurried, tuning);
        while (!prover.HasEnded)
        {
            prover.Step();
        }

        return incumbent;
    }
}

using HighwayPricing.Branching;
using HighwayPricing.Core.Tests.Support;
using HighwayPricing.Curves;
using HighwayPricing.Model;
using HighwayPricing.Peers;
using HighwayPricing.Results;
using HighwayPricing.Running;

namespace HighwayPricing.Core.Tests.Branching;

public sealed class ScheduleTests
{
    [Fact]
    public void Work_is_shared_in_proportion_and_ends_at_its_limit()
    {
        Counter one = new(() => 1), other = new(() => 0.25);
        using var schedule = new Schedule([one, other]);
        Assert.False(schedule.Run(Deadline.Never, mostWork: 100_000));
        Assert.InRange(one.Work, 79_000, 81_000);
        Assert.InRange(other.Work, 19_000, 21_000);
    }

    [Fact]
    public void A_subsolver_that_had_nothing_to_do_saves_no_turns_up()
    {
        Counter early = new(() => 1), late = new(() => early.Work < 50_000 ? 0 : 1);
        using var schedule = new Schedule([early, late]);
        schedule.Run(Deadline.Never, mostWork: 70_000);
        Assert.InRange(late.Work, 9_000, 11_000);
    }

    [Fact]
    public void It_ends_once_nobody_has_anything_to_do()
    {
        Counter? only = null;
        only = new Counter(() => only!.Work < 3_000 ? 1 : 0);
        using var schedule = new Schedule([only]);
        Assert.True(schedule.Run(Deadline.Never));
        Assert.Equal(3_000, only.Work);
    }

    /// <summary>Too large for the opening turns, and without the search, so that a run at a larger epsilon could hide the optimum.</summary>
    [Fact]
    public void Deepening_lowers_the_bound_run_by_run_and_ends_at_the_optimum()
    {
        var random = new Random(1);
        var star = new RoadNetwork([.. Enumerable.Range(0, 17).Select(item => $"P{item}")], [.. Enumerable.Range(1, 16).Select(item => new Segment(0, item))]);
        Driver Row(int _)
        {
            Leg[] legs = [.. Enumerable.Range(1, 16).OrderBy(_ => random.Next()).Take(5).Select(item => new Leg(0, item))];
            return new Driver(0, legs[0].To, random.Next(1, 1000), 1).With(legs[1..]);
        }

        var instance = new PricingCase(star, [.. Enumerable.Range(0, 44).Select(Row)], TollRules.None);
        EncodedProblem encoded = instance.Encode();
        var incumbent = new Incumbent(encoded, new SolverOptions { Epsilon = 0 }, encoded.Problem.Evaluate(new long[encoded.Problem.SegmentCount]));
        using var prover = new DepthFirstProver(incumbent, Workspace.Unhurried, () => Searches.DepthFirst(encoded.Problem));
        HashSet<Int128> bounds = [];
        while (prover.Share > 0)
        {
            prover.Step();
            bounds.Add(incumbent.Bound);
        }

        PeerResult peer = Peer.HighsBrackets.Price(instance.Network, instance.Drivers, instance.Rules, TimeSpan.FromMinutes(1), threads: 1);
        Assert.True(bounds.Count > 3 && incumbent.IsOptimal && peer.IsOptimal);
        Assert.Equal((double)peer.Value, (double)encoded.ToBound(incumbent.Bound), 1e-6 * (double)peer.Value);
    }

    private sealed class Counter(Func<double> share) : ISubsolver
    {
        public long Work { get; private set; }

        public double Share => share();

        public void Step(long mostWork = long.MaxValue) => Work += 1_000;

        public void Dispose()
        {
        }
    }
}

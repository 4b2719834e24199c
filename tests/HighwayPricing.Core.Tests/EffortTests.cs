using HighwayPricing.Branching;
using HighwayPricing.Core.Tests.Support;
using HighwayPricing.Curves;
using HighwayPricing.Model;
using HighwayPricing.Running;
using HighwayPricing.Solving;

namespace HighwayPricing.Core.Tests;

/// <summary>How much work and memory a run takes for itself.</summary>
public sealed class EffortTests
{
    private static readonly SolverOptions Usual = new() { ThreadCount = 2 };
    private static readonly PricingCase Road = Cases.Road(18, 300);
    private static readonly Lazy<SolverResult> Optimum = new(() => Price(Road, Usual with { Epsilon = 0 }));

    [Fact]
    public void Without_a_stated_epsilon_a_run_goes_on_to_a_near_optimum_and_with_one_it_stops()
    {
        SolverResult stated = Price(Road, Usual), pressed = Price(Road, Usual with { PressesOn = true });

        Assert.Equal(SolutionStatus.WithinEpsilon, stated.Status);
        Assert.Equal((SolutionStatus.Optimal, Optimum.Value.Value), (pressed.Status, pressed.UpperBound));
    }

    [Fact]
    public void Going_on_ends_by_counted_work_so_it_repeats_at_any_thread_count()
    {
        PricingCase hard = Cases.Road(30, 3000);

        SolverResult alone = Price(hard, Usual with { PressesOn = true, ThreadCount = 1 }), together = Price(hard, Usual with { PressesOn = true });

        Assert.Equal(SolutionStatus.WithinEpsilon, alone.Status);
        Assert.Equal(alone.Tolls, together.Tolls);
        Assert.Equal(alone.UpperBound, together.UpperBound);
        Assert.True(alone.UpperBound < Price(hard, Usual).UpperBound);
    }

    /// <summary>From free tolls and without a search, since a run would find the optimum first and hide what was cut off.</summary>
    [Fact]
    public void Branches_cut_off_before_going_on_are_explored_again() => Cases.Pricing(6, 9, 25, 60).Check(20, instance =>
    {
        EncodedProblem encoded = instance.Encode();
        Problem problem = encoded.Problem;
        var incumbent = new Incumbent(encoded, new SolverOptions { Epsilon = 0.02, PressesOn = true }, problem.Evaluate(new long[problem.SegmentCount]));
        using var prover = new TripleProver(incumbent, Searches.Idle(problem), Workspace.Unhurried);
        foreach (bool isPressing in (bool[])[false, true])
        {
            incumbent.IsPressing = isPressing;
            while (!prover.HasEnded)
            {
                prover.Step();
            }
        }

        decimal optimum = Price(instance, Usual with { Epsilon = 0 }).Value;
        Assert.InRange(encoded.ToBound(incumbent.Bound), optimum, optimum * 1.000000001m);
    });

    [Theory]
    [InlineData(0)]
    [InlineData(200_000)]
    [InlineData(4_000_000)]
    public void With_little_room_the_tolls_are_real_and_the_bound_is_true(long room)
    {
        SolverResult result = Price(Road, Usual with { Memory = room, TimeLimit = TimeSpan.FromSeconds(0.5) });

        Assert.Equal(BruteForce.Revenue(Road, result.Tolls), result.Value);
        Assert.InRange(Optimum.Value.Value, result.Value, result.UpperBound);
    }

    [Theory]
    [InlineData(1, null)]
    [InlineData(100, null)]
    [InlineData(100, 1150)]
    public void When_memory_runs_out_the_run_goes_on_with_less_and_keeps_what_it_has(int failures, int? minimumTraffic)
    {
        int failed = 0;
        SolverResult result = Price(Road, Usual with
        {
            Aim = new Aim(minimumTraffic),
            OnProgress = progress => _ = progress.Phase is "Triple bound" or "Search under the target" && failed++ < failures ? throw new InsufficientMemoryException() : 0,
        });

        Assert.NotEqual(0, failed);
        Assert.Equal(BruteForce.Revenue(Road, result.Tolls), result.Value);
        Assert.InRange(Optimum.Value.Value, result.Value, minimumTraffic is null ? result.UpperBound : decimal.MaxValue);
        Assert.True(failures > 1 || result.Status == SolutionStatus.WithinEpsilon);
    }

    private static SolverResult Price(PricingCase instance, SolverOptions options) => Solver.Price(instance.Network, instance.Drivers, instance.Rules, options);
}

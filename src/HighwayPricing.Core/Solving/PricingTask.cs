using HighwayPricing.Bounds.Linear;
using HighwayPricing.Branching;
using HighwayPricing.Curves;
using HighwayPricing.Dissection;
using HighwayPricing.Model;
using HighwayPricing.Running;
using HighwayPricing.Search;

namespace HighwayPricing.Solving;

/// <summary>A road, its drivers and its rules on their way through the solver. Every answer is checked against them, in decimals.</summary>
internal sealed record PricingTask(RoadNetwork Network, IReadOnlyList<Driver> Drivers, TollRules Rules)
{
    /// <summary>How many travel under the lowest tolls, which no tariff can beat. Null if those break a limit on falls.</summary>
    public decimal? LowestTraffic
    {
        get
        {
            Tariff lowest = TariffOf([.. Network.Segments.Select((_, segment) => Rules.RangeOf(Network, segment).Lowest)], Rules.BaseFareRange().Lowest);
            return Rules.FindBreach(lowest, Drivers) is null ? lowest.Earn(Drivers).Served : null;
        }
    }

    public Tariff TariffOf(IReadOnlyList<decimal> tolls, decimal baseFare) => new(Network, tolls, baseFare, Rules);

    public Earnings Earn(IReadOnlyList<decimal> tolls, decimal baseFare) => TariffOf(tolls, baseFare).Earn(Drivers);

    /// <param name="value">What the tariff has of what the aim maximises.</param>
    public SolverResult ResultOf(Tariff tariff, Aim aim, decimal value, decimal bound, bool isSolved, SolverOptions options, Deadline deadline)
    {
        bound = SolverResult.CheckedBound(bound, value, Ceiling, options);
        return SolverResult.Of([.. tariff.Tolls], value, bound, isSolved, options.Epsilon, deadline) with { BaseFare = tariff.BaseFare, Aim = aim };

        decimal Ceiling() => Drivers.Sum(row => aim.MaximisesTraffic ? row.Count : row.Count * (row.Budget + row.Spread));
    }

    public SolverResult MostRevenue(Optimiser optimiser) => MostRevenue(PricingEncoder.Encode(Network, Drivers, Rules), optimiser);

    /// <summary>The highest target for traffic is a limit on each price. That is exact, where a Lagrangian would need an infinite multiplier.</summary>
    public SolverResult KeepingAllTraffic(Optimiser optimiser) =>
        MostRevenue(PricingEncoder.Encode(Network, Drivers, Rules, keepsTraffic: true), optimiser) with { Aim = new Aim(LowestTraffic) };

    /// <summary>Throws if the limits on fares are shown to conflict.</summary>
    /// <param name="mustFind">Whether to go on until a tariff is allowed, where the first tries find none.</param>
    public static Incumbent AllowedStart(EncodedProblem encoded, Optimiser optimiser, bool mustFind = false)
    {
        Incumbent incumbent = optimiser.Start(encoded);
        var search = new LocalSearch(optimiser.Workspace);
        if (!incumbent.Best.IsAllowed)
        {
            incumbent.Offer(search.Improve(encoded.Problem, incumbent.Best.Tolls, rounds: 0));
        }

        if (!incumbent.Best.IsAllowed && Conflict.Find(encoded.Problem, SearchTuning.Default.MostWorkToPolish, optimiser.Deadline) is int[] conflict)
        {
            throw encoded.Conflicts!.Among(conflict);
        }

        if (!incumbent.Best.IsAllowed && mustFind)
        {
            optimiser.Run(incumbent, until: () => incumbent.Best.IsAllowed);
            RequireAllowed(incumbent, optimiser.Deadline);
        }

        return incumbent;
    }

    /// <summary>Initial tolls can be finer than the solver's unit, and so a hair better than anything it can find.</summary>
    public SolverResult OrInitial(SolverResult result, SolverOptions options, Deadline deadline)
    {
        Tariff? initial = options.InitialTolls is null ? null : TariffOf(options.InitialTolls, InitialBaseFare(options));
        if (initial is null || Rules.FindBreach(initial, Drivers) is not null)
        {
            return result;
        }

        Earnings earned = initial.Earn(Drivers);
        (decimal value, decimal side) = result.Aim.MaximisesTraffic ? (earned.Served, earned.Revenue) : (earned.Revenue, earned.Served);
        return value <= result.Value || side < result.Aim.Target ? result
            : ResultOf(initial, result.Aim, value, result.UpperBound, result.Status == SolutionStatus.Optimal, options, deadline);
    }

    /// <summary>With a step, any revenue is at least one row's last digits. So a bound of mere rounding errors proves that there is none.</summary>
    public SolverResult OrProvedZero(SolverResult result)
    {
        if (result is not { Value: 0, UpperBound: > 0, Aim.MaximisesTraffic: false } || Rules.Step is not decimal step)
        {
            return result;
        }

        int places = new[] { step, Rules.BaseFare, Rules.MinimumFare ?? 0, Rules.MaximumFare ?? 0 }.Max(amount => amount.Scale);
        double LeastRevenue(Driver row)
        {
            double digit = Math.Pow(10, -new[] { places + row.Multiplier.Scale, row.Budget.Scale, row.Spread.Scale, Rules.KeptFare(row).Scale }.Max());
            return 0.5 * digit * (double)row.Count * (row.Spread == 0 ? 1 : digit / (2 * (double)row.Spread));
        }

        bool isBelowAnyRevenue = Drivers.All(row => row.Count == 0 || (double)result.UpperBound < LeastRevenue(row));
        return isBelowAnyRevenue ? result with { UpperBound = 0, Status = SolutionStatus.Optimal } : result;
    }

    private static void RequireAllowed(Incumbent incumbent, Deadline deadline)
    {
        if (incumbent.Best.IsAllowed)
        {
            return;
        }

        if (incumbent.Bound < 0)
        {
            throw incumbent.Encoded.Conflicts!.Among(Conflict.Narrowest(incumbent.Problem));
        }

        throw new HighwayException("NoTariffFound", FaultKind.LimitsExceeded, deadline.HasPassed
            ? "No tariff within the limits on fares was found in time, and none was ruled out. Raise -TimeLimitSeconds, or widen the limits."
            : "The limits on fares leave so little room that no tariff in decimals was found to keep them. Widen them a little.");
    }

    private decimal InitialBaseFare(SolverOptions options) =>
        Rules.MaximumBaseFare is not null && options.InitialBaseFare is decimal given ? given : Rules.BaseFareRange().Lowest;

    private SolverResult MostRevenue(EncodedProblem encoded, Optimiser optimiser)
    {
        Incumbent incumbent = AllowedStart(encoded, optimiser);
        bool suitsScheme = encoded.Problem is { IsSmooth: false, Map: { IsRoad: true, HasBaseFare: false } };
        optimiser.Run(incumbent, scheme: suitsScheme ? work => SchemeStart.ForPricing(Network, Drivers, work, optimiser.Deadline) : null);
        RequireAllowed(incumbent, optimiser.Deadline);
        (decimal[] tolls, decimal baseFare) = (encoded.ToTolls(incumbent.Best.Tolls), encoded.ToBaseFare(incumbent.Best.Tolls));
        return ResultOf(
            TariffOf(tolls, baseFare), Aim.MostRevenue, Earn(tolls, baseFare).Revenue, encoded.ToBound(incumbent.Bound), incumbent.IsOptimal,
            optimiser.Options, optimiser.Deadline);
    }
}

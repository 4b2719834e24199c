using HighwayPricing.Results;
using HighwayPricing.Running;
using static HighwayPricing.Formats.Report.HtmlPage;

namespace HighwayPricing.Formats.Report;

/// <summary>What a run proved, always said together with the form that it holds for. Bounds are rounded so that they claim no more.</summary>
internal static class Proof
{
    private const MidpointRounding Up = MidpointRounding.ToPositiveInfinity;

    public static string Of(ReportedTariff tariff, ReportOptions options)
    {
        if (tariff.Solution is not HighwaySolution solution)
        {
            return "This tariff was given, and nothing is claimed about how near to the best it comes.";
        }

        bool isBest = Figures.IsClosed(solution.Gap);
        string claim = solution.Run.Aim.MaximisesTraffic ? OnTraffic(tariff, options, isBest) : OnRevenue(tariff, options, isBest);
        return $"The proof covers one form of tariff: {FormWords.Of(solution)}. "
            + $"Under the rules, no such tariff {Condition(tariff, options)}{claim}."
            + (isBest ? " So it is the best of its form." : TimeLimitNote(solution.Run));
    }

    public static FormattableString Of(HighwayFeasibilitySolution solution)
    {
        const string Claim = "Of the constraints given, no values for the segments can meet a greater weight";
        if (Figures.IsClosed(solution.Gap))
        {
            return $"{Claim}: this is proved to be the best.";
        }

        FormattableString bound = Unbroken(Figures.Invariant.Count(solution.UpperBound, Up));
        string share = Figures.Invariant.ProvedShare(solution.SatisfiedWeight, solution.UpperBound);
        return $"{Claim} than {bound}, so this is proved to be at least <b>{share}</b> of the best possible.{TimeLimitNote(solution.Run)}";
    }

    /// <summary>The least loss that a bound on those served allows; null where it allows none.</summary>
    public static string? LeastLoss(decimal? before, decimal mostServed, Figures figures) =>
        before - mostServed is decimal loss and >= 1 ? figures.ForDifferences.Count(loss, MidpointRounding.ToZero) : null;

    private static string TimeLimitNote(RunRecord run) =>
        run.Status == SolutionStatus.TimeLimit ? " The run reached its time limit; a longer one may narrow the gap." : "";

    /// <summary>What is proved of all tariffs that meet a run's own target holds for those that do as well as its result.</summary>
    private static string Condition(ReportedTariff tariff, ReportOptions options) => Target.OfRun(tariff.Solution!) switch
    {
        null => "",
        Target own when own == tariff.Audience.Target => "that meets the target ",
        { IsRevenue: true } => "that earns as much ",
        _ => $"that keeps as many {options.Travellers} ",
    };

    /// <summary>In trips lost where it can be, since 99.99 % of those kept may hide a loss that is a quarter too high.</summary>
    private static string OnTraffic(ReportedTariff tariff, ReportOptions options, bool isBest)
    {
        decimal bound = isBest ? tariff.Earnings.Served : tariff.Solution!.UpperBound;
        (Figures figures, decimal? before) = (tariff.Audience.Figures, tariff.Audience.Before?.Served);
        if (LeastLoss(before, bound, figures) is string loss)
        {
            return $"loses fewer than {loss} {options.Travellers}";
        }

        return bound - before is decimal gain and > 0
            ? $"gains more than {figures.ForDifferences.Count(gain, Up)} {options.Travellers}"
            : $"keeps more than {figures.Count(bound, Up)} {options.Travellers}";
    }

    private static string OnRevenue(ReportedTariff tariff, ReportOptions options, bool isBest)
    {
        (decimal revenue, decimal bound) = (tariff.Earnings.Revenue, tariff.Solution!.UpperBound);
        string claim = "earns more";
        if (!isBest)
        {
            // Beside a forecast in thousands, a fraction of a coin would feign precision.
            decimal left = tariff.Audience.IsModelled && revenue >= 1000 ? Math.Ceiling(bound - revenue) : bound - revenue;
            string gap = options.Money(tariff.Audience.Figures.ForDifferences.Sum(left, Up));
            claim += $" than {options.Money(tariff.Audience.Figures.Sum(bound, Up))}, so at most {gap} is left to gain";
        }

        bool isOutOfReach = tariff.Audience.Target is { IsRevenue: true } target
            && bound < target.Least && tariff.Solution.MinimumTraffic is null;
        return isOutOfReach ? claim + ", and none meets the target" : claim;
    }
}

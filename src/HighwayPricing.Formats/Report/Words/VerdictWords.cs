using HighwayPricing.Model;

namespace HighwayPricing.Formats.Report;

/// <summary>The verdict in sentences, as plain text, for the first page and for the workbook's summary.</summary>
/// <param name="isAlone">Whether the verdict is on one tariff, which then needs no name.</param>
internal sealed class VerdictWords(Verdict verdict, ReportOptions options, bool isAlone)
{
    private Audience Audience => verdict.Audience;

    private Figures Figures => Audience.Figures;

    private ReportedTariff Leading => verdict.Leading;

    /// <summary>Such as "1, 2 and 5".</summary>
    public static string List(IReadOnlyList<string> items) =>
        items.Count == 1 ? items[0] : $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}";

    /// <summary>Where things stand, and what is asked. Empty where neither is known.</summary>
    public string Question()
    {
        string today = Audience.Before is not null
            ? $"Under {options.OldFares}, {Audience.TrafficBefore} {options.Travellers} pay {options.Money(Audience.RevenueBefore)}. "
            : "";
        if (verdict.Target is not Target target)
        {
            return today.TrimEnd();
        }

        string change = Audience.TargetPercent switch
        {
            null or 0 => "",
            double percent => $", which is {Figures.Percent(Math.Round((decimal)Math.Abs(percent) / 100, 4))} {Direction(percent, target)}",
        };
        return target.IsRevenue
            ? $"{today}The target is to earn {Money(target.Least)}{change}, and keep the most {options.Travellers}."
            : $"{today}The target is to keep {Figures.Count(target.Least)} {options.Travellers}{change}, and earn the most.";
    }

    /// <summary>What follows the leading option's name, to the end of its sentence.</summary>
    public string Standing()
    {
        if (verdict.Target is null)
        {
            return verdict.Options.Any(option => option.Earnings.Revenue > Leading.Earnings.Revenue)
                ? "earns the most of those that keep their rules."
                : "earns the most.";
        }

        int meeting = verdict.Options.Count(option => option.MeetsTarget == true);
        return (verdict.Best, meeting) switch
        {
            (null, 0) => "comes nearest, but no option meets the target.",
            (null, _) => "meets the target, but breaks its rules. No option does both.",
            (_, 1) => "is the only option that meets the target.",
            _ => $"is the best of the {meeting} options that meet the target.",
        };
    }

    /// <summary>What a tariff earns and keeps, to follow "It".</summary>
    public string Outcome(ReportedTariff tariff)
    {
        (decimal revenue, decimal served) = (tariff.Earnings.Revenue, tariff.Earnings.Served);
        if (Audience.Before is not Earnings before)
        {
            return $"earns {Money(revenue)} from {Figures.Count(served)} {options.Travellers}";
        }

        return $"earns {Money(revenue)} ({Audience.RevenueChange(tariff.Earnings)}) and {TrafficMove(before.Served, served)}"
            + (Figures.Count(Math.Abs(served - before.Served)) == "0" ? "" : $" ({Audience.TrafficChange(tariff.Earnings)})");
    }

    /// <summary>How far the leading option moves fares. Empty where there are no old fares.</summary>
    public string Extremes()
    {
        string Size(double? percent) => Figures.Change(Math.Abs(percent!.Value)).TrimStart('+');
        string rises = Leading.LargestRise switch
        {
            null => "No fare rises",
            double.PositiveInfinity => "Some free trips get a fare",
            _ => $"Fares rise by up to {Size(Leading.LargestRise)}",
        };
        string falls = Leading.LargestFall switch
        {
            null => "none falls",
            <= -100 => "some trips become free",
            _ => $"some fall by up to {Size(Leading.LargestFall)}",
        };
        string caution = Leading.IsFarFromToday ? " So far from today's fares, the model can only guess at the effect." : "";
        return Leading.Change is null ? "" : $"{rises}, and {falls}.{caution}";
    }

    /// <summary>How far a tariff is from a target that it misses.</summary>
    public string Shortfall(ReportedTariff tariff)
    {
        decimal missing = verdict.Target!.Least - verdict.Target.FigureOf(tariff.Earnings);
        return verdict.Target.IsRevenue
            ? options.Money(Figures.ForDifferences.Sum(missing, MidpointRounding.ToPositiveInfinity))
            : Figures.ForDifferences.Count(missing, MidpointRounding.ToPositiveInfinity);
    }

    /// <summary>Which options meet the target, or what the others offer where there is none. Empty where there is nothing to add.</summary>
    public string Others()
    {
        if (verdict.Target is null)
        {
            return verdict.Options.Any(option => option.Earnings.Served > Leading.Earnings.Served)
                ? $"No target is common to the options. Those that earn less may keep more {options.Travellers}: the chart shows the trade."
                : "";
        }

        string[] Keys(bool meets) => [.. verdict.Options.Where(option => option.MeetsTarget == meets).Select(option => option.Key)];
        (string[] meeting, string[] missing) = (Keys(meets: true), Keys(meets: false));
        string Tariffs(string[] keys) => $"tariff{(keys.Length > 1 ? "s" : "")} {List(keys)}";
        return meeting.Length == 0 || missing.Length == 0 ? "" : $"The target is met by {Tariffs(meeting)}, and missed by {Tariffs(missing)}.";
    }

    /// <summary>Where the best option owes its place to a looser limit on rises than others had. Empty otherwise.</summary>
    public string Fairness()
    {
        decimal? limit = verdict.Options.Min(option => option.Result.MaximumIncrease);
        bool IsWithinLimit(ReportedTariff option) => !(option.LargestRise > (double?)limit * 100 + 1e-9);
        if (verdict.Best is null || IsWithinLimit(verdict.Best))
        {
            return "";
        }

        string within = $"raise no fare by more than {Figures.Percent(limit!.Value)}";
        return verdict.BestOf(verdict.Options.Where(IsWithinLimit)) is ReportedTariff best
            ? $"Of the options that {within}, {best.Name} is the best."
            : $"None of the options that {within} meets the target.";
    }

    /// <summary>What the leading option gains over changing all fares alike. Empty where there are no old fares.</summary>
    public string AgainstSimpleRise()
    {
        if (verdict.SimpleRise is not SimpleRise simple)
        {
            bool needsRise = verdict.Target is { IsRevenue: true } target && target.Least > Audience.Before?.Revenue;
            return needsRise ? "No simple rise of all fares was found that meets the target." : "";
        }

        string rounded = simple.Step is decimal step ? $", rounded to {options.Money(Figures.Amount(step))}," : "";
        string change = $"Simply {(simple.Share < 0 ? "lowering" : "raising")} all fares by {Figures.Percent(Math.Abs(simple.Share))}{rounded}";
        string matches = verdict.Target is null ? $"keeps as many {options.Travellers}" : "meets the target";
        string result = verdict.Target is { IsRevenue: true }
            ? TrafficMove(Audience.Before!.Served, simple.Tariff.Earnings.Served)
            : $"earns {Money(simple.Tariff.Earnings.Revenue)}";
        string sentence = $"{change} {matches} and {result}.";
        string subject = isAlone ? "This tariff" : Leading.Name;
        return Leading.MeetsTarget == false ? sentence : $"{sentence} {subject} {Gain(simple.Tariff.Earnings)}.";
    }

    /// <summary>What the leading option does if the elasticity is wrong in the costly direction. Empty where none is known.</summary>
    public string Risk()
    {
        if (Array.Find(verdict.Trials, trial => trial.Word == "twice") is not DemandTrial twice)
        {
            return "";
        }

        bool isLost = Leading.MeetsTarget == true && !verdict.Target!.IsMetBy(twice.EarningsOf(Leading));
        string outcome = isLost ? $"{(isAlone ? "this tariff" : Leading.Name)} misses the target: revenue" : "revenue";
        return $"If {options.Travellers} are twice as sensitive to fares as assumed, {outcome} changes by "
            + $"{twice.ShowChange(Leading, isRevenue: true)}, and {options.Travellers} by {twice.ShowChange(Leading, isRevenue: false)}.";
    }

    private static string Direction(double percent, Target target)
    {
        string less = target.IsRevenue ? "less" : "fewer";
        return percent > 0 ? "more" : less;
    }

    private string Gain(Earnings simple)
    {
        Figures figures = Figures.ForDifferences;
        if (verdict.Target is { IsRevenue: true })
        {
            decimal kept = Leading.Earnings.Served - simple.Served;
            string count = figures.Count(Math.Abs(kept)), moreOrFewer = kept > 0 ? "more" : "fewer";
            return count == "0" ? "does no better" : $"keeps {count} {moreOrFewer} {options.Travellers} than that";
        }

        decimal earned = Math.Round(Leading.Earnings.Revenue - simple.Revenue, 2);
        string way = earned > 0 ? "more" : "less";
        return earned == 0 ? "does no better" : $"earns {options.Money(figures.Sum(Math.Abs(earned)))} {way} than that";
    }

    private string TrafficMove(decimal before, decimal after)
    {
        string count = Figures.ForDifferences.Count(Math.Abs(after - before));
        string verb = after < before ? "loses" : "gains";
        return count == "0" ? $"keeps as many {options.Travellers}" : $"{verb} {count} {options.Travellers}";
    }

    private string Money(decimal sum) => options.Money(Figures.Sum(sum));
}

using HighwayPricing.Model;
using static HighwayPricing.Formats.Report.HtmlPage;

namespace HighwayPricing.Formats.Report;

/// <summary>Each option at half and at twice the elasticity, which is the least certain input of a study.</summary>
internal static class SensitivityTable
{
    public static void Write(HtmlPage page, FareStudy study)
    {
        ReportOptions options = study.Options;
        Verdict[] verdicts = Array.FindAll(study.Verdicts, verdict => verdict.Trials.Length > 0);
        if (verdicts.Length == 0)
        {
            return;
        }

        page.Write($"<h2>If {options.Travellers} are less or more sensitive to fares</h2>");
        page.Write($"<p>The change in revenue under the same prices, and beside it the change in {options.Travellers}.");
        page.Write(Array.Exists(verdicts, verdict => verdict.Target is not null)
            ? Markup($" <mark class=\"up\">Shaded</mark> figures miss the target.</p>\n")
            : $"</p>\n");
        foreach (IGrouping<decimal?, Verdict> alike in verdicts.GroupBy(verdict => verdict.Leading.Result.Elasticity))
        {
            string Heading(string words, decimal factor) =>
                factor * alike.Key is decimal elasticity ? FormattableString.Invariant($"{words} ({Money.Trim(elasticity)})") : words;
            page.Table(
                "trials stack",
                ["Tariff", Heading("Half the elasticity", 0.5m), Heading("As assumed", 1), Heading("Twice the elasticity", 2)],
                [.. alike.SelectMany(verdict => RowsOf(verdict, withSimpleRise: study.Verdicts.Length == 1))]);
        }
    }

    private static IEnumerable<(FormattableString, object?[])> RowsOf(Verdict verdict, bool withSimpleRise)
    {
        ReportedTariff[] yardstick = withSimpleRise && verdict.SimpleRise is not null ? [verdict.SimpleRise.Tariff] : [];
        foreach (ReportedTariff tariff in verdict.Options.Concat(yardstick))
        {
            FormattableString? Trial(string word) => Array.Find(verdict.Trials, trial => trial.Word == word) is DemandTrial trial
                ? Cell(verdict, trial.EarningsOf(tariff), trial.ShowChange(tariff, isRevenue: true), trial.ShowChange(tariff, isRevenue: false))
                : null;
            (Audience audience, Earnings assumed) = (tariff.Audience, tariff.Earnings);
            FormattableString name = tariff.Number == 0
                ? Markup($"<span class=\"uniform\">{Unbroken(tariff.Name)}</span>")
                : $"<b>{tariff.Key}</b>&ensp;{Unbroken(tariff.Name)}";
            FormattableString asAssumed = Cell(verdict, assumed, audience.RevenueChange(assumed), audience.TrafficChange(assumed));
            yield return (name, [Trial("half"), asAssumed, Trial("twice")]);
        }
    }

    private static FormattableString Cell(Verdict verdict, Earnings earnings, string? revenue, string? traffic)
    {
        string Shade(bool isRevenue) => verdict.Target?.IsRevenue == isRevenue && !verdict.Target.IsMetBy(earnings) ? "up" : "level";
        FormattableString Marked(string? figure, bool isRevenue) => $"<mark class=\"{Shade(isRevenue)}\">{figure}</mark>";
        return $"{Marked(revenue, isRevenue: true)} <small>{Marked(traffic, isRevenue: false)}</small>";
    }
}

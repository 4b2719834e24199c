using HighwayPricing.Model;
using static HighwayPricing.Formats.Report.HtmlPage;

namespace HighwayPricing.Formats.Report;

/// <summary>The first page of a report on several tariffs: the answer, and the options side by side.</summary>
internal sealed class Overview(HtmlPage page, FareStudy study)
{
    private const int MostNamesForAnAudience = 3;

    private readonly bool _hasTarget = Array.Exists(study.Verdicts, verdict => verdict.Target is not null);

    private ReportOptions Options => study.Options;

    public void Write()
    {
        page.Open(study.Kind, Options.Title ?? FormattableString.Invariant($"{study.Tariffs.Length} tariffs compared"));
        if (study.Verdicts is [Verdict only])
        {
            VerdictPart.Write(page, Options, only);
        }
        else
        {
            WriteAudiences();
        }

        new TradeOffChart(page, study).Write();
        string[] against = study.HasBefore ? ["Largest rise", "Largest fall"] : ["Priced out"];
        string[] target = _hasTarget ? ["Target"] : [];
        page.Table(
            "options stack",
            ["Tariff", Options.InCurrency("Revenue"), Options.TravellersHeading, .. against, .. target],
            [.. study.Verdicts.SelectMany(RowsOf)]);
        SensitivityTable.Write(page, study);
        page.Write($"<h2>What the figures rest on</h2>");
        new Premises(page, Options).WriteAll(study.Tariffs);
    }

    private static FormattableString Over(object figure, string? note) => $"{figure}<small>{(note is null ? null : Prose(note))}</small>";

    private void WriteAudiences()
    {
        page.Write($"<p class=\"lead\">These tariffs are for {study.Verdicts.Length} different sets of {Options.Travellers}, ");
        string against = study.HasBefore ? $" Each is counted against {Options.OldFares} for its own set." : "";
        page.Write($"or of assumptions about them.{against}</p>\n");
        page.Paragraph(Options.PeriodSentence);
        foreach (Verdict verdict in study.Verdicts.Where(verdict => verdict.Options.Count > 1))
        {
            page.Write($"<h3>{NamesOf(verdict)}</h3>");
            VerdictPart.Write(page, Options with { Period = null }, verdict);
        }
    }

    private static string NamesOf(Verdict verdict) =>
        string.Join(", ", verdict.Options.Select(option => option.Name).Take(MostNamesForAnAudience))
        + (verdict.Options.Count > MostNamesForAnAudience ? " …" : "");

    private IEnumerable<(FormattableString Name, object?[] Cells)> RowsOf(Verdict verdict)
    {
        Figures figures = verdict.Audience.Figures;
        if (verdict.Audience.Before is not null)
        {
            string whose = study.Verdicts.Length > 1 ? $"for {NamesOf(verdict)}" : "";
            yield return (
                $"<span class=\"base\">{Options.Before}</span> <small>{whose}</small>",
                [verdict.Audience.RevenueBefore, verdict.Audience.TrafficBefore, .. new object?[_hasTarget ? 3 : 2]]);
        }

        foreach (ReportedTariff option in verdict.Options)
        {
            FormattableString link = $"<a href=\"#part-{option.Number}\"><b>{option.Key}</b>&ensp;{Unbroken(option.Name)}</a>";
            string form = FormWords.Of(option.Result) + (option.Solution is null ? ", given and not optimised" : "");
            yield return ($"{link}<small>{form}{BreachOf(option)}</small>", Cells(option, verdict));
        }

        if (study.Verdicts.Length == 1 && verdict.SimpleRise is SimpleRise simple)
        {
            string rounding = simple.Step is decimal step ? $", rounded to {Options.Money(figures.Amount(step))}" : "";
            FormattableString name = $"<span class=\"base uniform\">{simple.Tariff.Name}</span>";
            yield return ($"{name}<small>for comparison{Prose(rounding)}{BreachOf(simple.Tariff)}</small>", Cells(simple.Tariff, verdict));
        }
    }

    private static FormattableString? BreachOf(ReportedTariff tariff) =>
        tariff.Breach is null ? null : Markup($"; <mark class=\"up\">breaks the rules</mark>");

    private object?[] Cells(ReportedTariff tariff, Verdict verdict)
    {
        (Audience audience, Figures figures, Earnings earnings) = (tariff.Audience, tariff.Audience.Figures, tariff.Earnings);
        List<object?> cells = [Over(figures.Sum(earnings.Revenue), audience.RevenueChange(earnings))];
        if (audience.Before is Earnings before)
        {
            // The change comes first: the totals of the options differ only in digits that a forecast does not have.
            cells.Add(Over(figures.ForDifferences.SignedCount(earnings.Served - before.Served), audience.TrafficChange(earnings)));
            cells.AddRange([ReportedTariff.Describe(tariff.LargestRise), ReportedTariff.Describe(tariff.LargestFall)]);
        }
        else
        {
            cells.Add(figures.Count(earnings.Served));
            cells.AddRange(study.HasBefore ? [null, null] : [figures.Count(earnings.PricedOut)]);
        }

        return _hasTarget ? [.. cells, Standing(tariff, verdict)] : [.. cells];
    }

    private FormattableString? Standing(ReportedTariff tariff, Verdict verdict) => tariff.MeetsTarget switch
    {
        null => null,
        false => Over(
            Markup($"<span class=\"misses\">Missed</span>"),
            $"by {new VerdictWords(verdict, Options, isAlone: false).Shortfall(tariff)}"),
        true when tariff == verdict.Best && verdict.Options.Count > 1 => $"<b class=\"meets best\">Met: best</b>",
        true => $"<span class=\"meets\">Met</span>",
    };
}

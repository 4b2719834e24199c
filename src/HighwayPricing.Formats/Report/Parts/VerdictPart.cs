using static HighwayPricing.Formats.Report.HtmlPage;

namespace HighwayPricing.Formats.Report;

/// <summary>The answer, with which a report opens.</summary>
internal static class VerdictPart
{
    public static void Write(HtmlPage page, ReportOptions options, Verdict verdict)
    {
        bool isAlone = verdict.Options.Count == 1;
        var words = new VerdictWords(verdict, options, isAlone);
        ReportedTariff leading = verdict.Leading;
        page.Paragraph($"{words.Question()} {options.PeriodSentence}");
        page.Write($"<div class=\"verdict\"><p class=\"lead\">");
        if (isAlone)
        {
            page.Write($"This tariff {Prose(words.Outcome(leading))}.{(leading.MeetsTarget == true ? " It meets the target." : "")}");
        }
        else
        {
            string key = leading.Name.EndsWith($" {leading.Key}", StringComparison.Ordinal) ? "" : $" (tariff {leading.Key})";
            page.Write($"<a href=\"#part-{leading.Number}\">{Unbroken(leading.Name)}</a>{key} {words.Standing()} ");
            page.Write($"It {Prose(words.Outcome(leading))}.");
        }

        page.Write($"</p>\n");
        page.Paragraph($"{words.Extremes()} {words.Fairness()}");
        page.Paragraph(words.Others());
        page.Paragraph(words.AgainstSimpleRise());
        page.Paragraph(words.Risk());
        page.Paragraph(Proof.Of(leading, options) + (leading.Solution is null ? "" : " Another form may do better."));
        page.Write($"</div>\n");
    }
}

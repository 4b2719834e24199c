namespace HighwayPricing.Formats.Report;

/// <summary>One self-contained page for a reader who will not run anything: no script, and nothing to fetch.</summary>
internal static class HtmlReport
{
    /// <param name="results">Solutions, measurements and comparison rows.</param>
    public static void Write(TextWriter writer, IReadOnlyList<object> results, ReportOptions options)
    {
        var page = new HtmlPage(writer);
        var study = new FareStudy(results, options);
        if (study.Tariffs.Length == 1)
        {
            new TariffPart(page, study, study.Tariffs[0]).WriteAlone();
        }
        else if (study.Tariffs.Length > 1)
        {
            WriteOptions(page, study);
        }
        else if (study.Comparisons.Length > 0)
        {
            page.Open(study.Kind, options.Title);
            page.Paragraph(study.Options.PeriodSentence);
            ComparisonTables.Write(page, study);
        }

        int number = study.Tariffs.Length;
        foreach (HighwayFeasibilitySolution solution in results.OfType<HighwayFeasibilitySolution>())
        {
            number++;
            FeasibilityPart.Write(page, solution, number == 1 ? options.Title : null, number);
        }

        page.Close();
    }

    /// <summary>The leading option comes first and in full. Of the others, only the prices are printed.</summary>
    private static void WriteOptions(HtmlPage page, FareStudy study)
    {
        new Overview(page, study).Write();
        ComparisonTables.Write(page, study);
        foreach (Verdict verdict in study.Verdicts)
        {
            foreach (ReportedTariff option in verdict.Options.OrderBy(option => option != verdict.Leading))
            {
                new TariffPart(page, study, option).WriteAsOption(verdict);
            }
        }
    }
}

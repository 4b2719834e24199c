namespace HighwayPricing.Formats.Report;

/// <summary>One self-contained page for a reader who will not run anything: no script, and nothing to fetch.</summary>
internal static class HtmlReport
{
    private const int Letters = 26;

    /// <param name="results">Solutions and measurements. Each starts a printed page of its own.</param>
    public static void Write(TextWriter writer, IReadOnlyList<object> results, ReportOptions options)
    {
        var page = new HtmlPage(writer);
        List<Audience> audiences = [];
        List<ReportedTariff> tariffs = [];
        HighwayMeasurement[] priced = [.. results.OfType<HighwayMeasurement>()];
        bool areLettered = priced.Length <= Letters && priced.Where((result, index) =>
            result.Name is [.., >= '0' and <= '9'] && !result.Name.EndsWith(FormattableString.Invariant($" {index + 1}"), StringComparison.Ordinal)).Any();
        foreach (HighwayMeasurement result in priced)
        {
            tariffs.Add(new ReportedTariff(result, tariffs.Count + 1, options, audiences) { IsLettered = areLettered });
        }

        if (tariffs.Count > 1)
        {
            new Overview(page, options, tariffs).Write();
        }

        foreach (ReportedTariff tariff in tariffs)
        {
            new TariffPart(page, options, tariff).Write(tariffs.Count);
        }

        int number = tariffs.Count;
        foreach (HighwayFeasibilitySolution solution in results.OfType<HighwayFeasibilitySolution>())
        {
            number++;
            FeasibilityPart.Write(page, solution, number == 1 ? options.Title : null, number);
        }

        page.Close();
    }
}

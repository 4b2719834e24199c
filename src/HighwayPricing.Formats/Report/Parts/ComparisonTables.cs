using HighwayPricing.Results;

namespace HighwayPricing.Formats.Report;

/// <summary>The comparisons that were piped in, such as one for each group of riders or each station.</summary>
internal static class ComparisonTables
{
    public static string HeadingOf(IGrouping<string?, ComparisonRow> table) => table.Key ?? "Before and after";

    public static string NameOf(ComparisonRow row) => string.IsNullOrWhiteSpace(row.Name) ? "All" : row.Name;

    public static void Write(HtmlPage page, FareStudy study)
    {
        ReportOptions options = study.Options;
        string[] headings =
        [
            "Group", $"{options.TravellersHeading} before", "Change", options.InCurrency("Revenue after"), "Change",
            "Average fare", "Largest rise", "Largest fall",
        ];
        foreach (IGrouping<string?, ComparisonRow> table in study.Comparisons)
        {
            // A comparison does not say whether it is a forecast, but only a model makes fractions of travellers out of whole ones.
            bool isModelled = table.Any(row => row.NewTraffic % 1 != 0);
            Figures figures = isModelled ? Figures.Forecasts : Figures.Invariant;
            page.Write($"<h2>{HeadingOf(table)}</h2>");
            page.Table("groups stack", headings, [.. table.Select(row => (HtmlPage.Unbroken(NameOf(row)), Cells(row, figures)))]);
        }
    }

    private static object?[] Cells(ComparisonRow row, Figures figures) =>
    [
        figures.Count(row.OldTraffic),
        figures.Change(TripChange.Percent(row.OldTraffic, row.NewTraffic)),
        figures.IsModelled && row.NewRevenue >= 100 ? figures.Count(row.NewRevenue) : figures.Sum(row.NewRevenue),
        figures.Change(TripChange.Percent(row.OldRevenue, row.NewRevenue)),
        figures.Change(row.FareChange),
        ReportedTariff.Describe(row.LargestRise),
        ReportedTariff.Describe(row.LargestFall),
    ];
}

using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Files;

/// <summary>Reads a workbook of this module's own back as a tariff. Its tolls are only part of that: the summary has the rest.</summary>
internal static class ExportedWorkbook
{
    public const string Summary = "Summary";

    /// <summary>The first cell of the summary's heading, after which each solution has a column.</summary>
    public const string NameRow = "Name";

    /// <summary>The sheet of tolls, or of trips where the export is of a fare table and so has no tolls. Null for any other workbook.</summary>
    public static Sheet? TariffSheet(Sheet[] sheets) => SheetFit.Named(sheets, Summary) is null ? null
        : (SheetFit.Named(sheets, "Tolls") ?? SheetFit.Named(sheets, "Values")) is { Top.Count: > 1 } tolls ? tolls
        : SheetFit.Named(sheets, "Fares") is not null && SheetFit.Named(sheets, "Trips") is { Top: [string[] headings, ..] } trips && headings.Contains("Price") ? trips
        : null;

    /// <summary>With the base fare, the floor, the cap and the surcharge, where the summary has rows for them.</summary>
    public static GivenTariff WithSummary(GivenTariff tariff, Sheet[] sheets)
    {
        if (tariff.IsFareTable || SheetFit.Named(sheets, Summary) is not Sheet summary)
        {
            return tariff;
        }

        TollRules rules = Rule.Overlay(TollRules.None, rule =>
            rule.Name is nameof(TollRules.MinimumFare) or nameof(TollRules.MaximumFare) or nameof(TollRules.Surcharge) ? ValueOf(summary, rule.Name) : null);
        return tariff with { BaseFare = ValueOf(summary, nameof(TollRules.BaseFare)), Rules = rules };
    }

    /// <summary>Several solutions have a column each, and must agree.</summary>
    private static decimal? ValueOf(Sheet summary, string name)
    {
        if (summary.Top.Find(cells => PlainText.HeadingKey(cells[0]) == PlainText.HeadingKey(name)) is not string[] row)
        {
            return null;
        }

        int solutions = summary.Top.Find(cells => cells is [NameRow, _, ..])?.Length - 1 ?? 1;
        string[] cells = [.. Enumerable.Range(1, solutions).Select(column => row.ElementAtOrDefault(column) ?? "").Distinct()];
        return cells switch
        {
            [""] => null,
            [string cell] when bool.TryParse(cell, out bool truth) => truth ? 1 : 0,
            [string cell] when NumberText.TryParse(cell, out NumberText number) && number is { Value: >= 0, Marking: not Marking.UnclearComma } => number.Value,
            _ => throw new HighwayException("TariffMismatch", FaultKind.InvalidData,
                $"The row {name} in {summary.Source} has {RowFaults.Quote(cells, 4)}, and a tariff needs one number there. Export each solution to a workbook of its own."),
        };
    }
}

using System.Globalization;
using System.Text.RegularExpressions;
using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Files;

/// <summary>Reads a workbook of this module's own back as a tariff. Its tolls are only part of that: the summary has the rest.</summary>
internal static partial class ExportedWorkbook
{
    public const string Summary = "Summary";

    /// <summary>The first cell of the summary's heading, after which each solution has a column.</summary>
    public const string NameRow = "Name";

    /// <summary>The sheet of tolls or prices, or of trips where the export is of a fare table. Null for any other workbook.</summary>
    public static Sheet? TariffSheet(Sheet[] sheets)
    {
        Sheet? Named(string name) => SheetFit.Named(sheets, name);
        if (Named(Summary) is null)
        {
            return null;
        }

        if ((Named("Tolls") ?? Named("Values") ?? Named("Prices")) is { Top.Count: > 1 } tolls)
        {
            return tolls;
        }

        return Named("Fares") is not null && Named("Trips") is { Top: [string[] headings, ..] } trips && headings.Contains("Price")
            ? trips
            : null;
    }

    /// <summary>The sheets that a reader may choose from, unless one is named. Those that only tell the story would look like input.</summary>
    /// <param name="wantsTrips">Whether tolls and prices are out of the question too.</param>
    public static Sheet[] Candidates(Sheet[] sheets, string? named, bool wantsTrips = false)
    {
        if (sheets[0].Name != Summary || SheetFit.Named(sheets, "Trips") is null || SheetFit.Named(sheets, named) is not null)
        {
            return sheets;
        }

        bool hasAllTolls = SheetFit.Named(sheets, "Tolls") is not null;
        bool IsLeftOut(string name) => StorySheet().IsMatch(name)
            || (OptionSheet().Match(name) is { Success: true } own && (wantsTrips || (hasAllTolls && own.Groups["number"].Success)));
        return Array.FindAll(sheets, sheet => !IsLeftOut(sheet.Name!));
    }

    /// <summary>
    /// Trips that all the options share stand once, without a column of names. Grouped by name, they are read for each option.
    /// </summary>
    /// <returns>Those options, or null in any other case; and the options to read the sheet with.</returns>
    public static (string[]? Owners, ReadOptions Options) OwnersOfTrips(Sheet[] sheets, ReadOptions options)
    {
        static bool IsName(string heading) => PlainText.HeadingKey(heading) == PlainText.HeadingKey(NameRow);
        bool areShared = sheets is [{ Name: Summary }, ..]
            && SheetFit.Named(sheets, "Trips") is { Top: [string[] headings, ..] } && !headings.Any(IsName);
        return areShared && options.GroupBy.Any(IsName) && sheets[0].Top.Find(cells => cells is [NameRow, _, _, ..]) is string[] names
            ? (names[1..], options with { GroupBy = [.. options.GroupBy.Where(heading => !IsName(heading))] })
            : (null, options);
    }

    /// <summary>A sheet of prices has no stations, so as a table of pairs it would lose to the matrix of fares. Null for other sheets.</summary>
    public static SheetFit<GivenTariff>? FitPrices(Sheet sheet, Sheet[] sheets, ReadOptions options)
    {
        if (sheets[0].Name != Summary || OptionSheet().Match(sheet.Name!).Groups["kind"].Value != "Prices")
        {
            return null;
        }

        RowTable table = GivenTariff.CreateTable(sheet.Source, sheet.Origin, options);
        Header header = sheet.FindHeader(table);
        return header.Missing == 0 ? new(SheetFit.Good, () => new GivenTariff(sheet.Fill(table, header))) : null;
    }

    /// <summary>Joins an option's tolls and extras, and adds the base fare, the floor, the cap and the surcharge from the summary.</summary>
    /// <param name="sheetRead">The sheet that the tariff came from.</param>
    public static GivenTariff Complete(GivenTariff tariff, string? sheetRead, Sheet[] sheets, Func<Sheet, GivenTariff> read)
    {
        Match own = OptionSheet().Match(sheetRead ?? "");
        bool takesRules = own.Success || (!tariff.IsFareTable && TariffSheet(sheets) is not null);
        if (!takesRules || SheetFit.Named(sheets, Summary) is not Sheet summary)
        {
            return tariff;
        }

        Sheet? Sibling(string kind) => own.Success ? SheetFit.Named(sheets, kind + own.Groups["suffix"].Value) : null;
        if ((Sibling("Tolls"), Sibling("Prices")) is (Sheet tolls, Sheet extras))
        {
            tariff = tolls.Name == sheetRead ? tariff.With(read(extras)) : read(tolls).With(tariff);
        }

        int? option = own.Groups["number"].Success ? int.Parse(own.Groups["number"].Value, CultureInfo.InvariantCulture) : null;
        TollRules rules = Rule.Overlay(TollRules.None, rule =>
            rule.Name is nameof(TollRules.MinimumFare) or nameof(TollRules.MaximumFare) or nameof(TollRules.Surcharge)
                ? ValueOf(summary, rule.Name, option)
                : null);
        return tariff with { BaseFare = ValueOf(summary, nameof(TollRules.BaseFare), option), Rules = rules };
    }

    /// <summary>Such as "Tolls", or "Prices 2 (Six bands)".</summary>
    [GeneratedRegex(@"^(?<kind>Tolls|Prices)(?<suffix>( (?<number>[0-9]{1,6})( \(.*\))?)?)$")]
    private static partial Regex OptionSheet();

    [GeneratedRegex(@"^(Comparisons|Pairs( [0-9]+( \(.*\))?)?)$")]
    private static partial Regex StorySheet();

    /// <param name="option">Whose column to read, from 1. Without it, all the columns must agree.</param>
    private static decimal? ValueOf(Sheet summary, string name, int? option)
    {
        if (summary.Top.Find(cells => PlainText.HeadingKey(cells[0]) == PlainText.HeadingKey(name)) is not string[] row)
        {
            return null;
        }

        int solutions = summary.Top.Find(cells => cells is [NameRow, _, ..])?.Length - 1 ?? 1;
        IEnumerable<int> columns = option is int own && own <= solutions ? [own] : Enumerable.Range(1, solutions);
        string[] cells = [.. columns.Select(column => row.ElementAtOrDefault(column) ?? "").Distinct()];
        return cells switch
        {
            [""] => null,
            [string cell] when bool.TryParse(cell, out bool truth) => truth ? 1 : 0,
            [string cell] when NumberText.TryParse(cell, out NumberText number) && number is { Value: >= 0, Marking: not Marking.UnclearComma } => number.Value,
            _ => throw new HighwayException("TariffMismatch", FaultKind.InvalidData,
                $"The row {name} in {summary.Source} has {RowFaults.Quote(cells, 4)}, and a tariff needs one number there. "
                + "Name one option's sheet with -WorksheetName, or export each solution to a workbook of its own."),
        };
    }
}

using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Syntax;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Files;

/// <summary>Reads a station map: two columns, with a name as found and the name to use.</summary>
internal static class StationMapReader
{
    private const string Found = nameof(Renaming.Found);
    private const string Use = nameof(Renaming.Use);

    /// <param name="items">Rows, or one map from names to names.</param>
    /// <param name="mayBeOneMap">Whether a single item can be such a map, as a hashtable can and a row of Import-Csv cannot.</param>
    public static StationMap FromItems(IReadOnlyList<object?> items, bool mayBeOneMap, string source)
    {
        if (mayBeOneMap && items is [Map whole] && Columns(whole.Keys) is null)
        {
            return new StationMap(whole.Keys.Zip(whole.Values, (found, use) => RenamingOf(found, use, source)), source);
        }

        return new StationMap(items.Select(item =>
        {
            Map row = item as Map ?? throw Invalid(source, $"{RowFaults.Quote(PlainText.Of(item))} is not a row");
            (int found, int use) = Columns(row.Keys) ?? (row.Keys.Length == 2 ? (0, 1) : throw NotTwoColumns(source, row.Keys));
            return RenamingOf(row.Values[found], row.Values[use], source);
        }), source);
    }

    /// <summary>Other headings than Found and Use are read as one more row, which renames nothing, so a header is never guessed at.</summary>
    public static SheetFit<StationMap> Fit(Sheet sheet)
    {
        int header = sheet.Top.FindIndex(cells => Columns(cells) is not null);
        if (header >= 0)
        {
            return new(SheetFit.Good + 1, () => Read(sheet, header + 1, Columns(sheet.Top[header])!.Value));
        }

        int[] filled = [.. sheet.Top.SelectMany(cells => Enumerable.Range(0, cells.Length).Where(place => cells[place].Length > 0))
            .Distinct().Order()];
        return filled is [int found, int use]
            ? new(SheetFit.Good, () => Read(sheet, 0, (found, use)))
            : new(0, () => throw NotTwoColumns(sheet.Source, sheet.Top.MaxBy(cells => cells.Length) ?? []));
    }

    private static StationMap Read(Sheet sheet, int skipped, (int Found, int Use) places)
    {
        List<Renaming> renamings = [];
        using Records records = sheet.Open();
        for (int index = 0; records.Read(); index++)
        {
            if (index >= skipped)
            {
                renamings.Add(RenamingOf(records.NameAt(places.Found).ToString(), records.NameAt(places.Use).ToString(), sheet.Source));
            }
        }

        return new StationMap(renamings, sheet.Source);
    }

    private static (int Found, int Use)? Columns(string[] headings)
    {
        int PlaceOf(string name) => Array.FindIndex(headings, heading => PlainText.HeadingKey(heading) == PlainText.HeadingKey(name));

        return PlaceOf(Found) >= 0 && PlaceOf(Use) >= 0 ? (PlaceOf(Found), PlaceOf(Use)) : null;
    }

    private static Renaming RenamingOf(object? found, object? use, string source) => new(NameOf(found, source), NameOf(use, source));

    private static string NameOf(object? cell, string source) => cell is Map or (System.Collections.IEnumerable and not string)
        ? throw Invalid(source, "a list or an object stands where a name belongs")
        : FormulaGuard.Remove(PlainText.Trim(PlainText.Of(cell)).ToString());

    private static HighwayException NotTwoColumns(string source, string[] cells) =>
        Invalid(source, cells.Length == 0 ? "there are no rows" : $"a row has {RowFaults.Quote(cells)}");

    private static HighwayException Invalid(string source, string cause) => new("InvalidStationMap", FaultKind.InvalidArgument,
        $"In {source}, {cause}. A station map has two columns: a name as found, and the name to use. Among more, head these {Found} and {Use}.");
}

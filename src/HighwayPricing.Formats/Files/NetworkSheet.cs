using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Files;

/// <summary>Reads a network from a sheet that is a table of segments or stations, or a bare list of names.</summary>
internal static class NetworkSheet
{
    /// <param name="text">The sheet's, unless it is a workbook's.</param>
    public static SheetFit<RoadNetwork> Fit(Sheet sheet, string? text, ReadOptions options)
    {
        RowTable table = NetworkReader.CreateTable(sheet.Source, sheet.Origin, options);
        Header header = sheet.FindHeader(table);
        bool isNamed = table.Options is { IsSideInput: false, Headings.Count: > 0 };
        if (header.Missing == 0 || header.Cells.Length == 0 || isNamed || HasColumns(sheet, text, header))
        {
            // Trips, tolls and summaries have such headings too.
            bool isOther = sheet.Name == ExportedWorkbook.Summary
                || header.Cells.Any(cell => Role.Budget.IsHeading(cell) || Role.Count.IsHeading(cell) || Role.Fare.IsHeading(cell) || Role.Toll.IsHeading(cell));
            int rank = !isOther ? SheetFit.Good + 1 : header.Cells.Any(Role.From.IsHeading) && header.Cells.Any(Role.Toll.IsHeading) ? SheetFit.Good : SheetFit.Weak;
            return SheetFit.Of(header, rank, () => NetworkReader.FromTable(sheet.Fill(table, header)));
        }

        return new(SheetFit.Good, () => NetworkReader.FromItems(text is null ? Cells(sheet) : Lines(text), sheet.Source, sheet.Origin, options));
    }

    /// <summary>Without a header, each line is one name, commas and all. But if the lines have columns, a heading is wrong.</summary>
    private static bool HasColumns(Sheet sheet, string? text, Header header)
    {
        if (text is null)
        {
            return sheet.Top.Exists(cells => cells.Count(cell => cell.Length > 0) > 1);
        }

        string[] lines = [.. Lines(text).Take(Limits.Stations)];
        string[] split = Array.FindAll(lines, line => line.Contains(';') || line.Contains('\t') || line.Contains('|')
            || line.Replace(", ", "").Contains(',') || line.AsSpan().Count(',') > 1);
        return header.FilledCount > 1 && (split.Length == lines.Length || (2 * split.Length > lines.Length && split.Any(line => !line.Any(char.IsAsciiDigit))));
    }

    private static IEnumerable<string> Cells(Sheet sheet)
    {
        using Records records = sheet.Open();
        while (records.Read())
        {
            yield return string.Join(' ', Enumerable.Range(0, records.FieldCount).Select(place => records.NameAt(place).ToString()));
        }
    }

    /// <summary>Without the empty cells that a spreadsheet adds.</summary>
    private static IEnumerable<string> Lines(string text) => text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
        .Select(line => line.Trim(',', ';', '\t', ' ')).Where(line => line.Length > 0 && !line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase))
        .Select(line => line is ['"', .. string inner, '"'] && !inner.Replace("\"\"", "").Contains('"') ? inner.Replace("\"\"", "\"") : line);
}

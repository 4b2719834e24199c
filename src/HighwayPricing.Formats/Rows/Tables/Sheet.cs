using HighwayPricing.Formats.Text;
using HighwayPricing.Formats.Workbooks;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Rows;

/// <summary>The record that comes nearest to a table's header.</summary>
/// <param name="Reading">Which of the sheet's ways to be read.</param>
/// <param name="Missing">How many columns it lacks.</param>
internal sealed record Header(int Reading, int Index, string[] Cells, int Missing)
{
    public int Width => Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;

    public int FilledCount => Cells.Count(cell => cell.Length > 0);
}

/// <summary>Delimited text or a worksheet, whose header has yet to be found.</summary>
internal sealed class Sheet
{
    private const int RecordsToSurvey = 60;

    // In a tie the comma loses, since it is also a decimal mark.
    private const string Delimiters = ";\t|,";

    // One for each delimiter, the likeliest first.
    private readonly (Func<Records> Open, Lazy<List<string[]>> Top)[] _readings;

    private Sheet(string source, RowOrigin origin, params Func<Records>[] readings)
    {
        (Source, Origin) = (source, origin);
        _readings = Array.ConvertAll(readings, open => (open, new Lazy<List<string[]>>(() => Survey(open))));
        _readings = readings.Length == 1 ? _readings : [.. _readings.OrderByDescending(reading => Regularity(reading.Top.Value))];
    }

    public string Source { get; }

    public RowOrigin Origin { get; }

    /// <summary>Null for text.</summary>
    public string? Name { get; private init; }

    public bool IsHidden { get; private init; }

    /// <summary>The first records.</summary>
    public List<string[]> Top => _readings[0].Top.Value;

    public static Sheet OfText(string text, string source, char? delimiter)
    {
        text = text.Contains('\n') ? text : text.Replace('\r', '\n');
        string firstLine = text[..(text.IndexOf('\n') is int end and >= 0 ? end : text.Length)];
        if (firstLine.TrimStart('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', char declared and not '\r', ..])
        {
            delimiter ??= declared;
            text = text[firstLine.Length..];
        }

        return new Sheet(source, RowOrigin.CsvFile, [.. (delimiter?.ToString() ?? Delimiters).Select(sign => (Func<Records>)(() => new CsvRecords(text, sign, source)))]);
    }

    public static Sheet[] OfWorkbook(Workbook book, string source) => [.. book.Sheets.Select((sheet, index) =>
        new Sheet(book.Sheets.Count == 1 ? source : $"sheet '{sheet.Name}' of {source}", RowOrigin.Workbook, () => book.Open(index)) { Name = sheet.Name, IsHidden = sheet.IsHidden })];

    public Records Open() => _readings[0].Open();

    /// <summary>The first cells under a heading.</summary>
    public IEnumerable<string> Under(Header header, int place) =>
        _readings[header.Reading].Top.Value.Skip(header.Index + 1).Select(cells => place < cells.Length ? cells[place] : "");

    /// <summary>The first record that has the table's columns, or else the nearest.</summary>
    public Header FindHeader(RowTable table)
    {
        var nearest = new Header(0, 0, [], int.MaxValue);
        for (int reading = 0; reading < _readings.Length; reading++)
        {
            List<string[]> top = _readings[reading].Top.Value;
            for (int index = 0; index < top.Count; index++)
            {
                // A matrix's rows are long and many, and numbers are no headings unless the user said so.
                table.Options.Cancellation.ThrowIfCancellationRequested();
                string[] words = table.Options.Headings.Count + table.Options.GroupBy.Count > 0 || top[index].Length < 100 ? top[index] : Array.FindAll(top[index], cell => cell.Any(char.IsLetter));
                var header = new Header(reading, index, top[index], table.BestShape(words, out RowShape shape));
                if (header.Missing == 0 && (shape.NeedsSeveralColumns || IsLoneHeading(top, index) || table.Options.Headings.ContainsKey(shape.Roles[0].Name)))
                {
                    // Of a header on two lines, such as a comment and the real one, the lower counts.
                    return shape.NeedsSeveralColumns && index + 1 < top.Count && table.CountMissing(top[index + 1]) == 0 && !shape.GuessesEnds
                        ? header with { Index = index + 1, Cells = top[index + 1] }
                        : header;
                }

                if (header is { Missing: > 0, FilledCount: > 0 } && (header.Missing < nearest.Missing || (header.Missing == nearest.Missing && header.Width > nearest.Width)))
                {
                    nearest = header;
                }
            }
        }

        return nearest;
    }

    /// <summary>Fills and settles the table, or says what the header lacks.</summary>
    public RowTable Fill(RowTable table, Header header)
    {
        if (header.Cells.Length == 0)
        {
            return table.Settle();
        }

        table.UseHeadings(header.Cells);
        using Records records = _readings[header.Reading].Open();
        for (int index = 0; records.Read(); index++)
        {
            table.Options.Cancellation.ThrowIfCancellationRequested();
            if (index > header.Index)
            {
                table.Add(records);
            }
        }

        return table.Settle(isSemicolonFile: records.Delimiter == ';');
    }

    /// <summary>A single fitting heading is weak evidence: far down a list, it may be a station called "Junction".</summary>
    private static bool IsLoneHeading(List<string[]> top, int index)
    {
        int Filled(int record) => top[record].Count(cell => cell.Length > 0);

        return Enumerable.Range(0, index).All(above => Filled(above) == 0)
            || (Filled(index) > 1 && index + 1 < top.Count && Filled(index + 1) > 1 && Enumerable.Range(0, index).All(above => Filled(above) < Filled(index) || top[above][0].StartsWith('#')));
    }

    /// <summary>The first records, as far as they can be read this way.</summary>
    private static List<string[]> Survey(Func<Records> open)
    {
        List<string[]> surveyed = [];
        using Records records = open();
        try
        {
            while (surveyed.Count < RecordsToSurvey && records.Read())
            {
                surveyed.Add(records.Cells());
            }
        }
        catch (HighwayException) when (records.Delimiter is not null)
        {
            // With the right delimiter, reading the rows will meet the same fault and report it.
        }

        return surveyed;
    }

    /// <summary>How many records have the most common number of cells above one.</summary>
    private static int Regularity(List<string[]> top) =>
        top.Where(cells => cells.Length > 1).GroupBy(cells => cells.Length).Select(same => same.Count()).DefaultIfEmpty().Max();
}

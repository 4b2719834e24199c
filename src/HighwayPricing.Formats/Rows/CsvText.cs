using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Rows;

/// <summary>Delimited text whose delimiter and header line have yet to be found.</summary>
internal sealed class CsvText
{
    private const int RecordsToSurvey = 60;

    // In a tie the comma loses, since it is also a decimal mark.
    private static readonly char[] Delimiters = [';', '\t', '|', ','];

    private readonly string _text;
    private readonly string _source;

    public CsvText(string text, string source, char? delimiter)
    {
        _text = text.Contains('\n') ? text : text.Replace('\r', '\n');
        _source = source;
        string firstLine = _text[..(_text.IndexOf('\n') is int end and >= 0 ? end : _text.Length)];
        if (firstLine.TrimStart('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', char declared and not '\r', ..])
        {
            delimiter ??= declared;
            _text = _text[firstLine.Length..];
        }

        Candidates = delimiter is char given ? [given] : [.. Delimiters.OrderByDescending(Regularity)];
    }

    /// <summary>The likeliest delimiter first.</summary>
    public char[] Candidates { get; }

    public CsvRecords Open(char delimiter) => new(_text, delimiter, _source);

    /// <summary>Fills and settles the table from the first line that has its columns. If there is none, returns the line nearest to it.</summary>
    public string[]? Fill(RowTable table)
    {
        string[] nearest = [];
        int fewest = int.MaxValue;
        foreach (char delimiter in Candidates)
        {
            foreach ((string[] cells, int index) in Survey(delimiter).Select((cells, index) => (cells, index)))
            {
                int missing = cells.Any(cell => cell.Length > 0) ? table.CountMissing(cells) : int.MaxValue;
                if (missing == 0 && (table.NeedsSeveralColumns(cells) || index == 0))
                {
                    Fill(table, delimiter, index);
                    return null;
                }

                if (missing < fewest || (missing == fewest && cells.Count(cell => cell.Length > 0) > nearest.Count(cell => cell.Length > 0)))
                {
                    (nearest, fewest) = (cells, missing);
                }
            }
        }

        return nearest;
    }

    private void Fill(RowTable table, char delimiter, int header)
    {
        using CsvRecords records = Open(delimiter);
        for (int index = 0; index <= header; index++)
        {
            records.Read();
        }

        table.UseHeadings(records.Cells());
        while (records.Read())
        {
            table.Add(records);
        }

        table.Settle(isSemicolonFile: delimiter == ';');
    }

    /// <summary>The first records, as far as this delimiter can read them.</summary>
    private List<string[]> Survey(char delimiter)
    {
        List<string[]> surveyed = [];
        using CsvRecords records = Open(delimiter);
        try
        {
            while (surveyed.Count < RecordsToSurvey && records.Read())
            {
                surveyed.Add(records.Cells());
            }
        }
        catch (HighwayException)
        {
            // With the right delimiter, reading the rows will meet the same fault and report it.
        }

        return surveyed;
    }

    /// <summary>How many records have the most common number of cells above one.</summary>
    private int Regularity(char delimiter) =>
        Survey(delimiter).Where(cells => cells.Length > 1).GroupBy(cells => cells.Length).Select(same => same.Count()).DefaultIfEmpty().Max();
}

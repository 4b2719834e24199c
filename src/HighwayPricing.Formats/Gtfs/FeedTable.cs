using System.Text;
using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Gtfs;

/// <summary>One file of a feed, at one of its rows. It is read block by block, since the stop times can be hundreds of megabytes.</summary>
internal sealed class FeedTable(FeedFiles feed, string name, Func<Stream> open, string[] required) : IDisposable
{
    private const int LinesToSeekHeader = 20;

    private static readonly string[] TypeWords =
        ["TEXT", "STRING", "VARCHAR", "INTEGER", "INT", "FLOAT", "REAL", "DOUBLE", "NUMERIC", "DATE", "TIME"];

    private readonly string _source = $"{name} of {feed.Source}";
    private readonly Dictionary<string, int> _places = [];
    private TextBlocks? _blocks;
    private CsvRecords? _records;
    private char _delimiter;
    private int _headerLine;
    private string[] _headings = [];
    private bool _isPastFirstRow;

    /// <summary>Empty where the file has no such column.</summary>
    public string this[string column] => TextAt(PlaceOf(column));

    /// <summary>-1 where the file has no such column.</summary>
    public int PlaceOf(string column) => _places.TryGetValue(column, out int place) ? place
        : _places[column] = Array.FindIndex(_headings, heading => PlainText.HeadingKey(heading.TrimStart('#')) == PlainText.HeadingKey(column));

    public ReadOnlySpan<char> Cell(int place) => place < 0 ? [] : PlainText.Trim(_records![place]);

    /// <summary>With its accents composed, so that an id is the same in every file.</summary>
    public string TextAt(int place)
    {
        string text = Cell(place).ToString();
        return Ascii.IsValid(text) ? text : PlainText.Normalize(text, NormalizationForm.FormC);
    }

    public string Required(string column) => this[column] is { Length: > 0 } cell ? cell : throw Fault(column, "is empty.");

    /// <summary>
    /// Null where the cell is empty. The specification's decimal mark is a point, and a comma is taken only where it can be nothing
    /// else.
    /// </summary>
    /// <param name="isSmall">Whether it cannot be a thousand or more.</param>
    public decimal? Number(string column, bool isSmall = false)
    {
        ReadOnlySpan<char> cell = Cell(PlaceOf(column));
        if (cell.IsEmpty)
        {
            return null;
        }

        if (!NumberText.TryParse(cell, out NumberText number) || Math.Abs(number.Value) > Limits.Amount)
        {
            throw Fault(column, "is not a number.");
        }

        bool isUnclear = number.Marking == Marking.UnclearComma || (number.Marking == Marking.UnclearPoint && _delimiter == ';');
        return isUnclear && !isSmall ? throw Fault(column, "could have a decimal mark or a mark for thousands.") : number.Value;
    }

    public HighwayException Fault(string column, string problem) =>
        feed.Invalid($"in {name}, line {_records!.Line}, column {column}, {RowFaults.Quote(this[column])} {problem}");

    public bool Read()
    {
        try
        {
            while (_records?.Read() == true || OpenNextBlock())
            {
                if (_records!.Line > _headerLine && IsData())
                {
                    return true;
                }
            }

            return false;
        }
        catch (InvalidDataException fault)
        {
            throw feed.Invalid(
                $"{name} is damaged, has a password, or is packed by an unusual method. Unpack the zip, and give the folder.", fault);
        }
    }

    public void Dispose()
    {
        _records?.Dispose();
        _blocks?.Dispose();
    }

    /// <summary>Goes to the first record of the next block that has one.</summary>
    private bool OpenNextBlock()
    {
        _blocks ??= new TextBlocks(open, _source, feed.Options);
        while (_blocks.Next() is (string text, int firstLine))
        {
            if (firstLine == 1 && !string.IsNullOrWhiteSpace(text))
            {
                FindHeader(text);
            }

            _records?.Dispose();
            _records = _headerLine == 0 ? null : new CsvRecords(text, _delimiter, _source, firstLine);
            if (_records?.Read() == true)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A feed that has been through a spreadsheet may have another delimiter, or lines above its header.</summary>
    private void FindHeader(string text)
    {
        string[] lines = [.. text.Split('\n', LinesToSeekHeader + 1).Take(LinesToSeekHeader)];
        for (int line = 0; line < lines.Length; line++)
        {
            foreach (char delimiter in lines[line].Count('"'.Equals) % 2 == 0 ? ",;\t|" : "")
            {
                using var header = new CsvRecords(lines[line] + "\n", delimiter, _source);
                _headings = header.Read() ? header.Cells() : [];
                _places.Clear();
                if (required.All(column => PlaceOf(column) >= 0))
                {
                    (_delimiter, _headerLine) = (delimiter, line + 1);
                    return;
                }
            }
        }

        string first = text.TrimStart().Split('\n')[0].Trim();
        throw feed.Invalid($"{name} needs a header with {string.Join(", ", required)}, and starts with {RowFaults.Quote(first)}.");
    }

    private bool IsData()
    {
        CsvRecords record = _records!;
        int width = record.Width;
        if (width == 0 || (record[0].SequenceEqual(_headings[0]) && record.Cells().SequenceEqual(_headings)))
        {
            return false;
        }

        if (width > _headings.Length)
        {
            throw feed.Invalid($"in {name}, line {record.Line} has more cells than the header. A value with the delimiter in it needs quotes.");
        }

        bool areTypes = !_isPastFirstRow && width > 1 && record.Cells().Take(width).All(cell => TypeWords.Contains(cell.ToUpperInvariant()));
        _isPastFirstRow = true;
        if (areTypes)
        {
            feed.WarnOnce("types", $"In {feed.Source}, files such as {name} have a row of types under the header. It is left out.");
        }

        return !areTypes;
    }
}

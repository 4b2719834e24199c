using HighwayPricing.Model;
using Sylvan.Data.Csv;

namespace HighwayPricing.Formats.Text;

/// <summary>The records of delimited text, one at a time, with the line that each starts on.</summary>
internal sealed class CsvRecords : IDisposable
{
    private const int LongestRecord = 1 << 22;

    private readonly string _text;
    private readonly string _source;
    private readonly char _delimiter;
    private CsvDataReader? _reader;
    private int _position;
    private int _nextLine = 1;

    /// <param name="text">With lines that end in a line feed.</param>
    public CsvRecords(string text, char delimiter, string source) => (_text, _delimiter, _source) = (text, delimiter, source);

    public int Line { get; private set; }

    public int FieldCount => _reader!.RowFieldCount;

    /// <summary>The number of cells up to the last that is not blank.</summary>
    public int Width
    {
        get
        {
            int width = FieldCount;
            while (width > 0 && PlainText.Trim(this[width - 1]).IsEmpty)
            {
                width--;
            }

            return width;
        }
    }

    /// <summary>Empty beyond the record's end.</summary>
    public ReadOnlySpan<char> this[int place]
    {
        get
        {
            ReadOnlySpan<char> cell = place < FieldCount ? _reader!.GetFieldSpan(place) : [];

            // A blank after the delimiter hides quotes from the parser, and ="010" is how spreadsheets are made to keep text.
            return cell is [' ' or '=', ..] && cell[1..].Trim() is ['"', .. var inner, '"'] && !inner.Contains('"') ? inner : cell;
        }
    }

    public string[] Cells() => [.. Enumerable.Range(0, FieldCount).Select(place => PlainText.Trim(this[place]).ToString())];

    public bool Read()
    {
        try
        {
            Line = _nextLine;
            _reader ??= Open(_text, CsvStyle.Lax);
            if (!_reader.Read())
            {
                return false;
            }

            // The parser passes over empty lines.
            ReadOnlySpan<char> raw = _reader.GetRawRecordSpan();
            for (; _position < _text.Length && _text[_position] is '\n' or '\r' && !raw.StartsWith(_text.AsSpan(_position, 1)); _position++)
            {
                Line += _text[_position] == '\n' ? 1 : 0;
            }

            _position += raw.Length;
            _nextLine = Line + raw.Count('\n');
            if (raw.TrimEnd("\r\n").Contains('\n'))
            {
                CheckQuotes(raw.ToString());
            }

            return true;
        }
        catch (Exception fault) when (fault is CsvFormatException or CsvRecordTooLargeException)
        {
            throw BrokenQuotes(fault);
        }
    }

    public void Dispose() => _reader?.Dispose();

    private CsvDataReader Open(string text, CsvStyle style) => CsvDataReader.Create(
        new StringReader(text), new CsvDataReaderOptions { HasHeaders = false, Delimiter = _delimiter, CsvStyle = style, MaxBufferSize = LongestRecord, Comment = '\0' });

    /// <summary>Stray quotes within a line do no harm. One that runs over lines could swallow rows, so it must be well formed.</summary>
    private void CheckQuotes(string record)
    {
        using CsvDataReader strict = Open(record, CsvStyle.Standard);
        if (!strict.Read() || record.AsSpan().Count('"') % 2 != 0)
        {
            throw BrokenQuotes(null);
        }
    }

    private HighwayException BrokenQuotes(Exception? cause) =>
        new("MalformedCsv", FaultKind.InvalidData, $"In {_source}, a quote that opens on line {Line} is never closed, or that line has no end.", cause);
}

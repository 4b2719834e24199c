using HighwayPricing.Model;
using Sylvan.Data.Csv;

namespace HighwayPricing.Formats.Text;

/// <summary>The records of delimited text, one at a time, with the line that each starts on.</summary>
internal sealed class CsvRecords : Records
{
    private const int LongestRecord = 1 << 22;

    // The parser takes only ASCII delimiters, so this stands in for any other.
    private const char StandIn = '\u001F';

    private readonly string _text;
    private readonly string _source;
    private readonly char _delimiter;
    private CsvDataReader? _reader;
    private int _position;
    private int _nextLine;

    /// <param name="text">With lines that end in a line feed.</param>
    public CsvRecords(string text, char delimiter, string source, int firstLine = 1)
    {
        (Delimiter, _source, _nextLine) = (delimiter, source, firstLine);
        (_text, _delimiter) = delimiter is '"' or '\r' or '\n' or '\0'
            ? throw new HighwayException("InvalidInput", FaultKind.InvalidArgument, $"A quote or a line end cannot be the delimiter of {source}.")
            : char.IsAscii(delimiter) ? (text, delimiter) : (text.Replace(delimiter, StandIn), StandIn);
    }

    public override int FieldCount => _reader!.RowFieldCount;

    public override ReadOnlySpan<char> this[int place]
    {
        get
        {
            ReadOnlySpan<char> cell = place < _reader!.RowFieldCount ? _reader.GetFieldSpan(place) : [];
            cell = _delimiter == StandIn && cell.Contains(StandIn) ? cell.ToString().Replace(StandIn, Delimiter!.Value) : cell;

            // A blank after the delimiter hides quotes from the parser, and ="010" is how spreadsheets are made to keep text.
            return cell is [' ' or '=', ..] && cell[1..].Trim() is ['"', .. var inner, '"'] && !inner.Contains('"') ? inner : cell;
        }
    }

    public override bool Read()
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
            SpansLines = raw.TrimEnd("\r\n").Contains('\n');
            if (SpansLines)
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

    public override void Dispose() => _reader?.Dispose();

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

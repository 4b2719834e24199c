using System.Text;
using System.Text.Unicode;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Text;

/// <summary>Delimited text that is too large to hold at once, in blocks that end between records.</summary>
internal sealed class TextBlocks : IDisposable
{
    private const int BytesToTellEncoding = 1 << 22;
    private const int LongestLine = 1 << 22;

    private readonly StreamReader _reader;
    private readonly string _source;
    private readonly CancellationToken _cancellation;

    // Small enough for the collector's young generation.
    private char[] _buffer = new char[40_000];
    private int _filled;
    private int _line = 1;

    /// <param name="open">Called twice. The text is UTF-8 if it can be, whatever the options say of other files.</param>
    public TextBlocks(Func<Stream> open, string source, ReadOptions options)
    {
        (_source, _cancellation) = (source, options.Cancellation);
        ReadOnlySpan<byte> start = Start(open);
        Encoding encoding = Encoding.UTF8;
        if (!Utf8.IsValid(start) || start.Contains((byte)0))
        {
            TextDecoder.Decode(start, source, options, out encoding);
        }

        _reader = new StreamReader(open(), encoding, detectEncodingFromByteOrderMarks: true, bufferSize: 1 << 16);
    }

    /// <summary>Null at the end. Lines end in a line feed.</summary>
    public (string Text, int FirstLine)? Next()
    {
        int end;
        do
        {
            _cancellation.ThrowIfCancellationRequested();
            if (_filled == _buffer.Length)
            {
                Array.Resize(ref _buffer, _filled < LongestLine ? 2 * _filled : throw new HighwayException(
                    "MalformedCsv", FaultKind.InvalidData, $"In {_source}, line {_line} has no end."));
            }

            _filled += _reader.ReadBlock(_buffer.AsSpan(_filled));
            end = _filled < _buffer.Length ? _filled : EndOfLastRecord(_buffer);
        }
        while (end == 0 && _filled > 0);

        string text = new string(_buffer, 0, end).TrimEnd('\u001A');
        text = text.Contains('\n') ? text : text.Replace('\r', '\n');
        Array.Copy(_buffer, end, _buffer, 0, _filled - end);
        int firstLine = _line;
        (_filled, _line) = (_filled - end, _line + text.AsSpan().Count('\n'));
        return end == 0 ? null : (text, firstLine);
    }

    public void Dispose() => _reader.Dispose();

    /// <summary>The first bytes, up to where a letter surely ends.</summary>
    private static ReadOnlySpan<byte> Start(Func<Stream> open)
    {
        using Stream stream = open();
        byte[] bytes = GC.AllocateUninitializedArray<byte>(BytesToTellEncoding);
        ReadOnlySpan<byte> start = bytes.AsSpan(0, stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false));
        int end = start.Length < bytes.Length ? start.Length : Math.Max(0, start.LastIndexOfAny((byte)'\n', (byte)'\r'));
        return start[..(end < start.Length && start.Contains((byte)0) ? end / 4 * 4 : end)];
    }

    /// <summary>After the last line end outside quotes. A stray quote makes all seem inside, and then any will do. 0 if there is none.</summary>
    private static int EndOfLastRecord(ReadOnlySpan<char> text)
    {
        char lineEnd = text.Contains('\n') ? '\n' : '\r';
        int last = text.LastIndexOf(lineEnd) + 1;
        for (int end = last, quotes = text[..last].Count('"'); end > 0;)
        {
            if (quotes % 2 == 0)
            {
                return end;
            }

            int start = text[..(end - 1)].LastIndexOf(lineEnd) + 1;
            (quotes, end) = (quotes - text[start..end].Count('"'), start);
        }

        return last;
    }
}

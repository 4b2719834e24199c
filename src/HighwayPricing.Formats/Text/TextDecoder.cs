using System.Text;
using System.Text.Unicode;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Text;

/// <summary>Turns a file's bytes into text: by its byte-order mark, else by -Encoding, else by what the bytes can only be.</summary>
internal static class TextDecoder
{
    private const string WesternSigns = "€£¥¢°§–—’‘“”„«»·´½…®©™×²¦\u00A0\u00AD";

    /// <summary>By name or code page, with the names that PowerShell's own cmdlets take.</summary>
    public static Encoding Find(string name)
    {
        try
        {
            return name.ToUpperInvariant() switch
            {
                "UTF8" or "UTF8BOM" or "UTF8NOBOM" => Encoding.UTF8,
                "BIGENDIANUNICODE" => Encoding.BigEndianUnicode,
                "UTF32" => Encoding.UTF32,
                "BIGENDIANUTF32" => new UTF32Encoding(true, true),
                "ANSI" => CodePage(System.Globalization.CultureInfo.CurrentCulture.TextInfo.ANSICodePage),
                "OEM" => CodePage(System.Globalization.CultureInfo.CurrentCulture.TextInfo.OEMCodePage),
                _ => int.TryParse(name, out int number) ? CodePage(number) : CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name),
            };
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            throw new HighwayException("UnknownEncoding", FaultKind.InvalidArgument, $"'{name}' is no known encoding. Give a name such as utf8 or windows-1250, or a code page.");
        }
    }

    public static string Decode(ReadOnlySpan<byte> bytes, string source, ReadOptions options) => Decode(bytes, source, options, out _);

    public static string Decode(ReadOnlySpan<byte> bytes, string source, ReadOptions options, out Encoding encoding)
    {
        Encoding? known = FromMark(bytes) ?? options.Encoding ?? FromZeros(bytes) ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : null);
        encoding = known ?? CodePage(1252);
        options.Cancellation.ThrowIfCancellationRequested();
        string text = encoding.GetString(bytes.StartsWith(encoding.Preamble) ? bytes[encoding.Preamble.Length..] : bytes);
        options.Cancellation.ThrowIfCancellationRequested();
        if (text.Contains('\0') || (known is null && !LooksWestern(text)) || (text.Contains('\uFFFD') && encoding.GetBytes(text).Length > bytes.Length))
        {
            throw new HighwayException("UnknownEncoding", FaultKind.InvalidData, known is null
                ? $"The file {source} is not Unicode, and its letters do not look Western European. Name its code page, such as windows-1250, with {options.Offer("-Encoding")}."
                : $"The file {source} is not text in {encoding.WebName}. Name its encoding with {options.Offer("-Encoding")}.");
        }

        if (known is null)
        {
            options.Note?.Invoke($"The file {source} is not Unicode, and is read as windows-1252. Name another code page with {options.Offer("-Encoding")}.");
        }

        // Old DOS programs end a file with Ctrl+Z.
        return WithoutFence(text.TrimEnd('\u001A'));
    }

    /// <summary>Text that was copied from Markdown may stand between two lines of backticks. The lines keep their numbers.</summary>
    private static string WithoutFence(string text) =>
        text.StartsWith("```", StringComparison.Ordinal) && text.AsSpan().TrimEnd().EndsWith("\n```")
            ? text[text.IndexOf('\n')..text.LastIndexOf("```", StringComparison.Ordinal)]
            : text;

    private static Encoding CodePage(int number) => CodePagesEncodingProvider.Instance.GetEncoding(number) ?? Encoding.GetEncoding(number);

    private static Encoding? FromMark(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(true, true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    /// <summary>Digits and delimiters have a zero byte in UTF-16, always on the same side.</summary>
    private static Encoding? FromZeros(ReadOnlySpan<byte> bytes)
    {
        Span<int> zeros = stackalloc int[2];
        for (int at = 0; at < Math.Min(bytes.Length, 4096); at++)
        {
            zeros[at % 2] += bytes[at] == 0 ? 1 : 0;
        }

        return bytes is [not 0, 0, 0, 0, ..] ? Encoding.UTF32
            : zeros[1] > (8 * zeros[0]) + 1 ? Encoding.Unicode
            : zeros[0] > (8 * zeros[1]) + 1 ? Encoding.BigEndianUnicode
            : null;
    }

    /// <summary>Other code pages, read as this one, give long runs of accented letters, or signs in the middle of words.</summary>
    private static bool LooksWestern(string text)
    {
        for (int at = 0, run = 0; at < text.Length; at++)
        {
            char letter = text[at];
            run = letter < 128 || !char.IsLetter(letter) ? 0 : run + 1;
            bool followsLowerCase = at > 0 && char.IsLower(text[at - 1]), isInWord = at > 0 && at + 1 < text.Length && char.IsLetter(text[at - 1]) && char.IsLetter(text[at + 1]);
            bool endsForeignWord = run == 3 && (at < 3 || !char.IsLetter(text[at - 3])) && (at + 1 == text.Length || !char.IsLetter(text[at + 1]));
            bool isOdd = char.IsLetter(letter) ? run > 3 || endsForeignWord || (followsLowerCase && char.IsUpper(letter)) || letter is 'ƒ' or 'ˆ'
                : !WesternSigns.Contains(letter) || (isInWord && !"’´–—·¦\u00A0\u00AD".Contains(letter));
            if (letter >= 128 && isOdd)
            {
                return false;
            }
        }

        return true;
    }
}

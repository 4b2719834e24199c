using System.Globalization;
using System.Text.RegularExpressions;

namespace HighwayPricing.Formats.Text;

/// <summary>A workbook writes a letter that XML cannot hold as _x0001_, and so must guard text that looks like that.</summary>
internal static partial class CellEscapes
{
    public static string Apply(string text) => Unfit().Replace(text, letter => $"_x{(int)letter.ValueSpan[0]:X4}_");

    public static string Remove(string text) => !text.Contains("_x", StringComparison.Ordinal) ? text
        : Escape().Replace(text, escape =>
            ((char)int.Parse(escape.ValueSpan[2..6], NumberStyles.HexNumber, CultureInfo.InvariantCulture)).ToString());

    [GeneratedRegex("_x[0-9A-Fa-f]{4}_")]
    private static partial Regex Escape();

    /// <summary>What could start an escape, control characters but tab and line feed, non-characters, and half a surrogate pair.</summary>
    [GeneratedRegex(@"_(?=x[0-9A-Fa-f]{4})|[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]")]
    private static partial Regex Unfit();
}

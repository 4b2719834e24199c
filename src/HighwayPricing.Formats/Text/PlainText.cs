using System.Globalization;
using System.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Text;

/// <summary>How any value is spelt as text, and which spellings count as the same.</summary>
internal static class PlainText
{
    public static string Of(object? value) => value as string ?? Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    /// <summary>Without blanks at either end, invisible ones included.</summary>
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        return text.Length > 0 && (text[0] > '\u2000' || text[^1] > '\u2000') ? text.Trim("\uFEFF\u200B\u200E\u200F").Trim() : text;
    }

    /// <inheritdoc cref="NameKeys.OfName"/>
    public static string NameKey(string name) => NameKeys.OfName(name);

    /// <inheritdoc cref="NameKeys.OfHeading"/>
    public static string HeadingKey(string heading) => NameKeys.OfHeading(Trim(heading).ToString());

    public static string Normalize(string name, NormalizationForm form) => NameKeys.Normalize(name, form);
}

using System.Globalization;
using System.Text;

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

    /// <summary>A name without its case, its runs of blanks and the way its accents are composed.</summary>
    public static string NameKey(string name)
    {
        name = string.Join(' ', name.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return (Ascii.IsValid(name) ? name : Normalize(name, NormalizationForm.FormC)).ToUpperInvariant();
    }

    /// <summary>A heading without its case, blanks, underscores and hyphens.</summary>
    public static string HeadingKey(string heading) => NameKey(Trim(heading).ToString()).Replace(" ", "").Replace("_", "").Replace("-", "");

    public static string Normalize(string name, NormalizationForm form)
    {
        try
        {
            return name.Normalize(form);
        }
        catch (ArgumentException)
        {
            // Half a surrogate pair has no normal form, and is a name all the same.
            return name;
        }
    }
}

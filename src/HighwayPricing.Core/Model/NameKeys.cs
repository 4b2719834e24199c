using System.Text;

namespace HighwayPricing.Model;

/// <summary>Which spellings of a name count as the same.</summary>
internal static class NameKeys
{
    /// <summary>A name without its case, its runs of blanks and the way its accents are composed.</summary>
    public static string OfName(string name)
    {
        name = string.Join(' ', name.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return (Ascii.IsValid(name) ? name : Normalize(name, NormalizationForm.FormC)).ToUpperInvariant();
    }

    /// <summary>A heading without its case, blanks, underscores and hyphens.</summary>
    public static string OfHeading(string heading) => OfName(heading).Replace(" ", "").Replace("_", "").Replace("-", "");

    /// <summary>Whether a heading is this name, perhaps with a unit in brackets after it.</summary>
    public static bool Heads(string heading, string name) =>
        OfHeading(heading) == OfHeading(name) || OfHeading(heading.Split('(', '[')[0]) == OfHeading(name);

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

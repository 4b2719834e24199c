using HighwayPricing.Formats.Text;

namespace HighwayPricing.Formats.Syntax;

/// <summary>
/// Keys and their values, from JSON, YAML or a PowerShell object. A value is null, text, a number, a truth value,
/// another map, or a sequence of such values.
/// </summary>
internal sealed record Map(string[] Keys, object?[] Values)
{
    /// <summary>Null if there is no such key. Case, blanks, underscores and hyphens make no difference.</summary>
    public object? this[string key] =>
        Array.FindIndex(Keys, known => PlainText.HeadingKey(known) == PlainText.HeadingKey(key)) is int place and >= 0 && Values[place] is not NullWord ? Values[place] : null;

    /// <summary>The last row's array where the keys are the same, which saves memory and lets a table skip matching them.</summary>
    public static string[] Share(List<string> keys, ref string[] last)
    {
        bool isSame = keys.Count == last.Length;
        for (int place = 0; isSame && place < last.Length; place++)
        {
            isSame = keys[place] == last[place];
        }

        return isSame ? last : last = [.. keys];
    }
}

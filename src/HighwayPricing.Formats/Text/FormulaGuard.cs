using System.Globalization;

namespace HighwayPricing.Formats.Text;

/// <summary>Keeps a spreadsheet from running a name as a formula, by an apostrophe that reading takes off again.</summary>
internal static class FormulaGuard
{
    public static string Apply(string text) => NeedsGuard(text) ? "'" + text : text;

    public static string Remove(string text) => text.StartsWith('\'') && NeedsGuard(text.AsSpan(1)) ? text[1..] : text;

    /// <summary>A name that only looks guarded is guarded too, so that it comes back whole.</summary>
    private static bool NeedsGuard(ReadOnlySpan<char> text) =>
        text.TrimStart('\'').TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..]
        && !(text[0] == '-' && decimal.TryParse(text[1..], NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out _));
}

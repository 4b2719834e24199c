using System.Globalization;
using System.Text;
using HighwayPricing.Formats.Text;

namespace HighwayPricing.Formats.Cells;

/// <summary>Tells which known word a mistyped one was meant to be.</summary>
internal static class Spelling
{
    // Ordinary headings that happen to lie one letter from a known one.
    private static readonly string[] OtherWords = ["COUNTY", "COURT", "LOSER", "LOVER"];

    /// <summary>Whether a heading is a known one with a slip of the finger, or with two in a long word, unless they make another as in ReferenceDate.</summary>
    public static bool IsSlipOf(string heading, string known)
    {
        string typed = PlainText.HeadingKey(heading), meant = PlainText.HeadingKey(known);
        return meant.Length > 3 && typed.Length > 2 && typed != meant && Math.Abs(typed.Length - meant.Length) <= 2 && !OtherWords.Contains(typed)
            && (typed[0] == meant[0] || typed[0] == meant[1] || meant.Length > 6) && Distance(typed, meant) <= (meant.Length > 8 && typed.Length != meant.Length ? 2 : 1);
    }

    public static string WithoutAccents(string name) => string.Concat(
        PlainText.Normalize(PlainText.NameKey(name), NormalizationForm.FormD).Where(letter => char.GetUnicodeCategory(letter) != UnicodeCategory.NonSpacingMark).Take(100));

    /// <summary>The fewest letters to insert, delete, replace, or swap with the next.</summary>
    public static int Distance(string first, string second)
    {
        // The last three rows of the usual table.
        int width = second.Length + 1;
        Span<int> costs = width <= 128 ? stackalloc int[3 * width] : new int[3 * width];
        for (int left = 0; left <= first.Length; left++)
        {
            Span<int> row = costs.Slice(left % 3 * width, width);
            Span<int> above = costs.Slice((left + 2) % 3 * width, width), twoAbove = costs.Slice((left + 1) % 3 * width, width);
            row[0] = left;
            for (int right = 1; right < width; right++)
            {
                int cost = left == 0 ? right
                    : Math.Min(above[right - 1] + (first[left - 1] == second[right - 1] ? 0 : 1), Math.Min(above[right], row[right - 1]) + 1);
                bool isSwap = left > 1 && right > 1 && first[left - 1] == second[right - 2] && first[left - 2] == second[right - 1];
                row[right] = isSwap ? Math.Min(cost, twoAbove[right - 2] + 1) : cost;
            }
        }

        return costs[(first.Length % 3 * width) + second.Length];
    }
}

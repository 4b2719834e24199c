using System.Globalization;
using System.Text;
using HighwayPricing.Formats.Text;

namespace HighwayPricing.Formats.Cells;

/// <summary>Tells which known word a mistyped one was meant to be.</summary>
internal static class Spelling
{
    // Ordinary headings that happen to lie one letter from a known one.
    private static readonly string[] OtherWords = ["COUNTY", "COURT", "LOSER", "LOVER"];

    /// <summary>Null unless one is near.</summary>
    public static string? Nearest(string name, IEnumerable<string> names)
    {
        string bare = WithoutAccents(name);
        string? nearest = names.MinBy(known => Distance(bare, WithoutAccents(known)));
        return nearest is not null && Distance(bare, WithoutAccents(nearest)) <= Math.Min(bare.Length - 1, 1 + (bare.Length / 4)) ? nearest : null;
    }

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
    private static int Distance(string first, string second)
    {
        int[,] costs = new int[first.Length + 1, second.Length + 1];
        for (int left = 0; left <= first.Length; left++)
        {
            for (int right = 0; right <= second.Length; right++)
            {
                int cost = left == 0 || right == 0 ? left + right
                    : Math.Min(costs[left - 1, right - 1] + (first[left - 1] == second[right - 1] ? 0 : 1), Math.Min(costs[left - 1, right], costs[left, right - 1]) + 1);
                bool isSwap = left > 1 && right > 1 && first[left - 1] == second[right - 2] && first[left - 2] == second[right - 1];
                costs[left, right] = isSwap ? Math.Min(cost, costs[left - 2, right - 2] + 1) : cost;
            }
        }

        return costs[first.Length, second.Length];
    }
}

using System.Text.RegularExpressions;

namespace HighwayPricing.Formats.Cells;

/// <summary>
/// Suggests which known station a name means, as 'Oak Avenue' for 'Oak Ave'. A suggestion is only ever shown, and never joined on.
/// </summary>
/// <param name="taken">The known stations that other names have matched, which makes them less likely.</param>
internal sealed partial class LikelyNames(NameList known, HashSet<int> taken)
{
    private const double LeastScore = 0.55;
    private const double ScoreOfTaken = 0.85;
    private const double ScoreOfSlip = 0.8;

    private readonly Spelt[] _known = [.. known.Names.Select(Spelt.Of)];

    /// <summary>Null where none is near, or two are equally near.</summary>
    public string? For(string name)
    {
        var wanted = Spelt.Of(name);
        (int best, double bestScore, bool isTied) = (-1, LeastScore, false);
        for (int station = 0; station < _known.Length; station++)
        {
            double score = Score(wanted, _known[station]) * (taken.Contains(station) ? ScoreOfTaken : 1);
            if (score >= bestScore)
            {
                isTied = best >= 0 && score == bestScore;
                (best, bestScore) = (station, score);
            }
        }

        return best < 0 || isTied ? null : known.Names[best];
    }

    /// <summary>From 0 to 1.</summary>
    private static double Score(Spelt first, Spelt second)
    {
        // Exit 12 is no slip for Exit 13.
        if (first.Digits.Length > 0 && second.Digits.Length > 0 && first.Digits != second.Digits)
        {
            return 0;
        }

        if (first.Letters == second.Letters)
        {
            return 1;
        }

        if (IsCode(first) || IsCode(second))
        {
            return IsCode(first) ? CodeScore(first.Letters, second) : CodeScore(second.Letters, first);
        }

        (string[] fewer, string[] more) = first.Words.Length <= second.Words.Length ? (first.Words, second.Words) : (second.Words, first.Words);
        double shared = 0;
        foreach (string word in fewer)
        {
            double best = 0;
            foreach (string other in more)
            {
                best = Math.Max(best, WordScore(word, other));
            }

            shared += best;
        }

        // Words that only one name has, such as 'Station', cost little.
        double byWords = fewer.Length == 0 ? 0 : shared / (fewer.Length + (0.15 * (more.Length - fewer.Length)));
        return byWords < ScoreOfSlip && IsSlip(first.Letters, second.Letters) ? ScoreOfSlip : byWords;
    }

    /// <summary>Two letters are a contraction of too many names to mean any.</summary>
    private static bool IsCode(Spelt name) => name.Letters.Length is 1 or 2 && name.Digits.Length == 0;

    /// <summary>As NB is for North Berkeley, or less surely AS for Ashby.</summary>
    private static double CodeScore(string code, Spelt name)
    {
        if (name.Words.Contains(code) || string.Concat(name.Words.Select(word => word[0])).StartsWith(code, StringComparison.Ordinal))
        {
            return 0.9;
        }

        return name.Letters.StartsWith(code, StringComparison.Ordinal) ? ScoreOfSlip : 0;
    }

    private static double WordScore(string first, string second)
    {
        (string brief, string full) = first.Length <= second.Length ? (first, second) : (second, first);
        if (brief[0] != full[0] || char.IsAsciiDigit(brief[0]))
        {
            return brief == full ? 1 : 0;
        }

        if (full.StartsWith(brief, StringComparison.Ordinal))
        {
            return brief.Length == full.Length ? 1 : 0.9;
        }

        return IsContraction(brief, full) || IsSlip(brief, full) ? ScoreOfSlip : 0;
    }

    /// <summary>As Rd is of Road.</summary>
    private static bool IsContraction(string brief, string full)
    {
        int found = 0;
        foreach (char letter in full)
        {
            found += found < brief.Length && brief[found] == letter ? 1 : 0;
        }

        return found == brief.Length;
    }

    private static bool IsSlip(string first, string second)
    {
        int length = Math.Min(first.Length, second.Length), allowed = 1 + (length / 6);
        return length > 2 && Math.Abs(first.Length - second.Length) <= allowed && (first[0] == second[0] || first[^1] == second[^1])
            && Spelling.Distance(first, second) <= allowed;
    }

    [GeneratedRegex(@"[0-9]+|[\p{L}\p{M}]+")]
    private static partial Regex Word();

    /// <summary>A name without its case, accents, signs and leading zeros.</summary>
    private sealed record Spelt(string[] Words, string Letters, string Digits)
    {
        public static Spelt Of(string name)
        {
            string[] words = [.. Word().Matches(Spelling.WithoutAccents(name)).Select(word => word.Value.TrimStart('0').PadLeft(1, '0'))];
            return new Spelt(words, string.Concat(words), string.Join(' ', words.Where(word => char.IsAsciiDigit(word[0]))));
        }
    }
}

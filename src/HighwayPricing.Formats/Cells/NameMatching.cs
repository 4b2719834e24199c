using HighwayPricing.Formats.Text;

namespace HighwayPricing.Formats.Cells;

internal enum AliasKind
{
    /// <summary>Such as a platform's own name, or the number 1 in a cell that shows 001.</summary>
    Spelling,
    Id,
    Code,
}

/// <summary>Something else than its name that an input itself calls a station.</summary>
/// <param name="Station">A number in a <see cref="NameList"/>.</param>
internal readonly record struct Alias(int Station, string Text, AliasKind Kind);

/// <summary>Joins the stations of two inputs: by name, or else by an alias that can mean only one station.</summary>
internal static class NameMatching
{
    /// <summary>For each of the wanted names, its number among the known ones, or -1.</summary>
    public static int[] Match(NameList wanted, NameList known)
    {
        int[] places = [.. wanted.Names.Select(known.Find)];
        if (known.Aliases.Count > 0)
        {
            MatchKnownAliases(wanted, known, places);
        }

        if (wanted.Aliases.Count > 0)
        {
            int[] reverse = [.. known.Names.Select(wanted.Find)];
            MatchKnownAliases(known, wanted, reverse);
            for (int station = 0; station < reverse.Length; station++)
            {
                if (reverse[station] >= 0 && places[reverse[station]] < 0)
                {
                    places[reverse[station]] = station;
                }
            }
        }

        return places;
    }

    /// <summary>One station's id can be another's code. A kind of alias then counts only if it is the one that has all the open names.</summary>
    private static void MatchKnownAliases(NameList wanted, NameList known, int[] places)
    {
        ILookup<string, Alias> byKey = known.Aliases.ToLookup(alias => PlainText.NameKey(alias.Text));
        int[] open = [.. Enumerable.Range(0, places.Length).Where(name => places[name] < 0)];
        Alias[][] hits = Array.ConvertAll(open, name => byKey[PlainText.NameKey(wanted.Names[name])].ToArray());
        AliasKind[] complete = Array.FindAll(
            Enum.GetValues<AliasKind>(), kind => hits.All(aliases => aliases.Length == 0 || aliases.Any(alias => alias.Kind == kind)));
        for (int index = 0; index < open.Length; index++)
        {
            IEnumerable<Alias> counted = hits[index].Where(alias => complete.Length == 0 || complete.Contains(alias.Kind));
            places[open[index]] = counted.Select(alias => alias.Station).Distinct().ToArray() is [int only] ? only : -1;
        }
    }
}

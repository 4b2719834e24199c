using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Documents;

/// <summary>
/// Keys and their values, from JSON, YAML or a PowerShell object. A value is null, text, a number, a truth value,
/// another map, or a sequence of such values.
/// </summary>
internal sealed record Map(string[] Keys, object?[] Values)
{
    /// <summary>Null if there is no such key. Case, blanks, underscores and hyphens make no difference.</summary>
    public object? this[string key] =>
        Array.FindIndex(Keys, known => Role.KeyOf(known) == Role.KeyOf(key)) is int place and >= 0 && Values[place] is not NullWord ? Values[place] : null;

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

    /// <summary>Fills and settles a table from maps, or from bare values that each stand for one column.</summary>
    public static RowTable Fill(RowTable table, IEnumerable<object?> items, Role? bare = null)
    {
        string[] bareKeys = [bare?.Name ?? ""];
        foreach (object? item in items)
        {
            if (item is Map map && !map.Values.Any(value => value is Map or IEnumerable<object?>))
            {
                table.Add(map.Keys, map.Values);
            }
            else if (item is Map nested)
            {
                // A list or a map is no cell. Under a key that is read, its absence is then reported.
                table.Add(nested.Keys, [.. nested.Values.Select(value => value is Map or IEnumerable<object?> ? null : value)]);
            }
            else if (bare is not null && item is not IEnumerable<object?>)
            {
                table.Add(bareKeys, [item]);
            }
            else
            {
                string what = item is IEnumerable<object?> ? "a list" : RowFaults.Quote(CellColumn.TextOf(item));
                throw new HighwayException("NotARow", FaultKind.InvalidData, $"Row {table.Count + 1} of {table.Source} is {what}, and not a row with named columns.");
            }
        }

        return table.Settle();
    }
}

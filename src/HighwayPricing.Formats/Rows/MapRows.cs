using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Syntax;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Rows;

internal static class MapRows
{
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
                string what = item is IEnumerable<object?> ? "a list" : RowFaults.Quote(PlainText.Of(item));
                throw new HighwayException("NotARow", FaultKind.InvalidData, $"Row {table.Count + 1} of {table.Source} is {what}, and not a row with named columns.");
            }
        }

        return table.Settle();
    }
}

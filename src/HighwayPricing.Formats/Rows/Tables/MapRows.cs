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
        string[] bareKeys = [bare?.Name ?? ""], lastKeys = [];
        foreach (object? item in items)
        {
            if (item is Map map)
            {
                Map row = Flatten(map, ref lastKeys);
                table.Add(row.Keys, row.Values);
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

    /// <summary>A list or an object is no cell, but each value of an object is a column, such as rates.car.</summary>
    /// <param name="lastKeys">See <see cref="Map.Share"/>.</param>
    public static Map Flatten(Map row, ref string[] lastKeys)
    {
        if (!Array.Exists(row.Values, value => value is Map or IEnumerable<object?>))
        {
            return row;
        }

        List<string> keys = [.. row.Keys];
        List<object?> values = [.. row.Values];
        for (int place = 0; place < row.Keys.Length; place++)
        {
            if (row.Values[place] is Map inner)
            {
                keys.AddRange(inner.Keys.Select(key => $"{row.Keys[place]}.{key}"));
                values.AddRange(inner.Values);
            }
        }

        return new Map(Map.Share(keys, ref lastKeys), [.. values.Select(AsCell)]);
    }

    private static object? AsCell(object? value) => value switch
    {
        Map => Nested.Object,
        IEnumerable<object?> items => Nested.List with { Items = items },
        _ => value,
    };
}

using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Documents;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Syntax;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Files;

/// <summary>Finds the rows in JSON or YAML that another program wrote.</summary>
internal static class JsonTables
{
    private static readonly string[] DocumentLists = ["network", "segments", "stations", "drivers", "constraints", "tolls", "values"];

    /// <summary>Values for pairs of stations: as rows, as the one list of rows in an object, or by origin and then destination.</summary>
    /// <param name="valueName">The heading that values by origin and destination get.</param>
    public static List<object?> Pairs(List<object?> items, string valueName, string source, ReadOptions options)
    {
        if (items is not [Map root] || DocumentReader.IsDocument(root) || IsRow(root))
        {
            return items;
        }

        if (root.Values.Length > 0 && root.Values.All(value => value is Map inner && !inner.Values.Any(cell => cell is Map or List<object?>)))
        {
            string[] headings = [Role.From.Name, Role.To.Name, valueName];
            return [.. root.Keys.Zip(root.Values.Cast<Map>()).SelectMany(origin =>
                origin.Second.Keys.Zip(origin.Second.Values, (destination, value) => new Map(headings, [origin.First, destination, value])))];
        }

        return Unwrap(root, source, options) ?? items;
    }

    /// <summary>The list of rows in an object, where nothing beside it could be a rule or a part of one of this module's own documents.</summary>
    public static List<object?> Rows(List<object?> items, RowTable table) =>
        items is [Map root] && !DocumentReader.IsDocument(root) && DocumentLists.All(key => root[key] is null)
        && root.Values.Where(value => value is not (string or null)).ToArray() is [List<object?> rows and [Map first, ..]]
        && table.CountMissing(first.Keys) == 0 && !IsRow(root)
            ? rows
            : items;

    private static bool IsRow(Map map) => map.Keys.Any(Role.From.IsHeading) && map.Keys.Any(Role.To.IsHeading);

    private static List<object?>? Unwrap(Map root, string source, ReadOptions options)
    {
        (string Key, List<object?> Rows)[] lists = [.. ListsOfPairs(root, "", options)];
        if (lists.Length > 1)
        {
            throw new HighwayException("InvalidDocument", FaultKind.InvalidData, $"The file {source} has several lists of rows: "
                + $"{RowFaults.Quote(lists.Select(list => list.Key))}. Take one of them from what ConvertFrom-Json gives, or save it by itself.");
        }

        if (lists is not [(string key, List<object?> rows)])
        {
            return null;
        }

        options.Note?.Invoke($"Of {source}, the list '{key}' is read.");
        return rows;
    }

    /// <summary>Where several lists have rows, such as stations and fares, only those whose rows have two ends count.</summary>
    private static List<(string Key, List<object?> Rows)> ListsOfPairs(Map map, string path, ReadOptions options)
    {
        List<(string Key, List<object?> Rows)> lists = [];
        foreach ((string key, object? value) in map.Keys.Zip(map.Values))
        {
            if (value is List<object?> rows and [Map, ..])
            {
                lists.Add((path + key, rows));
            }
            else if (value is Map inner)
            {
                lists.AddRange(ListsOfPairs(inner, $"{path}{key}.", options));
            }
        }

        Role from = Role.From with { Chosen = options.Headings.GetValueOrDefault(Role.From.Name) };
        return lists.FindAll(list => ((Map)list.Rows[0]!).Keys.Any(from.IsHeading)) is [_, ..] withEnds ? withEnds : lists;
    }
}

using HighwayPricing.Formats.Cells;

namespace HighwayPricing.Formats.Rows;

/// <summary>The rows that agree in all the grouping columns, named by those values.</summary>
internal sealed record RowGroup(string? Name, List<int> Rows)
{
    public const string EmptyName = "(empty)";

    /// <summary>In order of first appearance. Without grouping columns, all rows are one group.</summary>
    public static List<RowGroup> Split(RowTable table, string? name)
    {
        if (table.Options.GroupBy.Count == 0)
        {
            return [new RowGroup(name, [.. Enumerable.Range(0, table.Count)])];
        }

        NameColumn[] columns = [.. table.Groups];
        Dictionary<string, RowGroup> byKey = [];
        List<RowGroup> groups = [];
        foreach (int row in Enumerable.Range(0, table.Count))
        {
            table.Options.Cancellation.ThrowIfCancellationRequested();
            string key = string.Join(',', columns.Select(column => column[row]));
            if (!byKey.TryGetValue(key, out RowGroup? group))
            {
                string values = string.Join(", ", columns.Select(column => column.Names.Names[column[row]] is { Length: > 0 } value ? value : EmptyName));
                groups.Add(byKey[key] = group = new RowGroup(name is null ? values : $"{name}, {values}", []));
            }

            group.Rows.Add(row);
        }

        return groups;
    }
}

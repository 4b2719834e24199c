using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Text;

namespace HighwayPricing.Formats.Rows;

/// <summary>Picks one class's rows from a table that lists each pair once for each vehicle class, period or the like.</summary>
internal static class FareClasses
{
    /// <summary>The columns with about as few values as a pair has rows, the fewest first. Counts, ids and distances have more.</summary>
    public static List<OtherColumn> ClassColumns(PairTable table)
    {
        int repeats = table.Others.Count == 0 ? 0 : MostRepeats(table);
        return [.. table.Others
            .Where(column => !Role.Count.IsHeading(column.Heading) && column.Key != "ID")
            .Select(column => (Column: column, Values: column.Texts.Distinct().Take((2 * repeats) + 1).Count()))
            .Where(each => each.Values <= 2 * repeats).OrderBy(each => each.Values).Select(each => each.Column)];
    }

    /// <summary>The rows of the group that an instance is named after; null where no column has its values.</summary>
    /// <param name="name">The values of the grouping columns, after any name of the user's, with commas between.</param>
    /// <param name="groupBy">Those columns, if they are still known.</param>
    public static PairTable? OfGroup(PairTable table, string? name, IReadOnlyList<string> groupBy)
    {
        if (name is null || table.Others.Count == 0)
        {
            return null;
        }

        string parts = Part(name);
        OtherColumn[] known = [.. groupBy.SelectMany(heading => table.Others.Where(column => column.Key == PlainText.HeadingKey(heading)).Take(1))];
        if (known.Length > 0 && known.Length == groupBy.Count)
        {
            return table.Where(row => parts.EndsWith(Part(string.Join(", ", known.Select(column => ValueAt(column, row)))), StringComparison.Ordinal)
                || Array.TrueForAll(known, column => column.TextAt(row).Length == 0));
        }

        // A number can stand in any column by chance, so it counts only in one that tells the rows of a pair apart.
        List<OtherColumn> classes = ClassColumns(table);
        Dictionary<string, OtherColumn> matched = [];
        foreach (OtherColumn column in classes.Union(table.Others))
        {
            string[] values = [.. Enumerable.Range(0, column.Count).Select(row => ValueAt(column, row)).Distinct().Select(Part).Distinct().Where(parts.Contains)];
            values = values.Contains(parts) ? [parts] : values;
            if (values is [string only] && (!NumberText.IsNumber(only[2..^2]) || (classes.Contains(column) && SplitsAPair(table, column))))
            {
                matched.TryAdd(only, column);
            }
        }

        return matched.Count == 0 ? null : table.Where(row => matched.All(each => Part(ValueAt(each.Value, row)) == each.Key));
    }

    /// <summary>For each row of the trips, the fares of the rows that agree with it in the class columns that both tables have.</summary>
    public static Func<int, FareLookup> Matching(PairTable fares, PairTable trips, CancellationToken cancellation)
    {
        (OtherColumn OfFares, OtherColumn OfTrips)[] shared = [.. ClassColumns(fares)
            .Join(trips.Others, column => column.Key, column => column.Key, (first, second) => (first, second))
            .Where(both => both.first.Texts.Intersect(both.second.Texts, StringComparer.OrdinalIgnoreCase).Any(value => value.Length > 0))];
        Dictionary<string, FareLookup> byClass = [];
        return trip =>
        {
            string key = shared.Length == 0 ? "" : string.Concat(shared.Select(both => Part(both.OfTrips.TextAt(trip))));
            return byClass.TryGetValue(key, out FareLookup? lookup) ? lookup : byClass[key] = new FareLookup(
                shared.Length == 0 ? fares : fares.Where(row => string.Concat(shared.Select(both => Part(both.OfFares.TextAt(row)))) == key), cancellation);
        };
    }

    private static bool SplitsAPair(PairTable table, OtherColumn column) =>
        table.Pairs.GroupBy(pair => (pair.From, pair.To), pair => column.TextAt(pair.Row)).Any(values => values.Distinct().Skip(1).Any());

    private static int MostRepeats(PairTable table) => table.Pairs.GroupBy(pair => (pair.From, pair.To)).Select(same => same.Count()).DefaultIfEmpty().Max();

    private static string ValueAt(OtherColumn column, int row) => column.TextAt(row) is { Length: > 0 } text ? FormulaGuard.Remove(text) : RowGroup.EmptyName;

    /// <summary>Between commas, so that a value is found only whole.</summary>
    private static string Part(string text) => $", {PlainText.NameKey(text)}, ";
}

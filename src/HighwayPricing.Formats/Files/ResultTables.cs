using HighwayPricing.Formats.Syntax;
using HighwayPricing.Model;
using HighwayPricing.Results;

namespace HighwayPricing.Formats.Files;

internal enum ResultTable
{
    Tolls,
    Drivers,
    Fares,
    Values = Tolls,
    Constraints = Drivers,
}

/// <summary>The flat tables of instances and solutions, for CSV. For MaxFS, the tolls are its values and the drivers its constraints.</summary>
internal static class ResultTables
{
    /// <summary>Several items share one table, with their names in a first column.</summary>
    public static IEnumerable<Map> Of(IReadOnlyList<object> items, ResultTable table)
    {
        if (items.Any(item => item.GetType() != items[0].GetType()))
        {
            throw new HighwayException("MixedInput", FaultKind.InvalidArgument, "Pricing and MaxFS have different columns, so they cannot share one CSV file.");
        }

        // Where names are missing or shared, a number tells the items apart.
        bool areDistinct = items.Select(NameOf).OfType<string>().Distinct().Count() == items.Count;
        return items.Count == 1 ? Of(items[0], table) : items.SelectMany((item, index) =>
            Of(item, table).Select(row => new Map(["Name", .. row.Keys], [areDistinct ? NameOf(item) : $"{NameOf(item)} ({index + 1})".TrimStart(), .. row.Values])));
    }

    private static string? NameOf(object item) =>
        (item as HighwayInstance)?.Name ?? (item as HighwayFeasibilityInstance)?.Name ?? (item as HighwayMeasurement)?.Name ?? (item as HighwayFeasibilitySolution)?.Name;

    private static IEnumerable<Map> Of(object item, ResultTable table) => (item, table) switch
    {
        (HighwayInstance instance, _) => Rows(instance.Drivers, withId: instance.Ids is not null),
        (HighwayFeasibilityInstance instance, _) => Rows(instance.Constraints, withId: instance.Ids is not null),
        (HighwayMeasurement priced, ResultTable.Tolls) => Rows(priced.Tolls),
        (HighwayMeasurement priced, ResultTable.Drivers) => Rows(Enumerable.Range(0, priced.Instance.Rows.Length).Select(priced.DriverAt)),
        (HighwayMeasurement priced, _) => Rows(priced.Tariff.FareRows()),
        (HighwayFeasibilitySolution solution, ResultTable.Tolls) => Rows(solution.Values),
        (HighwayFeasibilitySolution solution, ResultTable.Drivers) => Rows(solution.Constraints),
        _ => Rows(((HighwayFeasibilitySolution)item).Tariff.FareRows()),
    };

    /// <summary>The columns are the row's properties, as Export-Csv would give them.</summary>
    private static IEnumerable<Map> Rows<T>(IEnumerable<T> rows, bool withId = true)
    {
        System.Reflection.PropertyInfo[] columns = Array.FindAll(typeof(T).GetProperties(), column => withId || column.Name != "Id");
        string[] keys = Array.ConvertAll(columns, column => column.Name);
        return rows.Select(row => new Map(keys, Array.ConvertAll(columns, column => column.GetValue(row))));
    }
}

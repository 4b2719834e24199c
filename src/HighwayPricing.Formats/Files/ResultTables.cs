using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Syntax;
using HighwayPricing.Model;
using HighwayPricing.Results;

namespace HighwayPricing.Formats.Files;

internal enum ResultTable
{
    Tolls,
    Drivers,
    Fares,
    Prices,
    Values = Tolls,
    Constraints = Drivers,
}

/// <summary>The flat tables of instances and solutions, for CSV. For MaxFS, the tolls are its values and the drivers its constraints.</summary>
internal static class ResultTables
{
    /// <summary>Several items share one table, with their names in a first column.</summary>
    public static IEnumerable<Map> Of(IReadOnlyList<object> items, ResultTable table)
    {
        CheckAlike(items);
        string[] unused = UnusedColumns(items), names = NamesOf(items);
        string[] cells = table == ResultTable.Drivers || items[0] is HighwayInstance ? CellHeadings(items) : [];
        bool hasClasses = table == ResultTable.Fares && items.Any(item => FaresOf(item).HasClasses);
        unused = hasClasses ? unused : [.. unused, nameof(HighwayFare.Class)];

        // Prices have names of their own.
        string whose = table == ResultTable.Prices ? "Tariff" : "Name";
        return items.Count == 1 ? Of(items[0], table, unused, cells) : items.SelectMany((item, index) =>
            Of(item, table, unused, cells).Select(row => new Map([whose, .. row.Keys], [names[index], .. row.Values])));
    }

    /// <summary>Whether a result has any row for a table. A form has tolls, prices or both, and a table of fares has neither.</summary>
    public static bool Has(object item, ResultTable table) => table switch
    {
        ResultTable.Prices => item is HighwayMeasurement { Prices.Count: > 0 },
        ResultTable.Tolls => item is not HighwayMeasurement { Tolls.Count: 0 },
        _ => true,
    };

    public static void CheckAlike(IReadOnlyList<object> items)
    {
        if (items.Any(item => item is HighwayScenario != items[0] is HighwayScenario))
        {
            throw new HighwayException("MixedInput", FaultKind.InvalidArgument, "Pricing and MaxFS have different columns, so they cannot share one table.");
        }
    }

    /// <summary>Where names are missing or shared, a number tells the items apart.</summary>
    public static string[] NamesOf(IReadOnlyList<object> items)
    {
        bool areDistinct = items.Select(NameOf).OfType<string>().Distinct().Count() == items.Count;
        return [.. items.Select((item, index) => areDistinct ? NameOf(item)! : $"{NameOf(item)} ({index + 1})".TrimStart())];
    }

    public static PairFares FaresOf(object item) => item is HighwayMeasurement priced ? new PairFares(priced) : new PairFares(((HighwayFeasibilitySolution)item).Tariff);

    public static string? NameOf(object item) =>
        (item as HighwayInstance)?.Name ?? (item as HighwayFeasibilityInstance)?.Name ?? (item as HighwayMeasurement)?.Name ?? (item as HighwayFeasibilitySolution)?.Name;

    /// <summary>The optional columns that would say nothing for any of the items.</summary>
    private static string[] UnusedColumns(IReadOnlyList<object> items)
    {
        IEnumerable<Driver> rows = items.SelectMany(item => (item as HighwayInstance ?? (item as HighwayMeasurement)?.Instance)?.Rows ?? []);

        // Today's rows go out as they came in. Their budgets only span a curve, and would be misread without it.
        bool hasBudgets = !items.All(item => item is HighwayInstance { Demand: not null });
        bool hasStations = !items.All(item => item is HighwayScenario { Network.HasStations: false });
        (string Name, bool IsUsed)[] optional =
        [
            (nameof(HighwayDriver.From), hasStations),
            (nameof(HighwayDriver.To), hasStations),
            (nameof(HighwayDriver.Budget), hasBudgets),
            (nameof(HighwayDriver.Id), items.Any(item => item is not (HighwayInstance { Ids: null } or HighwayFeasibilityInstance { Ids: null }))),
            (nameof(HighwayDriver.BudgetSpread), hasBudgets && rows.Any(row => row.Spread > 0)),
            (nameof(HighwayDriver.ReferenceFare), rows.Any(row => row.ReferenceFare is not null)),
            (nameof(HighwayDriver.FareMultiplier), rows.Any(row => row.Multiplier != 1)),
            (nameof(HighwayFare.Surcharge), items.Any(item => item is HighwayMeasurement { Surcharge: true })),
            (nameof(HighwayDriver.Elasticity), rows.Any(row => row.Demand is not null)),
            (nameof(HighwayDriver.Columns), false),
            (nameof(HighwayFare.Group), items.Any(item => item is HighwayScenario { Form.PriceBy.Count: > 1 })),
        ];
        return [.. optional.Where(column => !column.IsUsed).Select(column => column.Name)];
    }

    private static IEnumerable<Map> Of(object item, ResultTable table, string[] unused, string[] cells) => (item, table) switch
    {
        (HighwayInstance instance, _) => WithCells(instance, cells, Rows(Enumerable.Range(0, instance.Rows.Length).Select(instance.DriverAt), unused)),
        (HighwayFeasibilityInstance instance, _) => Rows(instance.Constraints, unused),
        (HighwayMeasurement priced, ResultTable.Tolls) => Rows(priced.Tolls, unused),
        (HighwayMeasurement priced, ResultTable.Prices) => Rows(priced.Prices, unused),
        (HighwayFeasibilitySolution, ResultTable.Prices) => [],
        (HighwayMeasurement priced, ResultTable.Drivers) =>
            WithCells(priced.Instance, cells, Rows(Enumerable.Range(0, priced.Instance.Rows.Length).Select(priced.DriverAt), unused)),
        (HighwayFeasibilitySolution solution, ResultTable.Tolls) => Rows(solution.Values, unused),
        (HighwayFeasibilitySolution solution, ResultTable.Drivers) => Rows(Enumerable.Range(0, solution.Instance.Rows.Length).Select(solution.ConstraintAt), unused),
        _ => Rows(FaresOf(item).All(), unused),
    };

    /// <summary>The columns of the driver rows that any of the items' forms reads.</summary>
    private static string[] CellHeadings(IReadOnlyList<object> items) => [.. items
        .Select(item => item as HighwayInstance ?? (item as HighwayMeasurement)?.Instance).OfType<HighwayInstance>()
        .SelectMany(instance => instance.Rows.SelectMany(instance.Cells.Of)).Select(cell => cell.Heading).Distinct()];

    /// <summary>Each of a form's cells gets a column of its own, as it had in the input. A heading that is taken gets a prefix.</summary>
    private static IEnumerable<Map> WithCells(HighwayInstance instance, string[] headings, IEnumerable<Map> rows)
    {
        static string Free(string heading, Map row) =>
            row.Keys.Any(key => TariffForm.AreSame(key, heading)) ? $"{DriverShapes.Packed}.{heading}" : heading;

        string[]? keys = null;
        return headings.Length == 0 ? rows : rows.Zip(instance.Rows, (row, driver) =>
        {
            keys ??= [.. row.Keys, .. headings.Select(heading => Free(heading, row))];
            Dictionary<string, object> cells = instance.Cells.Of(driver).DistinctBy(cell => cell.Heading).ToDictionary();
            return new Map(keys, [.. row.Values, .. headings.Select(heading => cells.GetValueOrDefault(heading))]);
        });
    }

    /// <summary>The columns are the row's properties, as Export-Csv would give them.</summary>
    private static IEnumerable<Map> Rows<T>(IEnumerable<T> rows, string[] unused)
    {
        System.Reflection.PropertyInfo[] columns = Array.FindAll(typeof(T).GetProperties(), column => !unused.Contains(column.Name));
        string[] keys = Array.ConvertAll(columns, column => column.Name);
        return rows.Select(row => new Map(keys, Array.ConvertAll(columns, column => column.GetValue(row))));
    }
}

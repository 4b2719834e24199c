using HighwayPricing.Formats.Syntax;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;
using HighwayPricing.Results;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace HighwayPricing.Formats.Files;

/// <summary>Writes solutions or measurements as an Excel workbook. Text goes into cells of text, which never run as formulas.</summary>
internal sealed class WorkbookOutput(Spreadsheet book, CancellationToken cancellation)
{
    private const int MostRowsInASheet = 1 << 20;
    private const int MostLettersInACell = 32_767;
    private const int RowsToSizeColumnsBy = 200;

    private readonly StyleId _bold = book.AddStyle(new Style { Font = { Bold = true } });

    public static void Write(Stream stream, IReadOnlyList<object> items, CancellationToken cancellation = default) =>
        Task.Run(() => WriteAsync(stream, items, cancellation), cancellation).GetAwaiter().GetResult();

    private static async Task WriteAsync(Stream stream, IReadOnlyList<object> items, CancellationToken cancellation)
    {
        ResultTables.CheckAlike(items);
        await using Spreadsheet book = await Spreadsheet.CreateNewAsync(stream, cancellationToken: cancellation);
        var output = new WorkbookOutput(book, cancellation);
        bool isPricing = items[0] is HighwayMeasurement;
        await output.AddSheet("Summary", Summary(items), hasRowHeadings: true);
        await output.AddSheet(isPricing ? "Tolls" : "Values", Table(items, ResultTable.Tolls));
        for (int item = 0; item < items.Count; item++)
        {
            await output.AddSheet(items.Count == 1 ? "Fares" : $"Fares {item + 1}", Matrix(ResultTables.FaresOf(items[item])), hasRowHeadings: true);
        }

        await output.AddSheet(isPricing ? "Trips" : "Constraints", Table(items, ResultTable.Drivers));
        await book.FinishAsync(cancellation);
    }

    /// <summary>A row for each single-valued property that says something, and a column for each item.</summary>
    private static IEnumerable<object?[]> Summary(IReadOnlyList<object> items)
    {
        yield return items.Count == 1 ? ["Name", Property(items[0], "Name")] : ["Name", .. ResultTables.NamesOf(items)];
        string[] names =
        [
            .. "Revenue Served PricedOut ReferenceRevenue ReferenceTraffic SatisfiedWeight TotalWeight Violation Status Objective UpperBound Gap MinimumTraffic TargetRevenue MinimumBaseFare".Split(' '),
            .. Rule.All.Select(rule => rule.Name), "Method", "Epsilon",
        ];
        foreach (string name in names)
        {
            object?[] values = [.. items.Select(item => Property(item, name))];
            if (values.Any(value => value is not (null or false)))
            {
                yield return [name, .. values];
            }
        }

        static object? Property(object item, string name) => item.GetType().GetProperty(name)?.GetValue(item);
    }

    private static IEnumerable<object?[]> Table(IReadOnlyList<object> items, ResultTable table) =>
        ResultTables.Of(items, table).SelectMany<Map, object?[]>((row, index) => index == 0 ? [[.. row.Keys], row.Values] : [row.Values]);

    /// <summary>A cell is empty where the rows give a pair no fare, or several.</summary>
    private static IEnumerable<object?[]> Matrix(PairFares fares)
    {
        int[] stations = fares.Network.StationOf;
        yield return [null, .. stations.Select(station => fares.Network.Stations[station])];
        foreach (int from in stations)
        {
            yield return [fares.Network.Stations[from], .. stations.Select(to => fares.Amounts(from, to) is [decimal only] ? only : (object?)null)];
        }
    }

    private static DataCell CellOf(object? value) => value switch
    {
        decimal amount => new DataCell((double)amount),
        double share => new DataCell(share),
        bool truth => new DataCell(truth),
        string { Length: > MostLettersInACell } => throw new HighwayException(
            "TextTooLong", FaultKind.LimitsExceeded, "A name or an id has more than 32,767 characters, which no cell of a workbook can hold. Export it as JSON."),
        _ => new DataCell((string?)value),
    };

    private static WorksheetOptions Layout(List<object?[]> sample, bool hasRowHeadings)
    {
        var options = new WorksheetOptions { FrozenRows = 1, FrozenColumns = hasRowHeadings ? 1 : null };
        for (int column = 0; column < sample[0].Length; column++)
        {
            options.Column(column + 1).Width = 3 + sample.Max(row => Math.Min(PlainText.Of(row[column]).Length, row[column] is string ? 50 : 12));
        }

        return options;
    }

    /// <param name="rows">The first is the heading. Rows past what a sheet holds go on in another.</param>
    private async Task AddSheet(string name, IEnumerable<object?[]> rows, bool hasRowHeadings = false)
    {
        List<object?[]> sample = [.. rows.Take(RowsToSizeColumnsBy)];
        int written = 0;
        foreach (object?[] row in rows.Skip(1))
        {
            cancellation.ThrowIfCancellationRequested();
            if (Math.DivRem(written++, MostRowsInASheet - 1) is (int earlier, 0))
            {
                await book.StartWorksheetAsync(earlier == 0 ? name : $"{name} {earlier + 1}", Layout(sample, hasRowHeadings), cancellation);
                await book.AddRowAsync(Array.ConvertAll(sample[0], heading => new StyledCell(CellOf(heading), _bold)), cancellation);
            }

            await book.AddRowAsync(Array.ConvertAll(row, CellOf), cancellation);
        }
    }
}

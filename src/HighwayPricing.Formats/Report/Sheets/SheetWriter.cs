using HighwayPricing.Formats.Text;
using HighwayPricing.Model;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace HighwayPricing.Formats.Report;

/// <summary>A number that keeps all its digits, and is shown with those that it deserves.</summary>
/// <param name="Format">In Excel's notation.</param>
internal sealed record ShownNumber(double Value, string Format)
{
    public static ShownNumber Sum(decimal value, bool isWhole) => new((double)value, isWhole ? "#,##0" : "#,##0.00");

    /// <summary>Null where there is no such change.</summary>
    public static ShownNumber? Change(double? percent, int places = 1)
    {
        string size = $"0.{new string('0', places)}%";
        return percent is double known && double.IsFinite(known) ? new(known / 100, $"+{size};-{size};{size}") : null;
    }
}

/// <summary>A sheet of a workbook. A cell is text, a number, a truth value, a <see cref="ShownNumber"/> or null.</summary>
/// <param name="Rows">The first is the heading.</param>
internal sealed record SheetContent(string Name, IEnumerable<object?[]> Rows)
{
    /// <summary>Lines of text that stand above the heading.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public bool HasRowHeadings { get; init; }

    /// <summary>Whether long text breaks within its cell.</summary>
    public bool Wraps { get; init; }

    public bool IsHidden { get; init; }
}

/// <summary>Writes sheets as an Excel workbook. Text goes into cells of text, which never run as formulas.</summary>
internal sealed class SheetWriter(Spreadsheet book, CancellationToken cancellation)
{
    public const int LongestName = 31;

    private const int MostRowsInASheet = 1 << 20;
    private const int MostLettersInACell = 32_767;
    private const int RowsToSizeColumnsBy = 200;
    private const int WidestText = 50, WidestWrappedText = 30, WidestNumber = 12;

    private readonly StyleId _bold = book.AddStyle(new Style { Font = { Bold = true } });
    private readonly StyleId _wrapped = book.AddStyle(new Style { Alignment = { WrapText = true, Vertical = VerticalAlignment.Top } });
    private readonly Dictionary<string, StyleId> _formats = [];

    public static void Write(Stream stream, IEnumerable<SheetContent> sheets, CancellationToken cancellation) =>
        Task.Run(() => WriteAsync(stream, sheets, cancellation), cancellation).GetAwaiter().GetResult();

    private static async Task WriteAsync(Stream stream, IEnumerable<SheetContent> sheets, CancellationToken cancellation)
    {
        await using Spreadsheet book = await Spreadsheet.CreateNewAsync(stream, cancellationToken: cancellation);
        var writer = new SheetWriter(book, cancellation);
        foreach (SheetContent sheet in sheets)
        {
            await writer.Add(sheet);
        }

        await book.FinishAsync(cancellation);
    }

    private static DataCell DataOf(object? value) => value switch
    {
        decimal amount => new DataCell((double)amount),
        double share => new DataCell(share),
        bool truth => new DataCell(truth),
        string { Length: > MostLettersInACell } => throw new HighwayException("TextTooLong", FaultKind.LimitsExceeded,
            "A name or an id has more than 32,767 characters, which no cell of a workbook can hold. Export it as JSON."),
        string text => new DataCell(CellEscapes.Apply(text)),
        _ => new DataCell((string?)value),
    };

    private static WorksheetOptions Layout(SheetContent sheet, List<object?[]> sample)
    {
        var options = new WorksheetOptions
        {
            FrozenRows = sheet.Notes.Count == 0 ? 1 : null,
            FrozenColumns = sheet is { HasRowHeadings: true, Notes.Count: 0 } ? 1 : null,
            Visibility = sheet.IsHidden ? WorksheetVisibility.Hidden : WorksheetVisibility.Visible,
        };
        int WidthOf(object? cell) => cell is string text
            ? Math.Min(text.Length, sheet.Wraps ? WidestWrappedText : WidestText)
            : Math.Min(PlainText.Of(cell).Length, WidestNumber);
        for (int column = 0; column < sample[0].Length; column++)
        {
            options.Column(column + 1).Width = 3 + sample.Max(row => WidthOf(row.ElementAtOrDefault(column)));
        }

        return options;
    }

    private StyledCell CellOf(object? value, bool wraps)
    {
        if (value is not ShownNumber number)
        {
            return new StyledCell(DataOf(value), wraps && value is string ? _wrapped : null);
        }

        if (!_formats.TryGetValue(number.Format, out StyleId? style))
        {
            _formats[number.Format] = style = book.AddStyle(new Style { Format = NumberFormat.Custom(number.Format) });
        }

        return new StyledCell(number.Value, style);
    }

    /// <summary>A sheet without rows is left out. Rows past what a sheet holds go on in another.</summary>
    private async Task Add(SheetContent sheet)
    {
        List<object?[]> sample = [.. sheet.Rows.Take(RowsToSizeColumnsBy)];
        int written = 0;
        foreach (object?[] row in sheet.Rows.Skip(1))
        {
            cancellation.ThrowIfCancellationRequested();
            if (Math.DivRem(written++, MostRowsInASheet - 1) is (int earlier, 0))
            {
                string name = earlier == 0 ? sheet.Name : $"{sheet.Name[..Math.Min(sheet.Name.Length, LongestName - 2)]} {earlier + 1}";
                await book.StartWorksheetAsync(name, Layout(sheet, sample), cancellation);
                foreach (string note in sheet.Notes)
                {
                    await book.AddRowAsync(new[] { DataOf(note) }, cancellation);
                }

                await book.AddRowAsync(Array.ConvertAll(sample[0], heading => new StyledCell(DataOf(heading), _bold)), cancellation);
            }

            await book.AddRowAsync(Array.ConvertAll(row, value => CellOf(value, sheet.Wraps)), cancellation);
        }
    }
}

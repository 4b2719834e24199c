using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Text;

namespace HighwayPricing.Formats.Matrices;

/// <summary>The rows and columns of a sheet that belong to its matrix: not its footnotes and remarks, nor other tables beside or below it.</summary>
internal sealed class MatrixBody
{
    private readonly Grid _grid;
    private readonly MatrixLayout _layout;
    private readonly ReadOptions _options;

    public MatrixBody(Grid grid, MatrixLayout layout, ReadOptions options)
    {
        (_grid, _layout, _options) = (grid, layout, options);
        Rows = grid.Rows[(layout.Header + 1)..];
        Columns = [.. Enumerable.Range(0, Rows.Append(grid.Rows[layout.Header]).Max(row => row.Cells.Length)).Skip(layout.LabelColumn + 1)];
        HashSet<string> side = Keys(Rows.Select(Label)), top = Keys(Columns.Select(Heading));
        Report("the title", [.. grid.Rows.Take(layout.Header).Select(FirstCell)]);

        int[] beside = Cut(Columns, Heading, side, at => Heading(Columns[at]).Length == 0
            && (Rows.TrueForAll(row => row[Columns[at]].Length == 0) || Rows.Exists(row => top.Contains(PlainText.NameKey(Label(row))) && IsText(row[Columns[at]]))));
        GridRow[] below = Cut(Rows, Label, top, at => at > 0 && (Rows[at].Line > Rows[at - 1].Line + 1 || !IsFilled(Rows[at - 1])));

        // A record with nothing right of its label is a footnote, unless it is the empty row of a triangle.
        Report("the notes", [.. Remove(Rows, row => !IsFilled(row) && !top.Contains(PlainText.NameKey(Label(row)))).Select(FirstCell)]);

        // A column of remarks has text, no number, and no row of its name.
        Report("the remarks", [.. Remove(Columns, column => !side.Contains(PlainText.NameKey(Heading(column))) && !TotalWords.IsLikely(Heading(column))
            && Rows.Exists(row => row[column].Length > 0) && Rows.TrueForAll(row => row[column].Length == 0 || (IsText(row[column]) && row[column][0] != '#')))
            .Select(Describe)]);

        beside = Array.FindAll(beside, column => Rows.Exists(row => row[column].Length > 0));
        Report("what stands beside the matrix", Array.ConvertAll(beside, Describe), couldBeStation: beside.Any(column => CouldBeStation(Heading(column), Rows.Select(row => row[column]))));
        Report("what stands below the matrix", Array.ConvertAll(below, FirstCell), couldBeStation: below.Any(row => CouldBeStation(Label(row), Columns.Select(column => row[column]))));
    }

    public List<GridRow> Rows { get; }

    /// <summary>Places in the rows.</summary>
    public List<int> Columns { get; }

    public string Label(GridRow row) => Name(row.NameAt(_layout.LabelColumn));

    public string Heading(int column) => Name(_grid.Rows[_layout.Header].NameAt(column - _layout.Shift));

    /// <summary>The labels that a format makes of numbers, each with the number as it is stored.</summary>
    public IEnumerable<(string Label, string Stored)> Codes => Rows.Select(row => (Row: row, Column: _layout.LabelColumn))
        .Concat(Columns.Select(column => (Row: _grid.Rows[_layout.Header], Column: column - _layout.Shift)))
        .Where(cell => cell.Row.NameAt(cell.Column) != cell.Row[cell.Column])
        .Select(cell => (cell.Row.NameAt(cell.Column), cell.Row[cell.Column]));

    private static HashSet<string> Keys(IEnumerable<string> labels) => [.. labels.Select(PlainText.NameKey).Where(key => key.Length > 0)];

    private static string FirstCell(GridRow row) => row.Cells.First(cell => cell.Length > 0);

    private static bool IsText(string cell) => cell.Length > 0 && !MatrixLayout.IsNumber(cell);

    private static bool CouldBeStation(string label, IEnumerable<string> cells) => label.Length > 0 && !TotalWords.IsLikely(label) && cells.Count(MatrixLayout.IsNumber) >= Math.Max(2, cells.Count() - 1);

    private static T[] Remove<T>(List<T> lines, Predicate<T> isOut)
    {
        T[] removed = [.. lines.FindAll(isOut)];
        lines.RemoveAll(new HashSet<T>(removed).Contains);
        return removed;
    }

    private string Name(string cell) => _grid.Delimiter is null ? cell : FormulaGuard.Remove(cell);

    private string Describe(int column) => Heading(column) is { Length: > 0 } heading ? heading : $"column {column + 1}";

    private bool IsFilled(GridRow row) => Columns.Exists(column => row[column].Length > 0);

    /// <summary>
    /// Takes off what follows a gap or the totals, where the stations end there: either nothing after it has a label, or
    /// the matrix up to it is square and no later label is one of its stations.
    /// </summary>
    private T[] Cut<T>(List<T> lines, Func<T, string> labelOf, HashSet<string> across, Func<int, bool> isGapBefore)
    {
        string[] labels = [.. lines.Select(labelOf)];
        bool IsShared(string label) => across.Contains(PlainText.NameKey(label)) && !TotalWords.IsLikely(label);

        int lastShared = Array.FindLastIndex(labels, IsShared), lastLabelled = Array.FindLastIndex(labels, label => label.Length > 0);
        int firstStranger = Array.FindIndex(labels, label => label.Length > 0 && !IsShared(label) && !TotalWords.IsPossible(label));
        for (int at = lastShared + 1; at < labels.Length; at++)
        {
            bool isSquare = _layout.SharesStations && (firstStranger < 0 || firstStranger >= at - (at > lastShared + 1 ? 1 : 0));
            if (at > 0 && (isSquare || at > lastLabelled) && (isGapBefore(at) || (at > 1 && TotalWords.IsOne(labels[at - 1]) && !TotalWords.IsLikely(labels[at]))))
            {
                T[] rest = [.. lines[at..]];
                lines.RemoveRange(at, rest.Length);
                return rest;
            }
        }

        return [];
    }

    private void Report(string what, string[] labels, bool couldBeStation = false)
    {
        if (labels.Length > 0)
        {
            (couldBeStation ? _options.Warn : _options.Note)?.Invoke(
                $"Left out of {_grid.Source}, as {what}: {RowFaults.Quote(labels, 40)}.{(couldBeStation ? " If a station is among these, move it next to the others." : "")}");
        }
    }
}

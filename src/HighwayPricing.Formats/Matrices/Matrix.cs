using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Files;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Matrices;

/// <summary>An origin-destination matrix, without its titles, totals and footnotes. All its cells share one number format.</summary>
internal sealed class Matrix
{
    private const string Remarks = "\0";

    private readonly NumberColumn _cells;
    private readonly string[] _sideLabels;
    private readonly string[] _topLabels;
    private readonly Dictionary<string, int> _rowOf;
    private readonly Dictionary<string, int> _columnOf;

    public Matrix(InputFile file, ReadOptions options, bool holdsCounts)
    {
        Source = file.Source;
        CsvText csv = file.AsCsv();
        List<string[]> records = ReadRecords(csv, out List<int> lines);
        var layout = MatrixLayout.Find(records, Source);
        int first = layout.LabelColumn + 1;

        // A record with nothing right of its label is a footnote, unless it is the empty row of a triangle.
        HashSet<string> top = [.. records[layout.Header].Select(PlainText.NameKey).Where(key => key.Length > 0)];
        int[] body = [.. Enumerable.Range(layout.Header + 1, records.Count - layout.Header - 1).Where(record =>
            records[record].Skip(first).Any(cell => cell.Length > 0) || top.Contains(PlainText.NameKey(MatrixLayout.Cell(records[record], first - 1))))];
        _sideLabels = [.. body.Select(record => FormulaGuard.Remove(MatrixLayout.Cell(records[record], first - 1)))];
        _topLabels = [.. Enumerable.Range(first, body.Append(layout.Header).Max(record => records[record].Length) - first)
            .Select(column => FormulaGuard.Remove(MatrixLayout.Cell(records[layout.Header], column - layout.Shift)))];

        // A column of remarks has text, no number, and no row of its name.
        HashSet<string> side = [.. _sideLabels.Select(PlainText.NameKey)];
        for (int column = 0; column < _topLabels.Length; column++)
        {
            string[] filled = side.Contains(PlainText.NameKey(_topLabels[column])) ? []
                : [.. body.Select(record => MatrixLayout.Cell(records[record], first + column)).Where(cell => cell.Length > 0)];
            _topLabels[column] = filled.Length > 0 && !filled.Any(MatrixLayout.IsNumber) ? Remarks : _topLabels[column];
        }

        var faults = new RowFaults(Source, cell => $"Line {lines[body[cell / _topLabels.Length]]} ({_sideLabels[cell / _topLabels.Length]})") { RowWidth = _topLabels.Length };
        _cells = new NumberColumn("", faults, NumberKinds.MayBeEmpty | (holdsCounts ? NumberKinds.Counts : NumberKinds.Money)) { HeadingAt = cell => _topLabels[cell % _topLabels.Length] };
        foreach (int record in body)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            for (int column = 0; column < _topLabels.Length; column++)
            {
                string cell = MatrixLayout.Cell(records[record], first + column);
                _cells.Add(MatrixLayout.IsDash(cell) ? "0".AsSpan() : cell is "x" or "X" || _topLabels[column] == Remarks ? [] : cell);
            }
        }

        _cells.Settle(options.Culture, Marking.None, isSemicolonFile: csv.Candidates[0] == ';');
        faults.ThrowIfAny();
        var totals = new MatrixTotals(_sideLabels, Array.ConvertAll(_topLabels, label => label == Remarks ? "" : label), At);
        _rowOf = Index(_sideLabels, totals.StationRows, "row");
        _columnOf = Index(_topLabels, totals.StationColumns, "column");
        Origins = [.. totals.StationRows.Select(row => _sideLabels[row])];
        Destinations = [.. totals.StationColumns.Select(column => _topLabels[column])];
    }

    public string Source { get; }

    public string[] Origins { get; }

    public string[] Destinations { get; }

    /// <summary>Null where the cell is empty, or the matrix has none. The keys are made by <see cref="PlainText.NameKey"/>.</summary>
    public decimal? this[string fromKey, string toKey] =>
        _rowOf.TryGetValue(fromKey, out int row) && _columnOf.TryGetValue(toKey, out int column) ? At(row, column) : null;

    private static List<string[]> ReadRecords(CsvText csv, out List<int> lines)
    {
        List<string[]> records = [];
        lines = [];
        using CsvRecords reader = csv.Open(csv.Candidates[0]);
        while (reader.Read())
        {
            if (reader.Width > 0)
            {
                records.Add(reader.Cells());
                lines.Add(reader.Line);
            }

            if (records.Count > Limits.Stations + 100 || reader.Width > Limits.Stations + 100)
            {
                throw new HighwayException("TooManyStations", FaultKind.LimitsExceeded, FormattableString.Invariant(
                    $"The matrix has more than {Limits.Stations:N0} stations, which is the limit."));
            }
        }

        return records;
    }

    private decimal? At(int row, int column) => _cells[(row * _topLabels.Length) + column];

    private Dictionary<string, int> Index(string[] labels, IEnumerable<int> places, string line)
    {
        Dictionary<string, int> index = [];
        foreach (int place in places)
        {
            if (labels[place].Length == 0 || !index.TryAdd(PlainText.NameKey(labels[place]), place))
            {
                throw new HighwayException("InvalidMatrix", FaultKind.InvalidData, labels[place].Length == 0
                    ? $"In {Source}, {line} {place + 1} of the matrix has numbers that are no totals, and no station's name."
                    : $"In {Source}, two {line}s are headed {RowFaults.Quote(labels[place])}. A file can hold one matrix, with each station once.");
            }
        }

        return index;
    }
}

using System.Runtime.CompilerServices;
using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Formats.Rows;

/// <summary>Where rows come from, which decides how their text is read and what a message may blame.</summary>
internal enum RowOrigin
{
    Pipeline,
    CsvFile,
    Document,
}

/// <summary>Rows of one shape from any source, kept as columns. Every reader goes through this, so all treat cells alike.</summary>
internal sealed class RowTable
{
    private static readonly string[] TotalWords = ["TOTAL", "TOTALS", "TOTALE", "TOTAAL", "GRANDTOTAL", "SUM", "SUMME", "SUMA", "GESAMT", "INSGESAMT", "ALL", "Σ"];

    private readonly RowShape[] _shapes;
    private readonly RowOrigin _origin;
    private readonly Chunks<int> _lines = new();
    private RowShape? _fitted;
    private CellColumn[] _columns = [];
    private bool[] _isPresent = [];
    private string[]? _headings;
    private int[] _places = [];
    private bool _fits;

    /// <param name="source">Such as "the input" or "'trips.csv'".</param>
    /// <param name="shapes">The first that fits the headings is taken.</param>
    public RowTable(string source, RowOrigin origin, ReadOptions options, params RowShape[] shapes)
    {
        (Source, _origin, Options, _shapes) = (source, origin, options, shapes);
        Faults = CreateFaults();
    }

    public string Source { get; }

    public ReadOptions Options { get; }

    public RowFaults Faults { get; }

    /// <summary>The names in all its columns of stations.</summary>
    public NameList Stations { get; } = new();

    public RowShape? Shape { get; private set; }

    public int Count { get; private set; }

    /// <summary>The present headings that no role has taken, with their places.</summary>
    public IEnumerable<int> UnusedPlaces => Enumerable.Range(0, _headings?.Length ?? 0).Where(place => !_places.Contains(place));

    public IReadOnlyList<string> Headings => _headings ?? [];

    public IEnumerable<NameColumn> Groups => _columns.Skip(Shape!.Roles.Length).Cast<NameColumn>();

    public static bool IsTotalWord(string text) => TotalWords.Contains(PlainText.HeadingKey(text).TrimEnd(':'));

    public RowFaults CreateFaults() => new(Source, row => row < _lines.Count ? $"Row {row + 1} (line {_lines[row]})" : $"Row {row + 1}");

    public int CountMissing(string[] headings) => BestShape(headings, out _);

    /// <summary>A single fitting heading is weak evidence: far down a file, it may be a station called "Junction".</summary>
    public bool NeedsSeveralColumns(string[] headings) => BestShape(headings, out RowShape shape) == 0 && shape.Roles.Length > 1;

    public T Column<T>(Role role)
        where T : CellColumn => (T)_columns[IndexOf(role)];

    public bool Has(Role role) => _isPresent[IndexOf(role)];

    /// <summary>Says what the following rows' cells are. Only the first headings must fit; after that a missing cell is a bad row.</summary>
    public void UseHeadings(string[] headings)
    {
        _headings = headings;
        if (Shape is null)
        {
            if (BestShape(headings, out RowShape shape) > 0)
            {
                throw shape.For(Options).Missing(headings, Source, _origin == RowOrigin.Pipeline);
            }

            (Shape, _fitted) = (shape, shape.For(Options));
            _columns = Array.ConvertAll(_fitted.Roles, CreateColumn);
            _isPresent = new bool[_columns.Length];
        }

        _places = _fitted!.Match(headings, Source);
        _fits = true;
        for (int role = 0; role < _places.Length; role++)
        {
            _fits &= _places[role] >= 0 || !_fitted.Roles[role].IsRequired;
            if (_places[role] >= 0 && !_isPresent[role])
            {
                _isPresent[role] = true;
                _columns[role].Heading = headings[_places[role]].Trim();
                for (int row = 0; row < Count && !_fitted.Roles[role].IsRequired; row++)
                {
                    _columns[role].AddAbsent();
                }
            }
        }
    }

    /// <summary>Adds a row of values, unless it is blank. Returns whether it did.</summary>
    /// <param name="headings">Rows that share their headings are read faster if they share this array.</param>
    [MethodImpl(Jit.Hot)]
    public bool Add(string[] headings, ReadOnlySpan<object?> values)
    {
        if (headings != _headings)
        {
            UseHeadings(headings);
        }

        bool isBlank = true;
        for (int place = 0; isBlank && place < values.Length; place++)
        {
            isBlank = values[place] is null || (values[place] is string text && PlainText.Trim(text).IsEmpty);
        }

        if (isBlank || (_fits && HasEnds && IsTotal(PlainText.Of(values[_places[0]]), PlainText.Of(values[_places[1]]))))
        {
            return false;
        }

        for (int role = 0; role < _places.Length; role++)
        {
            if (_places[role] >= 0 || _fitted!.Roles[role].IsRequired)
            {
                _columns[role].Add(_places[role] >= 0 ? values[_places[role]] : null);
            }
            else if (_isPresent[role])
            {
                _columns[role].AddAbsent();
            }
        }

        CountRow();
        return true;
    }

    /// <summary>Adds the record that a file is at, unless it is blank.</summary>
    public void Add(CsvRecords record)
    {
        int width = record.Width;
        if (width == 0 || (HasEnds && IsTotal(record[_places[0]], record[_places[1]])))
        {
            return;
        }

        _lines.Add(record.Line);
        if (width > _headings!.Length)
        {
            Faults.Add(Count, $"{width}", record[width - 1].ToString(), "lies beyond the last heading. A value with the delimiter in it needs quotes.");
        }

        for (int role = 0; role < _places.Length; role++)
        {
            if (_places[role] >= 0)
            {
                _columns[role].Add(record[_places[role]]);
            }
        }

        CountRow();
    }

    /// <summary>Decides each column's number format. The faults are left for the caller to add to and to throw.</summary>
    public RowTable Settle(bool isSemicolonFile = false)
    {
        if (Count == 0)
        {
            throw new HighwayException("NoRows", FaultKind.InvalidData, $"There are no {(Shape ?? _shapes[0]).Description} in {Source}.");
        }

        int shown = 0;
        foreach (CellColumn column in _columns)
        {
            shown |= column is NumberColumn numbers ? (int)numbers.Evidence : 0;
        }

        foreach (CellColumn column in _columns)
        {
            (column as NumberColumn)?.Settle(Options.Culture, shown > (int)Marking.DecimalComma ? Marking.None : (Marking)shown, isSemicolonFile);
        }

        return this;
    }

    private bool HasEnds => _columns.Length > 1 && _columns[0] is NameColumn && _columns[1] is NameColumn;

    private bool IsTotal(ReadOnlySpan<char> from, ReadOnlySpan<char> to)
    {
        bool isTotal = from.IsWhiteSpace() != to.IsWhiteSpace() && IsTotalWord(string.Concat(from, to));
        if (isTotal)
        {
            Options.Note?.Invoke($"A row of totals in {Source} is left out.");
        }

        return isTotal;
    }

    private int IndexOf(Role role) => Array.FindIndex(Shape!.Roles, known => known.Name == role.Name);

    private int BestShape(string[] headings, out RowShape best)
    {
        string[] keys = Array.ConvertAll(headings, PlainText.HeadingKey);
        int fewest = int.MaxValue;
        best = _shapes[0];
        foreach (RowShape shape in _shapes)
        {
            // A shape of one column is missing little from any headings, so it is taken only where it fits.
            int missing = shape.For(Options).CountMissing(keys);
            if (missing < fewest && (missing == 0 || shape.Roles.Length > 1 || shape == _shapes[0]))
            {
                (fewest, best) = (missing, shape);
            }
        }

        return fewest;
    }

    private CellColumn CreateColumn(Role role) => role.Kind switch
    {
        CellKind.Station => new NameColumn(role.Name, Faults, Stations, mayBeEmpty: false, _origin != RowOrigin.Document),
        CellKind.Group => new NameColumn(role.Name, Faults, new NameList(areStations: false), mayBeEmpty: true, _origin != RowOrigin.Document),
        CellKind.Number => new NumberColumn(role.Name, Faults, role.Numbers),
        _ => new TextColumn(role.Name, Faults, _origin != RowOrigin.Document),
    };

    private void CountRow()
    {
        Options.Cancellation.ThrowIfCancellationRequested();
        if (++Count > Limits.Rows)
        {
            throw new HighwayException("TooManyRows", FaultKind.LimitsExceeded, FormattableString.Invariant(
                $"There are more than {Limits.Rows:N0} rows in {Source}, which is the limit. Rows with the same stations and budget can be one row with a Count."));
        }
    }
}

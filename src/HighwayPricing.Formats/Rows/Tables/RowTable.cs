using System.Runtime.CompilerServices;
using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Formats.Rows;

/// <summary>Rows of one shape from any source, kept as columns. Every reader goes through this, so all treat cells alike.</summary>
internal sealed class RowTable
{
    // Enough to tell what a column holds.
    private const int RowsToSample = 200;

    private readonly RowShape[] _shapes;
    private readonly RowLayouts _layouts = new();
    private readonly Chunks<int> _lines = new();
    private readonly SheetRemarks _remarks;
    private RowShape? _fitted;
    private RowLayout? _layout;
    private CellColumn[] _columns = [];
    private bool[] _isPresent = [];
    private string[]? _headings;
    private int[] _places = [];

    /// <param name="source">Such as "the input" or "'trips.csv'".</param>
    /// <param name="shapes">The first that fits the headings is taken.</param>
    public RowTable(string source, RowOrigin origin, ReadOptions options, params RowShape[] shapes)
    {
        (Source, Origin, Options, _shapes) = (source, origin, options, shapes);
        Faults = CreateFaults();
        _remarks = new SheetRemarks(source, options);
        Stations = new NameList { Map = options.StationMap };
    }

    public string Source { get; }

    public RowOrigin Origin { get; }

    public ReadOptions Options { get; }

    public RowFaults Faults { get; }

    /// <summary>The names in all its columns of stations.</summary>
    public NameList Stations { get; }

    public RowShape? Shape { get; private set; }

    public int Count { get; private set; }

    /// <summary>The present headings that no role has taken, with their places.</summary>
    public IEnumerable<int> UnusedPlaces => Enumerable.Range(0, _headings?.Length ?? 0).Where(place => !_places.Contains(place));

    public IReadOnlyList<string> Headings => _headings ?? [];

    public IEnumerable<NameColumn> Groups => _columns.Skip(Shape!.Roles.Length).Cast<NameColumn>();

    /// <summary>The columns with a heading that no role has taken. Unless the shape keeps them, they have only their first cells.</summary>
    public IReadOnlyList<OtherColumn> Others => _layouts.Others;

    public RowFaults CreateFaults() => new(Source, row =>
        row < _lines.Count ? $"Row {row + 1} ({(Origin == RowOrigin.Workbook ? "sheet row" : "line")} {_lines[row]})" : $"Row {row + 1}");

    public int CountMissing(string[] headings) => BestShape(headings, out _);

    /// <summary>The shape that lacks the fewest columns, and how many that is.</summary>
    public int BestShape(string[] headings, out RowShape best)
    {
        string[] keys = Array.ConvertAll(headings, PlainText.HeadingKey);
        int fewest = int.MaxValue;
        best = _shapes[0];
        foreach (RowShape shape in _shapes)
        {
            // A shape of one column is missing little from any headings, so it is taken only where it fits.
            int missing = shape.For(Options, keys).CountMissing(keys);
            if (missing < fewest && (missing == 0 || shape == _shapes[0] || (shape.NeedsSeveralColumns && !shape.GuessesEnds)))
            {
                (fewest, best) = (missing, shape);
            }
        }

        return fewest;
    }

    public T Column<T>(Role role)
        where T : CellColumn => (T)_columns[IndexOf(role)];

    public bool Has(Role role) => _isPresent[IndexOf(role)];

    /// <summary>Says what the following rows' cells are. Only the first headings must fit; after that a missing cell is a bad row.</summary>
    public void UseHeadings(string[] headings)
    {
        _headings = headings;
        if (Shape is null)
        {
            int missing = BestShape(headings, out RowShape shape);
            _fitted = shape.For(Options, Array.ConvertAll(headings, PlainText.HeadingKey));
            Shape = missing == 0 ? shape : throw new MissingColumns(_fitted, headings, this).Explain();
            Stations.IsLimited = !shape.MayBeWide;
            _columns = Array.ConvertAll(_fitted.Roles, CreateColumn);
            _isPresent = new bool[_columns.Length];
        }

        _layout = _layouts.For(headings, _fitted!, this);
        _places = _layout.Places;
        for (int role = 0; role < _places.Length; role++)
        {
            if (_places[role] >= 0 && !_isPresent[role])
            {
                _isPresent[role] = true;
                _columns[role].Heading = headings[_places[role]].Trim();
                for (int row = 0; row < Count && !_fitted!.Roles[role].IsRequired; row++)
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

        if (isBlank || (_layout!.Fits && HasEnds && IsTotal(PlainText.Of(values[_places[0]]), PlainText.Of(values[_places[1]]))))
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

        if (_layout.Strays.WatchesValues)
        {
            _layout.Strays.Check(values);
        }

        foreach ((int place, OtherColumn column) in KeepsOthers ? _layout.Others : [])
        {
            column.Set(Count, values[place]);
        }

        CountRow();
        return true;
    }

    /// <summary>Adds the record that a file is at, unless it is blank.</summary>
    public void Add(Records record)
    {
        int width = record.Width;
        bool hasEnds = HasEnds;
        ReadOnlySpan<char> first = record[_places[0]], second = hasEnds ? record[_places[1]] : [];

        // Where files were joined, the header comes again.
        if (width == 0 || (hasEnds && IsTotal(first, second)) || (width > 1 && first.SequenceEqual(_headings![_places[0]]) && record.Cells().SequenceEqual(_headings)))
        {
            return;
        }

        _lines.Add(record.Line);
        _layout!.Strays.Check(record, width);
        if (Origin == RowOrigin.Workbook)
        {
            AddSheetCells(record);
        }
        else
        {
            for (int role = 0; role < _places.Length; role++)
            {
                if (_places[role] >= 0)
                {
                    _columns[role].Add(record[_places[role]]);
                }
            }
        }

        foreach ((int place, OtherColumn column) in KeepsOthers ? _layout.Others : [])
        {
            column.Set(Count, column.IsWhole ? record.CodeAt(place) ?? record.NumberAt(place) ?? record[place].ToString() : null);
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

        _remarks.Warn();
        UnreadColumns.WarnOfSeveralResults(this);
        int shown = 0;
        for (int role = 0; role < _columns.Length; role++)
        {
            shown |= _columns[role] is NumberColumn numbers && !_fitted!.Roles[role].IsDispensable ? (int)numbers.Evidence : 0;
        }

        for (int role = 0; role < _columns.Length; role++)
        {
            var numbers = _columns[role] as NumberColumn;
            numbers?.Settle(Options.Culture, shown > (int)Marking.DecimalComma ? Marking.None : (Marking)shown, isSemicolonFile);
            if (_fitted!.Roles[role].IsDispensable && numbers!.FirstFault is string fault)
            {
                Options.Warn?.Invoke($"The column {RowFaults.Quote(numbers.Heading)} of {Source} is not read, since {fault}");
                (_columns[role], _isPresent[role]) = (CreateColumn(_fitted.Roles[role]), false);
            }
        }

        return this;
    }

    private bool HasEnds => _columns.Length > 1 && _columns[0] is NameColumn && _columns[1] is NameColumn;

    private bool IsCsvText => Origin is RowOrigin.Pipeline or RowOrigin.CsvFile;

    private bool KeepsOthers => Count < RowsToSample || Shape!.KeepsOtherColumns;

    /// <summary>A row of totals has such a word at one end, and nothing at the other.</summary>
    private bool IsTotal(ReadOnlySpan<char> from, ReadOnlySpan<char> to)
    {
        bool isTotal = from.IsWhiteSpace() != to.IsWhiteSpace() && TotalWords.IsOne(string.Concat(from, to));
        if (isTotal)
        {
            Options.Note?.Invoke($"A row of totals in {Source} is left out.");
        }

        return isTotal;
    }

    private void AddSheetCells(Records record)
    {
        _remarks.NoteRow(record.Line, record.IsHidden);
        for (int role = 0; role < _places.Length; role++)
        {
            int place = _places[role];
            if (place < 0)
            {
                continue;
            }

            _remarks.NoteColumn(_columns[role].Heading, Count == 0 && record.IsColumnHidden(place));
            if (_columns[role] is NameColumn names)
            {
                names.Add(record, place);
            }
            else if (_columns[role] is NumberColumn && record.NumberAt(place) is object number)
            {
                _remarks.NoteCount(_fitted!.Roles[role].Numbers.HasFlag(NumberKinds.Counts) ? number : null, record.Line);
                _columns[role].Add(number);
            }
            else
            {
                _columns[role].Add(record.NameAt(place));
            }
        }
    }

    private int IndexOf(Role role) => Array.FindIndex(Shape!.Roles, known => known.Name == role.Name);

    private CellColumn CreateColumn(Role role) => role.Kind switch
    {
        CellKind.Station => new NameColumn(role.Name, Faults, Stations, mayBeEmpty: false, IsCsvText),
        CellKind.Group => new NameColumn(role.Name, Faults, new NameList(areStations: false), mayBeEmpty: true, IsCsvText),
        CellKind.Number => new NumberColumn(role.Name, role.IsDispensable ? CreateFaults() : Faults, role.Numbers),
        _ => new TextColumn(role.Name, Faults, IsCsvText),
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

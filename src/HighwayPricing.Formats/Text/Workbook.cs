using System.Globalization;
using System.Text;
using System.Xml;
using ExcelDataReader;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Text;

/// <summary>An Excel workbook, .xlsx or .xls. Only this file touches the library, so that it is loaded when a workbook is met.</summary>
internal sealed class Workbook
{
    // The library walks every cell up to the last that has a format, filled or not.
    private const long MostCells = 2_000_000_000;

    private readonly IExcelDataReader _reader;
    private readonly string _source;
    private readonly CancellationToken _cancellation;

    public Workbook(byte[] bytes, string source, CancellationToken cancellation)
    {
        (_source, _cancellation) = (source, cancellation);
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        _reader = Guard(() => ExcelReaderFactory.CreateReader(new StoppableStream(WorkbookPackage.Prepare(bytes, source, cancellation), cancellation)));
        for (bool hasSheet = _reader.ResultsCount > 0; hasSheet; hasSheet = Guard(_reader.NextResult))
        {
            Sheets.Add((_reader.Name, _reader.VisibleState is "hidden" or "veryhidden"));
        }

        if (Sheets.Count == 0)
        {
            throw Malformed("it has no sheets.", null);
        }
    }

    public List<(string Name, bool IsHidden)> Sheets { get; } = [];

    /// <summary>One sheet can be open at a time.</summary>
    public Records Open(int sheet)
    {
        _reader.Reset();
        for (int passed = 0; passed < sheet; passed++)
        {
            _reader.NextResult();
        }

        return (long)_reader.RowCount * _reader.FieldCount <= MostCells ? new SheetRecords(this) : throw new HighwayException(
            "FileTooLarge", FaultKind.LimitsExceeded, FormattableString.Invariant(
                $"The sheet '{_reader.Name}' of {_source} spans {_reader.RowCount:N0} rows and {_reader.FieldCount:N0} columns. Delete those that are not in use."));
    }

    /// <summary>The library meets a damaged file with exceptions of any type.</summary>
    private T Guard<T>(Func<T> read)
    {
        try
        {
            _cancellation.ThrowIfCancellationRequested();
            return read();
        }
        catch (Exception fault) when (fault is not (HighwayException or OperationCanceledException or OutOfMemoryException))
        {
            throw Malformed(
                fault is ExcelDataReader.Exceptions.InvalidPasswordException ? "it has a password. Save a copy without one."
                : $"it is damaged or cut short{(fault is XmlException or InvalidDataException ? $" ({fault.Message.TrimEnd('.')})" : "")}. Save it again as .xlsx.",
                fault);
        }
    }

    private HighwayException Malformed(string cause, Exception? fault) =>
        new("MalformedWorkbook", FaultKind.InvalidData, $"The workbook {_source} cannot be read: {cause}", fault);

    /// <summary>The library reads a whole sheet in one call, and can be stopped only where it asks for bytes.</summary>
    private sealed class StoppableStream(byte[] bytes, CancellationToken cancellation) : MemoryStream(bytes, writable: false)
    {
        public override int Read(byte[] buffer, int offset, int count)
        {
            cancellation.ThrowIfCancellationRequested();
            return base.Read(buffer, offset, count);
        }
    }

    /// <summary>The rows that are not empty. Text in a cell that is merged downwards holds for each of its rows.</summary>
    private sealed class SheetRecords : Records
    {
        private readonly IExcelDataReader _reader;
        private readonly Func<bool> _next;
        private readonly object?[] _values;
        private readonly ILookup<int, CellRange> _mergesByRow;
        private readonly (string? Text, int LastRow)[] _merged;
        private int _count;

        public SheetRecords(Workbook book)
        {
            _reader = book._reader;
            Func<bool> read = _reader.Read;
            _next = () => book.Guard(read);
            _values = new object?[Math.Min(_reader.FieldCount, Limits.Stations + 200)];
            _merged = new (string?, int)[_values.Length];
            _mergesByRow = (_reader.MergeCells ?? []).Where(range => range.ToRow > range.FromRow && range.FromColumn < _values.Length).ToLookup(range => range.FromRow);
        }

        public override int FieldCount => _count;

        public override ReadOnlySpan<char> this[int place] => (place < _count ? _values[place] : null) switch
        {
            double number => number.ToString("G15", CultureInfo.InvariantCulture),
            DateTime time => time.ToString(time.Year < 1900 ? "HH:mm" : time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture),
            var value => PlainText.Of(value),
        };

        public override object? NumberAt(int place) => place < _count && _values[place] is double or int ? _values[place] : null;

        public override bool Read()
        {
            for (_count = 0; _count == 0 && _next(); Line++)
            {
                for (int place = 0; place < _values.Length; place++)
                {
                    object? value = _reader.GetValue(place);
                    _count = value is null ? _count : place + 1;
                    _values[place] = value ?? (Line <= _merged[place].LastRow ? _merged[place].Text : null);
                }

                foreach (CellRange range in _mergesByRow[Line])
                {
                    _merged[range.FromColumn] = (_values[range.FromColumn] as string, range.ToRow);
                }
            }

            _count = _count == 0 ? 0 : Array.FindLastIndex(_values, value => value is not null) + 1;
            return _count > 0;
        }

        public override void Dispose()
        {
            // The workbook keeps the reader, which holds only memory.
        }
    }
}

using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using HighwayPricing.Formats.Text;

namespace HighwayPricing.Formats.Workbooks;

/// <summary>An .xls workbook. Only this file touches the library, so that it is loaded when such a workbook is met.</summary>
internal sealed class XlsWorkbook : Workbook
{
    private readonly IExcelDataReader _reader;
    private readonly XlsSurvey _survey;
    private readonly Dictionary<int, CellFormat> _formats = [];

    public XlsWorkbook(byte[] bytes, string source, CancellationToken cancellation)
        : base(source, cancellation)
    {
        // Old versions have no container. An .xlsx with a password has one, without such a stream, and the library tells that.
        byte[]? stream = CompoundFile.IsOne(bytes) ? new CompoundFile(bytes).Read("Workbook", "Book") : bytes;
        _survey = new XlsSurvey(stream ?? [], cancellation);
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            _reader = ExcelReaderFactory.CreateReader(new StoppableStream(stream ?? bytes, cancellation));
        }
        catch (InvalidPasswordException fault)
        {
            throw Malformed(source, "it has a password. Save a copy without one.", fault);
        }

        for (bool hasSheet = _reader.ResultsCount > 0; hasSheet; hasSheet = _reader.NextResult())
        {
            Sheets.Add((_reader.Name, _reader.VisibleState is "hidden" or "veryhidden"));
        }
    }

    protected override IEnumerable<SheetRow> Rows(int sheet)
    {
        MoveTo(sheet);
        XlsSheetFacts facts = _survey.Of(sheet);
        var row = new SheetRow();
        facts.HiddenColumns.ForEach(column => row.HiddenColumns[column] = true);
        for (int line = 1; _reader.Read(); line++)
        {
            row.Start(line, facts.HiddenRows.Contains(line));
            for (int column = 0; column < _reader.FieldCount; column++)
            {
                bool isUncalculated = !_survey.HasResults && facts.BlankResults.Contains((line, column));
                string? flaw = isUncalculated ? Uncalculated : facts.Errors.GetValueOrDefault((line, column));
                row[column] = flaw is null ? CellAt(column) : new SheetCell(flaw);
            }

            yield return row;
        }
    }

    protected override IReadOnlyList<Merge> Merges(int sheet)
    {
        MoveTo(sheet);
        return Array.ConvertAll(_reader.MergeCells ?? [], range =>
            new Merge(range.FromRow + 1, range.ToRow + 1, range.FromColumn, range.ToColumn));
    }

    private void MoveTo(int sheet)
    {
        _reader.Reset();
        for (int passed = 0; passed < sheet; passed++)
        {
            _reader.NextResult();
        }
    }

    private SheetCell CellAt(int column) => _reader.GetValue(column) switch
    {
        null => default,
        double number => new SheetCell(null, number, FormatAt(column)),
        int number => new SheetCell(null, number, FormatAt(column)),
        DateTime time => new SheetCell(CellFormat.TextOf(time)),
        object value => new SheetCell(PlainText.Of(value)),
    };

    private CellFormat FormatAt(int column)
    {
        int id = _reader.GetNumberFormatIndex(column);
        return _formats.TryGetValue(id, out CellFormat? format) ? format : _formats[id] = CellFormat.Of(_reader.GetNumberFormatString(column));
    }

    /// <summary>The library reads a whole sheet in one call, and can be stopped only where it asks for bytes.</summary>
    private sealed class StoppableStream(byte[] bytes, CancellationToken cancellation) : MemoryStream(bytes, writable: false)
    {
        public override int Read(byte[] buffer, int offset, int count)
        {
            cancellation.ThrowIfCancellationRequested();
            return base.Read(buffer, offset, count);
        }
    }
}

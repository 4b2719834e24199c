using System.Buffers.Binary;

namespace HighwayPricing.Formats.Workbooks;

/// <summary>What the library would miss in a sheet of an .xls file. Rows count from 1, and columns from 0.</summary>
internal sealed class XlsSheetFacts
{
    /// <summary>Cells that the library gives as empty, such as #REF!.</summary>
    public Dictionary<(int Row, int Column), string> Errors { get; } = [];

    /// <summary>Formulas whose stored result is what a program that cannot calculate would store.</summary>
    public HashSet<(int Row, int Column)> BlankResults { get; } = [];

    public HashSet<int> HiddenRows { get; } = [];

    public List<int> HiddenColumns { get; } = [];
}

/// <summary>
/// One pass over the records of an .xls file from Excel 5 or later, which Microsoft specifies in MS-XLS. It notes what the
/// library leaves out, and widens a sheet's stated size where that would cut off cells.
/// </summary>
internal sealed class XlsSurvey
{
    private readonly Dictionary<int, XlsSheetFacts> _byStart = [];
    private readonly List<int> _sheetStarts = [];
    private XlsSheetFacts _sheet = new();
    private Memory<byte> _statedWidth;
    private bool _asksToBeCalculated;

    public XlsSurvey(byte[] stream, CancellationToken cancellation)
    {
        for (int at = 0, depth = 0; at + 4 <= stream.Length;)
        {
            cancellation.ThrowIfCancellationRequested();
            (var kind, int length) = ((Record)Number(stream, at), Math.Min(Number(stream, at + 2), stream.Length - at - 4));
            if (kind == Record.Password)
            {
                return;
            }

            // A chart in a sheet has a start and an end of its own.
            if (kind == Record.Start && depth++ == 0)
            {
                StartSheet(at);
            }

            depth -= kind == Record.End && depth > 0 ? 1 : 0;
            if (depth == 1)
            {
                Note(kind, stream.AsMemory(at + 4, length));
            }

            at += 4 + length;
        }
    }

    private enum Record
    {
        Formula = 0x06,
        End = 0x0A,
        Password = 0x2F,
        Uncalculated = 0x5E,
        Columns = 0x7D,
        SheetName = 0x85,
        RunOfNumbers = 0xBD,
        CalculatedBy = 0x1C1,
        Dimensions = 0x200,
        TruthOrError = 0x205,
        Row = 0x208,
        Start = 0x809,
    }

    /// <summary>Whether some program has calculated the workbook's formulas.</summary>
    public bool HasResults { get; private set; }

    /// <param name="sheet">Counted among the worksheets.</param>
    public XlsSheetFacts Of(int sheet) =>
        (sheet < _sheetStarts.Count ? _byStart.GetValueOrDefault(_sheetStarts[sheet]) : null) ?? new XlsSheetFacts();

    private static int Number(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt16LittleEndian(bytes[at..]);

    private static (int Row, int Column) CellOf(ReadOnlySpan<byte> body) => (Number(body, 0) + 1, Number(body, 2));

    private static string ErrorOf(byte code) => code switch
    {
        0 => "#NULL!",
        7 => "#DIV/0!",
        15 => "#VALUE!",
        23 => "#REF!",
        29 => "#NAME?",
        36 => "#NUM!",
        _ => "#N/A",
    };

    private void StartSheet(int at)
    {
        _byStart[at] = _sheet = new XlsSheetFacts();
        (_statedWidth, _asksToBeCalculated) = (default, false);
    }

    private void Note(Record kind, Memory<byte> record)
    {
        Span<byte> body = record.Span;
        switch (kind)
        {
            case Record.SheetName when body is [_, _, _, _, _, 0, ..]:
                _sheetStarts.Add(BinaryPrimitives.ReadInt32LittleEndian(body));
                break;
            case Record.CalculatedBy:
                HasResults = true;
                break;
            case Record.Uncalculated:
                _asksToBeCalculated = true;
                break;
            case Record.Dimensions when body.Length >= 10:
                _statedWidth = record.Slice(body.Length >= 14 ? 10 : 6, 2);
                break;
            case Record.RunOfNumbers when body.Length >= 6 && !_statedWidth.IsEmpty:
                int width = Math.Max(Number(_statedWidth.Span, 0), Number(body, 2) + ((body.Length - 6) / 6));
                BinaryPrimitives.WriteUInt16LittleEndian(_statedWidth.Span, (ushort)width);
                break;
            case Record.Row when body.Length > 12 && (body[12] & 0x20) != 0:
                _sheet.HiddenRows.Add(Number(body, 0) + 1);
                break;
            case Record.Columns when body.Length > 8 && (body[8] & 1) != 0:
                (int first, int last) = (Number(body, 0), Number(body, 2));
                _sheet.HiddenColumns.AddRange(Enumerable.Range(0, 256).Where(column => column >= first && column <= last));
                break;
            case Record.TruthOrError when body is [_, _, _, _, _, _, byte code, 1]:
                _sheet.Errors[CellOf(body)] = ErrorOf(code);
                break;
            case Record.Formula when body.Length >= 22:
                NoteFormula(CellOf(body), result: body[6..14], tokens: body[22..]);
                break;
        }
    }

    private void NoteFormula((int Row, int Column) cell, ReadOnlySpan<byte> result, ReadOnlySpan<byte> tokens)
    {
        if (result is [2, _, byte code, _, _, _, 0xFF, 0xFF])
        {
            _sheet.Errors[cell] = ErrorOf(code);
        }

        // A formula that has "" in it may well give that.
        bool isEmptyText = result is [3, _, _, _, _, _, 0xFF, 0xFF];
        bool isBlank = isEmptyText ? tokens.IndexOf((ReadOnlySpan<byte>)[0x17, 0, 0]) < 0 && tokens.IndexOf((ReadOnlySpan<byte>)[0x17, 0, 1]) < 0
            : _asksToBeCalculated && !result.ContainsAnyExcept((byte)0);
        if (isBlank)
        {
            _sheet.BlankResults.Add(cell);
        }

        HasResults |= !isBlank && !isEmptyText;
    }
}

using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Workbooks;

/// <summary>
/// An .xlsx workbook, read as a stream of XML. The libraries that stream give no formats, errors or formulas, and those
/// that give them load the whole workbook in one call that cannot be stopped.
/// </summary>
internal sealed partial class XlsxWorkbook : Workbook
{
    private readonly XlsxPackage _package;
    private readonly List<string> _sheetPaths = [];
    private readonly Dictionary<int, List<Merge>> _merges = [];
    private readonly Lazy<List<string>> _strings;
    private readonly Lazy<List<CellFormat>> _formats;
    private readonly Lazy<bool> _hasResults;
    private bool _countsFrom1904;
    private bool _asksToBeCalculated;

    public XlsxWorkbook(byte[] bytes, string source, CancellationToken cancellation)
        : base(source, cancellation)
    {
        _package = new XlsxPackage(bytes, source, cancellation);
        string path = _package.Related("").Find(part => part.Kind == "officeDocument").Path
            ?? _package.Paths.FirstOrDefault(part => part.EndsWith("workbook.xml", StringComparison.OrdinalIgnoreCase)) ?? "";
        if (!path.EndsWith(".xml", StringComparison.OrdinalIgnoreCase)
            || _package.Elements(path).Select(xml => xml.LocalName).FirstOrDefault() != "workbook")
        {
            throw new HighwayException("NotATextFile", FaultKind.InvalidData,
                $"The file {source} is an archive without a GTFS feed, or a document of another kind than .xlsx and .xls. "
                + "Unpack it, or save it as .xlsx or CSV.");
        }

        List<(string? Id, string Kind, string Path)> parts = _package.Related(path);
        ReadSheetList(path, parts);
        _strings = new(() => ReadStrings(parts.Find(part => part.Kind == "sharedStrings").Path ?? "xl/sharedStrings.xml"));
        _formats = new(() => ReadFormats(parts.Find(part => part.Kind == "styles").Path ?? "xl/styles.xml"));
        _hasResults = new(() => _sheetPaths.Exists(HasResults));
    }

    protected override IEnumerable<SheetRow> Rows(int sheet)
    {
        var row = new SheetRow();
        int column = -1;
        using XmlReader xml = _package.Open(_sheetPaths[sheet]);
        while (xml.Read() && !(xml.NodeType == XmlNodeType.EndElement && xml.LocalName == "sheetData"))
        {
            Cancellation.ThrowIfCancellationRequested();
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "c"):
                    column = xml["r"] is string reference ? ColumnOf(reference) : column + 1;
                    row[column] = CellOf(XlsxCell.Read(xml));
                    break;
                case (XmlNodeType.Element, "row"):
                    row.Start(xml["r"] is string line ? Whole(line) : row.Line + 1, XlsxPackage.IsTrue(xml["hidden"]));
                    column = -1;
                    break;
                case (XmlNodeType.EndElement, "row"):
                    yield return row;
                    break;
                case (XmlNodeType.Element, "col") when XlsxPackage.IsTrue(xml["hidden"]):
                    int last = Math.Min(Whole(xml["max"] ?? xml["min"]), SheetRow.MostColumns);
                    for (int hidden = Math.Max(1, Whole(xml["min"])); hidden <= last; hidden++)
                    {
                        row.HiddenColumns[hidden - 1] = true;
                    }

                    break;
            }
        }
    }

    /// <summary>They stand after the cells. Searching the text for them is several times faster than parsing it twice.</summary>
    protected override IReadOnlyList<Merge> Merges(int sheet)
    {
        if (_merges.TryGetValue(sheet, out List<Merge>? merges))
        {
            return merges;
        }

        merges = [];
        using var text = new StreamReader(_package.OpenBytes(_sheetPaths[sheet]), bufferSize: 1 << 14);
        char[] block = new char[1 << 15];
        for (int kept = 0, filled; (filled = kept + text.ReadBlock(block.AsSpan(kept))) > 0;)
        {
            Cancellation.ThrowIfCancellationRequested();
            int end = filled == block.Length && Array.LastIndexOf(block, '<') is int tag and > 0 ? tag : filled;
            if (block.AsSpan(0, end).IndexOf("mergeCell") >= 0)
            {
                merges.AddRange(MergeElement().Matches(new string(block, 0, end)).Select(MergeOf));
            }

            kept = filled - end;
            Array.Copy(block, end, block, 0, kept);
        }

        return _merges[sheet] = merges;
    }

    private static int Whole(string? text) => text is null ? 0 : int.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>From 0, for a reference such as AB12.</summary>
    private static int ColumnOf(string reference)
    {
        int column = 0;
        for (int at = 0; at < Math.Min(4, reference.Length) && char.IsAsciiLetter(reference[at]); at++)
        {
            column = (26 * column) + (char.ToUpperInvariant(reference[at]) - 'A' + 1);
        }

        return column - 1;
    }

    private static Merge MergeOf(Match element) => new(
        Whole(element.Groups[2].Value), Whole(element.Groups[4].Value), ColumnOf(element.Groups[1].Value), ColumnOf(element.Groups[3].Value));

    [GeneratedRegex("""<(?:\w+:)?mergeCell\s[^<>]*?ref\s*=\s*["']\$?([A-Za-z]+)\$?([0-9]+):\$?([A-Za-z]+)\$?([0-9]+)""")]
    private static partial Regex MergeElement();

    private void ReadSheetList(string path, List<(string? Id, string Kind, string Path)> parts)
    {
        foreach (XmlReader xml in _package.Elements(path))
        {
            switch (xml.LocalName)
            {
                case "workbookPr":
                    _countsFrom1904 |= XlsxPackage.IsTrue(xml["date1904"]);
                    break;
                case "calcPr":
                    _asksToBeCalculated = XlsxPackage.IsTrue(xml["fullCalcOnLoad"]) || xml["calcCompleted"] is "0" or "false";
                    break;
                case "sheet":
                    (string name, bool isHidden, string? id) =
                        (CellEscapes.Remove(xml["name"] ?? ""), xml["state"] is "hidden" or "veryHidden", null);
                    while (xml.MoveToNextAttribute())
                    {
                        id = xml.LocalName == "id" ? xml.Value : id;
                    }

                    // The other kinds of sheet are charts, dialogs and macros.
                    if (parts.Find(part => part.Id == id && part.Kind == "worksheet").Path is string sheetPath)
                    {
                        Sheets.Add((name, isHidden));
                        _sheetPaths.Add(sheetPath);
                    }

                    break;
            }
        }
    }

    private List<string> ReadStrings(string path) => [.. _package.Elements(path).Where(xml => xml.LocalName == "si").Select(XlsxCell.ReadText)];

    /// <summary>One for each style that a cell can have.</summary>
    private List<CellFormat> ReadFormats(string path)
    {
        Dictionary<int, string?> codes = [];
        List<int> ids = [];
        string section = "";
        foreach (XmlReader xml in _package.Elements(path))
        {
            section = xml.Depth == 1 ? xml.LocalName : section;
            if (section == "numFmts" && xml.LocalName == "numFmt")
            {
                codes[Whole(xml["numFmtId"])] = xml["formatCode"];
            }
            else if (section == "cellXfs" && xml.LocalName == "xf")
            {
                ids.Add(Whole(xml["numFmtId"]));
            }
        }

        var formats = ids.Distinct().ToDictionary(id => id, id => CellFormat.Of(codes.GetValueOrDefault(id) ?? CellFormat.BuiltIn(id)));
        return ids.ConvertAll(id => formats[id]);
    }

    private bool HasResults(string sheetPath) => _package.Elements(sheetPath)
        .Where(xml => xml.LocalName == "c").Select(XlsxCell.Read).Any(cell => cell is { HasFormula: true, Value: not (null or "" or "0") });

    private SheetCell CellOf(XlsxCell cell)
    {
        // A program that cannot calculate stores nothing for a formula, or else 0 for each, and asks the spreadsheet to do it.
        bool lacksValue = cell.Value is null || (cell.Value.Length == 0 && cell.Type is not ("str" or "inlineStr"));
        if (cell.HasFormula && (lacksValue || (cell.Value is "" or "0" && _asksToBeCalculated && !_hasResults.Value)))
        {
            return new SheetCell(Uncalculated);
        }

        if (lacksValue)
        {
            return default;
        }

        return cell.Type switch
        {
            "s" => new SheetCell(_strings.Value[Whole(cell.Value)]),
            "b" => new SheetCell(XlsxPackage.IsTrue(cell.Value).ToString()),
            "d" when DateTime.TryParse(cell.Value, CultureInfo.InvariantCulture,
                DateTimeStyles.NoCurrentDateDefault | DateTimeStyles.AdjustToUniversal, out DateTime time)
                => new SheetCell(CellFormat.TextOf(time)),
            null or "n" when double.TryParse(cell.Value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                => (_formats.Value.ElementAtOrDefault(Whole(cell.Style)) ?? CellFormat.General).CellOf(number, _countsFrom1904),
            _ => new SheetCell(cell.Value),
        };
    }
}

using System.Globalization;
using System.IO.Compression;

namespace HighwayPricing.Formats.Tests;

/// <summary>Writes a small .xlsx by hand, so that a test can hold cells that no library would write.</summary>
internal static class MadeUpWorkbook
{
    private const string Schemas = "http://schemas.openxmlformats.org";

    private static readonly string[] Formats =
        ["General", "000", "0.00", "0%", "[$€-407]0.00", "0.00 &quot;EUR&quot;", "&quot;Exit &quot;0", "0 &quot;trips&quot;"];

    /// <param name="sheets">
    /// Each is "Name:" and rows of cells with commas between. A name that ends in ? is hidden. A cell that starts with '
    /// is text, with < XML as it is, with # an error, and with = a formula without a value; one that ends in | is merged with the one below,
    /// and in > with the one to its right. After a number, @ and a digit give one of <see cref="Formats"/>. A row that starts with ? is hidden.
    /// </param>
    public static byte[] Of(params string[] sheets)
    {
        using var bytes = new MemoryStream();
        using (var package = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            string Each(Func<int, string[], string> write) => string.Concat(sheets.Select((sheet, index) => write(index + 1, sheet.Split(':', 2))));

            Add(package, "xl/workbook.xml", $"<workbook xmlns='{Schemas}/spreadsheetml/2006/main' xmlns:r='{Schemas}/officeDocument/2006/relationships'><sheets>"
                + Each((id, sheet) => $"<sheet name='{sheet[0].TrimEnd('?')}' sheetId='{id}' r:id='r{id}'{(sheet[0].EndsWith('?') ? " state='hidden'" : "")}/>") + "</sheets></workbook>");
            Add(package, "xl/_rels/workbook.xml.rels", $"<Relationships xmlns='{Schemas}/package/2006/relationships'>"
                + Each((id, _) => $"<Relationship Id='r{id}' Type='{Schemas}/officeDocument/2006/relationships/worksheet' Target='worksheets/sheet{id}.xml'/>") + "</Relationships>");
            Add(package, "xl/styles.xml", "<styleSheet><numFmts>" + string.Concat(
                Formats.Select((code, id) => $"<numFmt numFmtId='{200 + id}' formatCode='{code}'/>"))
                + "</numFmts><cellXfs>" + string.Concat(Formats.Select((_, id) => $"<xf numFmtId='{200 + id}'/>")) + "</cellXfs></styleSheet>");
            for (int index = 0; index < sheets.Length; index++)
            {
                Add(package, $"xl/worksheets/sheet{index + 1}.xml", Sheet(sheets[index].Split(':', 2)[1]));
            }
        }

        return bytes.ToArray();
    }

    private static string Sheet(string text)
    {
        List<string> merged = [];
        string rows = string.Concat(text.Split('\n').Select((row, line) => $"<row r='{line + 1}' hidden='{(row.StartsWith('?') ? 1 : 0)}'>" + string.Concat(row.TrimStart('?').Split(',').Select((cell, column) =>
        {
            string place = $"{(char)('A' + column)}{line + 1}";
            merged.AddRange(cell.EndsWith('|') ? [$"<mergeCell ref='{place}:{place[0]}{line + 2}'/>"] : []);
            merged.AddRange(cell.EndsWith('>') && cell[0] != '<' ? [$"<mergeCell ref='{place}:{(char)(place[0] + 1)}{line + 1}'/>"] : []);
            string[] number = $"{cell.TrimEnd('|', '>')}@0".Split('@');
            return cell.Length == 0 ? ""
                : cell[0] == '<' ? cell
                : cell[0] == '#' ? $"<c r='{place}' t='e'><f>Z9</f><v>{cell}</v></c>"
                : cell[0] == '=' ? $"<c r='{place}'><f>{cell[1..]}</f><v/></c>"
                : double.TryParse(number[0], CultureInfo.InvariantCulture, out _) ? $"<c r='{place}' s='{number[1]}'><v>{number[0]}</v></c>"
                : $"<c r='{place}' t='inlineStr'><is><t>{cell.Trim('\'', '|', '>')}</t></is></c>";
        })) + "</row>"));
        return $"<worksheet xmlns='{Schemas}/spreadsheetml/2006/main'><sheetData>{rows}</sheetData>{(merged.Count > 0 ? $"<mergeCells>{string.Concat(merged)}</mergeCells>" : "")}</worksheet>";
    }

    private static void Add(ZipArchive package, string name, string xml)
    {
        using var part = new StreamWriter(package.CreateEntry(name).Open());
        part.Write(xml.Replace('\'', '"'));
    }
}

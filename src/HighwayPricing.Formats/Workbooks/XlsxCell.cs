using System.Text;
using System.Xml;
using HighwayPricing.Formats.Text;

namespace HighwayPricing.Formats.Workbooks;

/// <summary>A cell as the XML of a sheet has it.</summary>
/// <param name="Value">Null where it has none. Its meaning depends on the type.</param>
internal readonly record struct XlsxCell(string? Type, string? Style, string? Value, bool HasFormula)
{
    /// <summary>From the element that the reader is at, to its end.</summary>
    public static XlsxCell Read(XmlReader xml)
    {
        var cell = new XlsxCell(xml["t"], xml["s"], Value: null, HasFormula: false);
        for (int depth = xml.IsEmptyElement ? -1 : xml.Depth; depth >= 0 && xml.Read() && xml.Depth > depth;)
        {
            if (xml.NodeType == XmlNodeType.Element && xml.Depth == depth + 1)
            {
                cell = xml.LocalName switch
                {
                    "v" => cell with { Value = cell.Value ?? CellEscapes.Remove(Content(xml).Trim()) },
                    "is" => cell with { Value = ReadText(xml), Type = "inlineStr" },
                    "f" => cell with { HasFormula = true },
                    _ => cell,
                };
            }
        }

        return cell;
    }

    /// <summary>Joins the runs of a text, without the guides to pronunciation that Japanese workbooks add.</summary>
    public static string ReadText(XmlReader xml)
    {
        var text = default(Pieces);
        bool isGuide = false;
        for (int depth = xml.IsEmptyElement ? -1 : xml.Depth; depth >= 0 && xml.Read() && xml.Depth > depth;)
        {
            isGuide = xml.Depth == depth + 1 ? xml.LocalName == "rPh" : isGuide;
            if (xml.NodeType == XmlNodeType.Element && xml.LocalName == "t" && !isGuide)
            {
                text.Add(Content(xml));
            }
        }

        return CellEscapes.Remove(text.ToString());
    }

    /// <summary>Leaves the reader at the element's end, where the reader's own methods would go past it.</summary>
    private static string Content(XmlReader xml)
    {
        var text = default(Pieces);
        for (int depth = xml.IsEmptyElement ? -1 : xml.Depth; depth >= 0 && xml.Read() && xml.Depth > depth;)
        {
            text.Add(xml.Value);
        }

        return text.ToString();
    }

    /// <summary>Nearly every text is one piece, which needs no builder.</summary>
    private struct Pieces
    {
        private string? _first;
        private StringBuilder? _all;

        public void Add(string piece)
        {
            if (_first is null)
            {
                _first = piece;
            }
            else
            {
                (_all ??= new StringBuilder(_first)).Append(piece);
            }
        }

        public override readonly string ToString() => _all?.ToString() ?? _first ?? "";
    }
}

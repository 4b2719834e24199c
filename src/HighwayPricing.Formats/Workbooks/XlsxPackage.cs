using System.IO.Compression;
using System.Xml;
using HighwayPricing.Formats.Text;

namespace HighwayPricing.Formats.Workbooks;

/// <summary>The XML parts of an .xlsx file. Elements are known by their local names, which are the same in its strict and usual forms.</summary>
internal sealed class XlsxPackage
{
    private readonly Dictionary<string, ZipArchiveEntry> _parts = new(StringComparer.OrdinalIgnoreCase);
    private readonly CancellationToken _cancellation;

    public XlsxPackage(byte[] bytes, string source, CancellationToken cancellation)
    {
        _cancellation = cancellation;
        var zip = new ZipArchive(new MemoryStream(bytes, writable: false));
        Archive.CheckSize(zip.Entries, $"The workbook {source}");
        foreach (ZipArchiveEntry entry in zip.Entries)
        {
            _parts.TryAdd(entry.FullName.Replace('\\', '/').TrimStart('/'), entry);
        }
    }

    public IEnumerable<string> Paths => _parts.Keys;

    public static bool IsTrue(string? attribute) => attribute?.Trim() is "1" or "true";

    public Stream OpenBytes(string path) =>
        _parts.TryGetValue(path, out ZipArchiveEntry? part) ? part.Open() : throw new InvalidDataException($"The part {path} is missing");

    /// <summary>Document types are refused, as by default, so nothing outside the part is ever read.</summary>
    public XmlReader Open(string path) => XmlReader.Create(OpenBytes(path), new XmlReaderSettings
    {
        CloseInput = true,
        CheckCharacters = false,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
    });

    /// <summary>The reader at each element of a part in turn. A part that is not there has none.</summary>
    public IEnumerable<XmlReader> Elements(string? path)
    {
        if (path is null || !_parts.ContainsKey(path))
        {
            yield break;
        }

        using XmlReader xml = Open(path);
        while (xml.Read())
        {
            _cancellation.ThrowIfCancellationRequested();
            if (xml.NodeType == XmlNodeType.Element)
            {
                yield return xml;
            }
        }
    }

    /// <summary>The parts that one refers to. The kind is the last word of the relationship's type, such as "worksheet".</summary>
    /// <param name="path">Empty for the package itself.</param>
    public List<(string? Id, string Kind, string Path)> Related(string path)
    {
        string folder = path[..(path.LastIndexOf('/') + 1)];
        return [.. Elements($"{folder}_rels/{path[folder.Length..]}.rels")
            .Where(xml => xml.LocalName == "Relationship")
            .Select(xml => (xml["Id"], (xml["Type"] ?? "").Split('/')[^1], Resolve(folder, xml["Target"] ?? "")))];
    }

    private string Resolve(string folder, string target)
    {
        target = target.Replace('\\', '/');
        List<string> steps = [];
        foreach (string step in (target.StartsWith('/') ? target : folder + target).Split('/'))
        {
            if (step == ".." && steps.Count > 0)
            {
                steps.RemoveAt(steps.Count - 1);
            }
            else if (step is not ("" or "."))
            {
                steps.Add(step);
            }
        }

        string path = string.Join('/', steps);
        return _parts.ContainsKey(path) ? path : Uri.UnescapeDataString(path);
    }
}

using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Text;

/// <summary>What is checked in a workbook's bytes before the library reads them.</summary>
internal static partial class WorkbookPackage
{
    /// <summary>For any file, and for all that a workbook unpacks to.</summary>
    public const long MostBytes = 1_000_000_000;

    private const int Block = 1 << 15;

    public static bool IsWorkbook(ReadOnlySpan<byte> bytes) => IsZip(bytes) || bytes is [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x09, 0 or 2 or 4 or 8, 4 or 6 or 8 or 16, 0, 0, ..];

    /// <summary>
    /// The library gives an error such as #REF!, and a formula that was never calculated, as an empty cell, which in a
    /// matrix would mean no trips. Where there are such cells, this gives a copy in which they are text.
    /// </summary>
    public static byte[] Prepare(byte[] bytes, string source, CancellationToken cancellation)
    {
        if (!IsZip(bytes))
        {
            return bytes;
        }

        using var package = new ZipArchive(new MemoryStream(bytes));
        Check(package, source);
        HashSet<ZipArchiveEntry> flawed = [.. package.Entries.Where(entry => IsSheet(entry) && Blocks(entry, cancellation).Any(CellWithoutValue().IsMatch))];
        if (flawed.Count == 0)
        {
            return bytes;
        }

        using var copy = new MemoryStream();
        using (var mended = new ZipArchive(copy, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (ZipArchiveEntry entry in package.Entries)
            {
                using Stream part = mended.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
                foreach (string block in Blocks(entry, cancellation))
                {
                    part.Write(Encoding.Latin1.GetBytes(flawed.Contains(entry) ? CellWithoutValue().Replace(block, AsText) : block));
                }
            }
        }

        return copy.ToArray();
    }

    /// <summary>
    /// An .xls cannot be mended like that, but its errors can be found: as the result in a formula's record, or in a record
    /// of their own. Each starts with its cell's row, column and format. Gives the first one's row and column, from 1.
    /// </summary>
    public static (int Row, int Column)? FirstErrorInXls(byte[] bytes)
    {
        for (int at = 0; at + 18 <= bytes.Length && !IsZip(bytes); at++)
        {
            if (bytes.AsSpan(at) is [6, 0, _, _, _, _, _, 0, _, _, 2, 0, _, 0, 0, 0, 0xFF, 0xFF, ..] or [5, 2, 8, 0, _, _, _, 0, _, _, 0 or 7 or 15 or 23 or 29 or 36 or 42, 1, ..])
            {
                return (bytes[at + 4] + (256 * bytes[at + 5]) + 1, bytes[at + 6] + 1);
            }
        }

        return null;
    }

    private static bool IsZip(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    private static bool IsSheet(ZipArchiveEntry entry) => entry.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase);

    /// <summary>The stated sizes can be trusted, since .NET unpacks no more of a part than is stated.</summary>
    private static void Check(ZipArchive package, string source)
    {
        if (package.Entries.Sum(entry => (double)(ulong)entry.Length) > MostBytes)
        {
            throw new HighwayException("FileTooLarge", FaultKind.LimitsExceeded, $"The workbook {source} unpacks to more than 1 GB, which is the limit.");
        }

        if (!package.Entries.Any(entry => entry.FullName.EndsWith("workbook.xml", StringComparison.OrdinalIgnoreCase)))
        {
            throw new HighwayException("NotATextFile", FaultKind.InvalidData,
                $"The file {source} is an archive, or a spreadsheet of another kind than .xlsx and .xls. Unpack it, or save it as .xlsx or CSV.");
        }
    }

    /// <summary>A part's bytes as letters, one for each, in blocks that end between cells wherever a cell is of a usual size.</summary>
    private static IEnumerable<string> Blocks(ZipArchiveEntry entry, CancellationToken cancellation)
    {
        using Stream part = entry.Open();
        byte[] buffer = new byte[Block];
        for (int kept = 0, filled; (filled = kept + part.ReadAtLeast(buffer.AsSpan(kept), buffer.Length - kept, throwOnEndOfStream: false)) > 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            int end = filled == buffer.Length && buffer.AsSpan().LastIndexOf("c>"u8) is int last and >= 0 ? last + 2 : filled;
            yield return Encoding.Latin1.GetString(buffer, 0, end);
            kept = filled - end;
            Array.Copy(buffer, end, buffer, 0, kept);
        }
    }

    private static string AsText(Match cell)
    {
        string prefix = cell.Groups["prefix"].Value, text = cell.Groups["error"].Success ? cell.Groups["error"].Value : "#UNCALCULATED";
        return $"<{prefix}c{Regex.Match(cell.Groups["attributes"].Value, " r=\"\\w+\"").Value} t=\"str\"><{prefix}v>{text}</{prefix}v></{prefix}c>";
    }

    /// <summary>A cell whose value starts with #, or that has a formula and no value. Cells of text may have either.</summary>
    [GeneratedRegex("""
        <(?<prefix>\w:)?c(?<attributes>\s(?>[^<>]*))(?<!/)>(?!<v>\d|<is>)(?<!t="str"[^<]*)
        (?: (?:<(?:\w:)?f\b[^<]*(?:</(?:\w:)?f>)?)? <(?:\w:)?v>(?<error>\#[^<]*)</(?:\w:)?v>
          | <(?:\w:)?f\b[^<]*(?:</(?:\w:)?f>)? (?:<(?:\w:)?v\s*/>|<(?:\w:)?v></(?:\w:)?v>)? )
        </(?:\w:)?c>
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex CellWithoutValue();
}

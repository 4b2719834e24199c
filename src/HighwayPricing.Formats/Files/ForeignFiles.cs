using System.Text.RegularExpressions;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Files;

/// <summary>Knows the kinds of file that are given by mistake, so that the error can say what the file is.</summary>
internal static partial class ForeignFiles
{
    private const string Convert = "Save its table as CSV or .xlsx.";
    private const string Unpack = "Unpack it first.";

    // Each by its first bytes, as Latin-1.
    private static readonly (string Start, string Kind, string Remedy)[] Signatures =
    [
        ("PAR1\u0015", "a Parquet file", Convert),
        ("ARROW1\0", "an Arrow or Feather file", Convert),
        ("SQLite format 3\0", "an SQLite database or a GeoPackage", Convert),
        ("\u0089HDF", "an HDF5 file, such as an OMX matrix", Convert),
        ("\0\0\u0027\n", "a shapefile", Convert),
        ("\0\u0001\0\0Standard ", "an Access database", Convert),
        ("$FL2@", "an SPSS file", Convert),
        ("<stata_dta>", "a Stata file", Convert),
        ("%PDF-", "a PDF document", Convert),
        ("\u0089PNG", "a picture", Convert),
        ("\u00FF\u00D8\u00FF", "a picture", Convert),
        ("\u001F\u008B", "an archive", Unpack),
        ("7z\u00BC\u00AF", "an archive", Unpack),
        ("Rar!\u001A", "an archive", Unpack),
        ("\u00FD7zXZ", "an archive", Unpack),
        ("\u0028\u00B5\u002F\u00FD", "an archive", Unpack),
        ("PK\u0005\u0006", "an empty archive", "Fetch it again."),
    ];

    /// <summary>Excel and LibreOffice keep such a file beside each that they have open.</summary>
    public static bool IsLockFile(string path)
    {
        try
        {
            var file = new FileInfo(path);
            return HasLockName(file.Name) || (file is { Exists: true, Length: 162 or 165 } && HasLockContent(File.ReadAllBytes(path)));
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // Reading it in earnest will report that.
            return false;
        }
    }

    public static void RefuseBinary(ReadOnlySpan<byte> bytes, string fileName)
    {
        string start = System.Text.Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, 20)]);
        (_, string? kind, string? remedy) = HasLockContent(bytes) || (HasLockName(fileName) && bytes.Length < 400)
            ? ("", "the lock file that a spreadsheet keeps beside an open workbook", "Give the workbook itself.")
            : Array.Find(Signatures, signature => start.StartsWith(signature.Start, StringComparison.Ordinal));
        if (kind is not null)
        {
            throw new HighwayException("NotATextFile", FaultKind.InvalidData, $"The file '{fileName}' is {kind}. {remedy}");
        }
    }

    /// <summary>Whether text starts like a web page, a part of one, or XML. A matrix may have such as &lt;from&gt; in its corner.</summary>
    public static bool IsMarkup(ReadOnlySpan<char> start) => Markup().IsMatch(start);

    public static void RefuseTntp(ReadOnlySpan<char> start, string source)
    {
        if (start.StartsWith("<NUMBER OF ", StringComparison.OrdinalIgnoreCase))
        {
            throw new HighwayException("UnsupportedFormat", FaultKind.InvalidArgument,
                $"The file {source} is in the TNTP format of traffic assignment, which cannot be read. Save its links or trips as CSV, "
                + "with From and To.");
        }
    }

    private static bool HasLockName(string name) =>
        name.StartsWith("~$", StringComparison.Ordinal) || name.StartsWith(".~lock.", StringComparison.Ordinal);

    /// <summary>The user's name after its length, once in bytes and once in UTF-16.</summary>
    private static bool HasLockContent(ReadOnlySpan<byte> bytes) =>
        bytes.Length is 162 or 165 && bytes[0] is > 0 and < 54 && (bytes[54] == bytes[0] || bytes[55] == bytes[0])
            && bytes[55..].Contains((byte)0);

    [GeneratedRegex(@"^<(\?xml|!DOCTYPE|!--|(html|head|body|meta|style|table|div|p|h[1-6]|center|form|script|Workbook)[\s>])", RegexOptions.IgnoreCase)]
    private static partial Regex Markup();
}

using System.IO.Compression;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Text;

/// <summary>What workbooks and feeds share: both may be zip files, and both have the limit on size of any file.</summary>
internal static class Archive
{
    /// <summary>For any file, and for all that is unpacked from one.</summary>
    public const long MostBytes = 1_000_000_000;

    public static bool IsZip(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    /// <summary>The stated sizes can be trusted, since .NET unpacks no more of a part than is stated.</summary>
    /// <param name="subject">Such as "The workbook 'trips.xlsx'".</param>
    public static void CheckSize(IEnumerable<ZipArchiveEntry> parts, string subject)
    {
        if (parts.Sum(part => (double)(ulong)part.Length) > MostBytes)
        {
            throw new HighwayException("FileTooLarge", FaultKind.LimitsExceeded, $"{subject} unpacks to more than 1 GB, which is the limit.");
        }
    }
}

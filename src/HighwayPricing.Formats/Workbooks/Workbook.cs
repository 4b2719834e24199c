using System.Xml;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Workbooks;

/// <summary>An Excel workbook, .xlsx or .xls.</summary>
internal abstract class Workbook(string source, CancellationToken cancellation)
{
    /// <summary>Stands for the value of a formula that was never calculated.</summary>
    protected const string Uncalculated = "#UNCALCULATED";

    public List<(string Name, bool IsHidden)> Sheets { get; } = [];

    protected CancellationToken Cancellation => cancellation;

    /// <param name="start">A file's first bytes.</param>
    public static bool CouldBeOne(ReadOnlySpan<byte> start) =>
        Archive.IsZip(start) || CompoundFile.IsOne(start) || start is [0x09, 0 or 2 or 4 or 8, 4 or 6 or 8 or 16, 0, 0, ..];

    public static Workbook Of(byte[] bytes, string source, CancellationToken cancellation)
    {
        Workbook book = Guard<Workbook>(source, () =>
            Archive.IsZip(bytes) ? new XlsxWorkbook(bytes, source, cancellation) : new XlsWorkbook(bytes, source, cancellation));
        return book.Sheets.Count > 0 ? book : throw Malformed(source, "it has no sheets.", null);
    }

    /// <summary>One sheet can be open at a time.</summary>
    public Records Open(int sheet) => Guard(source, () => new SheetRecords(Guarded(Rows(sheet)), Merges(sheet)));

    protected static HighwayException Malformed(string source, string cause, Exception? fault) =>
        new("MalformedWorkbook", FaultKind.InvalidData, $"The workbook {source} cannot be read: {cause}", fault);

    /// <summary>From the top. Rows without cells may be left out, and each row may overwrite the one before.</summary>
    protected abstract IEnumerable<SheetRow> Rows(int sheet);

    protected abstract IReadOnlyList<Merge> Merges(int sheet);

    /// <summary>A damaged file gives exceptions of any type.</summary>
    private static T Guard<T>(string source, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is not (HighwayException or OperationCanceledException or OutOfMemoryException))
        {
            string detail = fault is XmlException or InvalidDataException ? $" ({fault.Message.TrimEnd('.')})" : "";
            throw Malformed(source, $"it is damaged or cut short{detail}. Save it again as .xlsx.", fault);
        }
    }

    private IEnumerable<SheetRow> Guarded(IEnumerable<SheetRow> rows)
    {
        using IEnumerator<SheetRow> row = rows.GetEnumerator();
        Func<bool> next = row.MoveNext;
        while (Guard(source, next))
        {
            cancellation.ThrowIfCancellationRequested();
            yield return row.Current;
        }
    }
}

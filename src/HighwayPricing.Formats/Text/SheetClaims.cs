namespace HighwayPricing.Formats.Text;

/// <summary>
/// One -WorksheetName serves all the workbooks of a command, and one workbook may be several of its inputs. This makes
/// sure that the sheet is read as one of them.
/// </summary>
/// <param name="holders">For each input that has the sheet, its file's name as messages give it.</param>
internal sealed class SheetClaims(IReadOnlyList<string> holders)
{
    private int _passes;

    /// <summary>Whether no other input has the sheet.</summary>
    public bool IsOnlyFor(string source) => holders is [string only] && only == source;

    /// <summary>Whether the workbook is another input too, for which the name may be meant.</summary>
    public bool IsSharedBy(string source) => holders.Count(holder => holder == source) != 1;

    /// <summary>Notes that an input has read another sheet. False if it was the last that could have read the named one.</summary>
    public bool TryPass() => ++_passes < holders.Count;
}

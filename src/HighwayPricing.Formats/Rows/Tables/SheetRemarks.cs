using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Text;

namespace HighwayPricing.Formats.Rows;

/// <summary>Gathers where reading a worksheet goes beyond what a person sees in it, for one warning of each kind.</summary>
internal sealed class SheetRemarks(string source, ReadOptions options)
{
    private readonly List<int> _hiddenRows = [];
    private readonly List<string> _hiddenColumns = [];
    private int? _mergedCountRow;

    public void NoteRow(int line, bool isHidden)
    {
        if (isHidden)
        {
            _hiddenRows.Add(line);
        }
    }

    public void NoteColumn(string heading, bool isHidden)
    {
        if (isHidden)
        {
            _hiddenColumns.Add(heading);
        }
    }

    /// <summary>Unlike a price, a count that is merged over several trips may be their sum.</summary>
    public void NoteCount(object? count, int line) => _mergedCountRow ??= count is ShownNumber { IsRepeated: true, Value: > 0 } ? line : null;

    public void Warn()
    {
        if (_hiddenRows.Count > 0)
        {
            string rows = _hiddenRows.Count == 1
                ? $"Row {_hiddenRows[0]} of {source} is"
                : $"{_hiddenRows.Count} rows of {source}, from row {_hiddenRows[0]} on, are";
            options.Warn?.Invoke($"{rows} hidden or filtered out, and read like the others. Delete rows that are not to count.");
        }

        if (_hiddenColumns.Count > 0)
        {
            options.Warn?.Invoke($"In {source}, hidden columns are read like the others: {RowFaults.Quote(_hiddenColumns)}. "
                + "Delete those that are not to count.");
        }

        if (_mergedCountRow is int line)
        {
            options.Warn?.Invoke(
                $"In {source}, a count in row {line} is merged over several cells, and each gets all of it. If it is their sum, split it.");
        }
    }
}

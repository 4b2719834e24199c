using System.Collections;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Workbooks;

/// <summary>Text, a number with its format, or by default nothing. Dates, truth values and errors are text.</summary>
internal readonly record struct SheetCell(string? Text, double Number = 0, CellFormat? Format = null, bool IsRepeated = false)
{
    public bool IsNumber => Format is not null;

    public bool IsEmpty => Text is null && Format is null;
}

/// <summary>A block of merged cells. Rows count from 1, and columns from 0.</summary>
internal readonly record struct Merge(int FirstRow, int LastRow, int FirstColumn, int LastColumn);

/// <summary>The cells of one row of a worksheet, as they are stored.</summary>
internal sealed class SheetRow
{
    /// <summary>Beyond what the largest matrix needs, a cell is a stray, and is dropped.</summary>
    public const int MostColumns = Limits.Stations + 200;

    private SheetCell[] _cells = new SheetCell[16];

    /// <summary>Counted from 1.</summary>
    public int Line { get; private set; }

    public bool IsHidden { get; private set; }

    public BitArray HiddenColumns { get; } = new(MostColumns);

    /// <summary>Up to the last cell that is not empty.</summary>
    public int Count { get; private set; }

    public SheetCell this[int column]
    {
        get => column < Count ? _cells[column] : default;
        set
        {
            if (column >= MostColumns || (column >= Count && value.IsEmpty))
            {
                return;
            }

            if (column >= _cells.Length)
            {
                Array.Resize(ref _cells, 2 * column);
            }

            _cells[column] = value;
            Count = Math.Max(Count, column + 1);
            while (Count > 0 && _cells[Count - 1].IsEmpty)
            {
                Count--;
            }
        }
    }

    public void Start(int line, bool isHidden)
    {
        Array.Clear(_cells, 0, Count);
        (Line, IsHidden, Count) = (line, isHidden, 0);
    }
}

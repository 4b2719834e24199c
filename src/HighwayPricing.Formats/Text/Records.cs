namespace HighwayPricing.Formats.Text;

/// <summary>The lines of delimited text or the rows of a worksheet, one at a time.</summary>
internal abstract class Records : IDisposable
{
    /// <summary>Where the present record starts, counted from 1.</summary>
    public int Line { get; protected set; }

    /// <summary>Null in a worksheet.</summary>
    public char? Delimiter { get; protected init; }

    /// <summary>Whether quotes carry the record over the end of a line.</summary>
    public bool SpansLines { get; protected set; }

    public abstract int FieldCount { get; }

    /// <summary>The number of cells up to the last that is not blank.</summary>
    public int Width
    {
        get
        {
            int width = FieldCount;
            while (width > 0 && NumberAt(width - 1) is null && PlainText.Trim(this[width - 1]).IsEmpty)
            {
                width--;
            }

            return width;
        }
    }

    /// <summary>Empty beyond the record's end.</summary>
    public abstract ReadOnlySpan<char> this[int place] { get; }

    /// <summary>The cell's value where it is stored as a number, which has no decimal mark to decide.</summary>
    public virtual object? NumberAt(int place) => null;

    public string[] Cells()
    {
        string[] cells = new string[FieldCount];
        for (int place = 0; place < cells.Length; place++)
        {
            cells[place] = PlainText.Trim(this[place]).ToString();
        }

        return cells;
    }

    public abstract bool Read();

    public abstract void Dispose();
}

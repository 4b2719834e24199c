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

    /// <summary>Whether a worksheet hides the row, as a filter does.</summary>
    public virtual bool IsHidden => false;

    public abstract int FieldCount { get; }

    /// <summary>The number of cells up to the last that is not blank.</summary>
    public int Width
    {
        get
        {
            int width = FieldCount;
            while (width > 0 && !HoldsNumber(width - 1) && PlainText.Trim(this[width - 1]).IsEmpty)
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

    public virtual bool HoldsNumber(int place) => false;

    /// <summary>The cell as it is shown, where its format makes a name of a number, such as 001. Null for any other.</summary>
    public virtual string? CodeAt(int place) => null;

    public ReadOnlySpan<char> NameAt(int place) => CodeAt(place) ?? this[place];

    /// <summary>Where a number is shown otherwise than it is stored: whichever of the two is not its name.</summary>
    public virtual string? OtherSpellingAt(int place) => null;

    public virtual bool IsColumnHidden(int place) => false;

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

using System.Globalization;

namespace HighwayPricing.Formats.Cells;

/// <summary>The cells of one column, taken in as they come, so that the rows themselves need not be kept.</summary>
internal abstract class CellColumn(string heading, RowFaults faults)
{
    /// <summary>As the input spells it.</summary>
    public string Heading { get; set; } = heading;

    protected RowFaults Faults { get; } = faults;

    public static string TextOf(object? value) => value as string ?? Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    /// <summary>Without blanks at either end, invisible ones included.</summary>
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        return text.Length > 0 && (text[0] > '\u2000' || text[^1] > '\u2000') ? text.Trim("\uFEFF\u200B\u200E\u200F").Trim() : text;
    }

    public abstract void Add(ReadOnlySpan<char> text);

    public virtual void Add(object? value) => Add(value is NullWord ? [] : TextOf(value).AsSpan());

    /// <summary>For a row that has no such column.</summary>
    public abstract void AddAbsent();
}

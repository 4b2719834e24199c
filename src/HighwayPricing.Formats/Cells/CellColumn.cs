using HighwayPricing.Formats.Syntax;
using HighwayPricing.Formats.Text;

namespace HighwayPricing.Formats.Cells;

/// <summary>The cells of one column, taken in as they come, so that the rows themselves need not be kept.</summary>
internal abstract class CellColumn(string heading, RowFaults faults)
{
    /// <summary>As the input spells it.</summary>
    public string Heading { get; set; } = heading;

    protected RowFaults Faults { get; } = faults;

    public abstract void Add(ReadOnlySpan<char> text);

    public virtual void Add(object? value) => Add(value is NullWord or Nested ? [] : PlainText.Of(value).AsSpan());

    /// <summary>For a row that has no such column.</summary>
    public abstract void AddAbsent();
}

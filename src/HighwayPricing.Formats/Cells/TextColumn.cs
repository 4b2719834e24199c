using HighwayPricing.Formats.Text;

namespace HighwayPricing.Formats.Cells;

/// <summary>A column of free text, such as ids.</summary>
internal sealed class TextColumn(string heading, RowFaults faults, bool isCsvText) : CellColumn(heading, faults)
{
    private readonly List<string?> _texts = [];

    public bool HasText { get; private set; }

    /// <summary>Null where the cell is empty.</summary>
    public string? this[int row] => row < _texts.Count ? _texts[row] : null;

    public override void AddAbsent() => _texts.Add(null);

    public override void Add(ReadOnlySpan<char> text)
    {
        text = PlainText.Trim(text);
        HasText |= !text.IsEmpty;
        _texts.Add(text.IsEmpty ? null : isCsvText ? FormulaGuard.Remove(text.ToString()) : text.ToString());
    }
}

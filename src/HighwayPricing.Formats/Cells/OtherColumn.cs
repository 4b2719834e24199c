using System.Text.RegularExpressions;
using HighwayPricing.Formats.Syntax;
using HighwayPricing.Formats.Text;

namespace HighwayPricing.Formats.Cells;

/// <summary>A column that no role has taken. Its cells show whether it should have been, and can tell classes apart.</summary>
internal sealed class OtherColumn(string heading)
{
    private readonly List<object?> _values = [];

    public string Heading => heading;

    public string Key { get; } = PlainText.HeadingKey(heading);

    /// <summary>The rows that were kept, up to the last with this column.</summary>
    public int Count => _values.Count;

    /// <summary>As in "trip_id" and "TripId", and not in "Paid".</summary>
    public bool IsHeadedAsId => Regex.IsMatch(heading, "(^|[^A-Za-z])(?i:id)$|[a-z]I[dD]$");

    /// <summary>Whether most of its filled cells are numbers.</summary>
    public bool HoldsNumbers => AreMostlyNumbers(Texts);

    public IEnumerable<string> Texts => Enumerable.Range(0, Count).Select(TextAt);

    /// <summary>Text, a number or null.</summary>
    public object? this[int row] => row < _values.Count ? _values[row] : null;

    public static bool AreMostlyNumbers(IEnumerable<string> cells) =>
        cells.Where(cell => cell.Length > 0 && !NumberText.MeansNone(cell)).Sum(cell => NumberText.IsNumber(cell) ? 1 : -1) > 0;

    public string TextAt(int row) => PlainText.Of(this[row]);

    public decimal? NumberAt(int row) => NumberText.TryParse(TextAt(row), out NumberText number) ? number.Value : null;

    public void Set(int row, object? value)
    {
        while (_values.Count <= row)
        {
            _values.Add(null);
        }

        _values[row] = value switch
        {
            string text => text.Trim(),
            Literal literal => literal.Text,
            ShownNumber shown => shown.Value,
            NullWord or Nested => null,
            _ => value,
        };
    }
}

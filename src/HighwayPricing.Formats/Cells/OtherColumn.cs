using System.Collections;
using System.Text.RegularExpressions;
using HighwayPricing.Formats.Syntax;
using HighwayPricing.Formats.Text;

namespace HighwayPricing.Formats.Cells;

/// <summary>A column that no role has taken. Its cells show whether it should have been, and can tell classes apart.</summary>
internal sealed class OtherColumn(string heading)
{
    /// <summary>With more different cells than this, a column holds ids or measurements, and no classes.</summary>
    private const int MostShared = 20_000;

    private readonly Chunks<int> _codes = new();
    private readonly List<object?> _values = [null];
    private readonly Dictionary<object, int> _codeOf = [];

    public string Heading => heading;

    public string Key { get; } = PlainText.HeadingKey(heading);

    /// <summary>The rows that were kept, up to the last with this column.</summary>
    public int Count => _codes.Count;

    /// <summary>Whether to keep no more cells once they prove too many to be classes.</summary>
    public bool IsExpendable { get; init; }

    public bool IsWhole => !IsExpendable || _values.Count <= MostShared;

    /// <summary>The different cells, starting with null for an empty one.</summary>
    public IReadOnlyList<object?> Values => _values;

    /// <summary>As in "trip_id" and "TripId", and not in "Paid".</summary>
    public bool IsHeadedAsId => Regex.IsMatch(heading, "(^|[^A-Za-z])(?i:id)$|[a-z]I[dD]$");

    /// <summary>Whether most of its filled cells are numbers.</summary>
    public bool HoldsNumbers => AreMostlyNumbers(Texts);

    public IEnumerable<string> Texts => Enumerable.Range(0, Count).Select(TextAt);

    /// <summary>Text, a number or null.</summary>
    public object? this[int row] => row < Count ? _values[_codes[row]] : null;

    public static bool AreMostlyNumbers(IEnumerable<string> cells) =>
        cells.Where(cell => cell.Length > 0 && !NumberText.MeansNone(cell)).Sum(cell => NumberText.IsNumber(cell) ? 1 : -1) > 0;

    public string TextAt(int row) => PlainText.Of(this[row]);

    public decimal? NumberAt(int row) => NumberText.TryParse(TextAt(row), out NumberText number) ? number.Value : null;

    /// <summary>For each row, the place of its cell in <see cref="Values"/>.</summary>
    public int[] Codes(int rowCount)
    {
        int[] codes = new int[rowCount];
        for (int row = 0; row < Count; row++)
        {
            codes[row] = _codes[row];
        }

        return codes;
    }

    public void Set(int row, object? value)
    {
        if (!IsWhole)
        {
            return;
        }

        while (Count <= row)
        {
            _codes.Add(0);
        }

        _codes[row] = CodeOf(value switch
        {
            string text => text.Trim(),
            Literal literal => literal.Text,
            Nested nested => Joined(nested.Items),
            NullWord => null,
            IList list => Joined(list.Cast<object?>()),
            _ => value,
        });
    }

    /// <summary>A list of names reads as it would stand in one cell.</summary>
    private static string? Joined(IEnumerable<object?> items) =>
        string.Join("; ", items.Select(PlainText.Of)) is { Length: > 0 } text ? text : null;

    private int CodeOf(object? value)
    {
        int code = 0;
        if (value is null || _codeOf.TryGetValue(value, out code))
        {
            return code;
        }

        if (_values.Count <= MostShared)
        {
            _codeOf[value] = _values.Count;
        }

        _values.Add(value);
        return _values.Count - 1;
    }
}

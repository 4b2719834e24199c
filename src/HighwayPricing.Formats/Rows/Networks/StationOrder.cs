using System.Globalization;
using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Rows;

/// <summary>The order of stations, where their names leave no doubt: numbers, one prefix with a number, or single letters.</summary>
internal static class StationOrder
{
    public static RoadNetwork Infer(IReadOnlyList<string> names) => TryInfer(names) is string[] ordered
        ? RoadNetwork.Line(ordered, isOrderInferred: true)
        : throw new HighwayException("NetworkRequired", FaultKind.InvalidArgument,
            $"The order of the stations cannot be told from their names ({string.Join(", ", names.Take(4).Select(RowFaults.Quote))}{(names.Count > 4 ? ", ..." : "")}). "
            + "Give -Network: the names in road order, rows From, To for the segments, or a file of either.");

    public static string[]? TryInfer(IReadOnlyList<string> names)
    {
        var places = new Place[names.Count];
        for (int index = 0; index < places.Length; index++)
        {
            if (Parse(names[index]) is not Place place || place.Prefix != (places[0] ?? place).Prefix)
            {
                return null;
            }

            places[index] = place;
        }

        Array.Sort(places, Compare);
        for (int index = 1; index < places.Length; index++)
        {
            if (Compare(places[index - 1], places[index]) == 0)
            {
                return null;
            }
        }

        return Array.ConvertAll(places, place => place.Name);
    }

    private static int Compare(Place left, Place right) =>
        left.Number != right.Number ? left.Number.CompareTo(right.Number) : string.CompareOrdinal(left.Suffix, right.Suffix);

    private static Place? Parse(string name)
    {
        string key = PlainText.NameKey(name);
        if (key.Length == 1 && char.IsAsciiLetter(key[0]))
        {
            return new Place(name, null, key[0], "");
        }

        int end = key.AsSpan().LastIndexOfAnyInRange('0', '9') + 1, start = end;
        while (start > 0 && (char.IsAsciiDigit(key[start - 1]) || (key[start - 1] is '.' or ',' && start > 1 && char.IsAsciiDigit(key[start - 2]))))
        {
            start--;
        }

        // A lone minus is a sign; after other text it is a hyphen. "1,200" could be either of two numbers.
        start -= start == 1 && key[0] == '-' ? 1 : 0;
        string digits = key[start..end], suffix = key[end..].Trim();
        bool isClear = !(digits.Length > 4 && digits[^4] == ',') && (suffix.Length == 0 || (suffix.Length == 1 && char.IsAsciiLetter(suffix[0])));
        return isClear && decimal.TryParse(digits.Replace(',', '.'), NumberStyles.AllowDecimalPoint | NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out decimal number)
            ? new Place(name, key[..start].Trim(), number, suffix)
            : null;
    }

    private sealed record Place(string Name, string? Prefix, decimal Number, string Suffix);
}

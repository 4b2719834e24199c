using System.Globalization;
using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Syntax;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Documents;

/// <summary>Reads a map's single values by type, with an error that names the key.</summary>
internal sealed class DocumentFields(Map map, string source)
{
    public object? this[string key] => map[key];

    public HighwayException Invalid(string problem) => new("InvalidDocument", FaultKind.InvalidData, $"In {source}, {problem}");

    public string? Text(string key) => map[key] switch
    {
        null => null,
        Map or IEnumerable<object?> => throw Invalid($"'{key}' must be a single value."),
        object value => PlainText.Of(value),
    };

    public decimal? Amount(string key, decimal most = Limits.Amount) => Text(key) switch
    {
        null => null,
        string text when Literal.Parse(text) is Literal { Value: >= 0 } number && number.Value <= most => Money.Trim(number.Value),
        string text => throw Invalid(FormattableString.Invariant($"'{key}' is {RowFaults.Quote(text)}; it must be a number from 0 to {most}.")),
    };

    /// <summary>Read from its own digits, since the way through a decimal would change the last of them.</summary>
    public double? Share(string key) => Amount(key, 1) is null ? null : double.Parse(Text(key)!, CultureInfo.InvariantCulture);

    public bool? Truth(string key) => Text(key) switch
    {
        null => null,
        string text => bool.TryParse(text, out bool truth) ? truth : throw Invalid($"'{key}' is {RowFaults.Quote(text)}; it must be true or false."),
    };

    public T Choice<T>(string key)
        where T : struct, Enum =>
        Enum.GetNames<T>().Contains(Text(key), StringComparer.OrdinalIgnoreCase)
            ? Enum.Parse<T>(Text(key)!, ignoreCase: true)
            : throw Invalid($"'{key}' must be one of {string.Join(", ", Enum.GetNames<T>())}.");

    public IEnumerable<object?>? List(string key) => map[key] switch
    {
        null => null,
        IEnumerable<object?> items => items,
        Map single => [single],
        _ => throw Invalid($"'{key}' must be a list."),
    };

    /// <summary>
    /// A list of single values. One value alone will do, and so will the text of a list that lay too deep for ConvertTo-Json.
    /// </summary>
    public string[]? Words(string key)
    {
        string[] words = map[key] switch
        {
            null => [],
            IEnumerable<object?> items when !items.Any(item => item is Map or IEnumerable<object?>) => [.. items.Select(PlainText.Of)],
            Map or IEnumerable<object?> => throw Invalid($"'{key}' must be a list of single values."),
            object value => RowColumns.NamesIn(PlainText.Of(value)),
        };
        return words.Length == 0 ? null : words;
    }

    /// <summary>A list in which a row may have been turned into its text, which is JSON, by remoting or by ConvertTo-Json.</summary>
    public IEnumerable<object?>? Rows(string key) =>
        List(key)?.Select(item => item is string text && text.StartsWith("{\"", StringComparison.Ordinal) ? JsonFormat.Read(text, source) : item);

    public HighwayException Lacks(string key) => Invalid($"the key '{key}' is missing.");
}

using System.Globalization;
using System.Reflection;
using System.Text.Encodings.Web;

namespace HighwayPricing.Results;

/// <summary>
/// A row as one line of JSON. Remoting and ConvertTo-Json turn what lies too deep into its text, whatever the type data
/// says, so a row's text must hold all that is needed to read it back.
/// </summary>
internal static class RowText
{
    public static string Of(IEnumerable<(string Name, object? Value)> cells) =>
        $"{{{string.Join(", ", cells.Select(cell => $"{Cell(cell.Name)}: {Cell(cell.Value)}"))}}}";

    private static string? Cell(object? value) => value switch
    {
        null => "null",
        string text => $"\"{JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(text)}\"",
        bool truth => truth ? "true" : "false",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture),
    };
}

/// <inheritdoc cref="RowText"/>
internal static class RowText<T>
{
    private static readonly PropertyInfo[] Columns = typeof(T).GetProperties();

    public static string Of(T row) => RowText.Of(Columns.Select(column => (column.Name, column.GetValue(row))));
}

using HighwayPricing.Formats.Text;

namespace HighwayPricing.Formats.Syntax;

/// <summary>Writes rows as CSV. Numbers take a point under any culture, and text is never a formula.</summary>
internal static class CsvOutput
{
    /// <param name="rows">All with the same keys.</param>
    public static void Write(TextWriter writer, IEnumerable<Map> rows, char delimiter)
    {
        bool isFirst = true;
        foreach (Map row in rows)
        {
            if (isFirst)
            {
                writer.WriteLine(string.Join(delimiter, row.Keys.Select(key => key.All(char.IsAsciiLetterOrDigit) ? key : Cell(key))));
                isFirst = false;
            }

            writer.WriteLine(string.Join(delimiter, row.Values.Select(Cell)));
        }
    }

    /// <summary>Text is always quoted, so that no choice of delimiter can cut a formula out of its middle.</summary>
    private static string Cell(object? value) =>
        value is string text ? $"\"{FormulaGuard.Apply(text).Replace("\"", "\"\"")}\"" : PlainText.Of(value);
}

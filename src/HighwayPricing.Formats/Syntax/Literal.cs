using System.Globalization;

namespace HighwayPricing.Formats.Syntax;

/// <summary>A number in JSON or YAML. It keeps its spelling, since 010 may be a station's name.</summary>
internal sealed record Literal(string Text, decimal Value)
{
    /// <summary>The text itself where it is no number.</summary>
    public static object Parse(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value) ? new Literal(text, value) : text;

    public override string ToString() => Text;
}

/// <summary>YAML's null or ~ without quotes: a name where a station is wanted, and nothing anywhere else.</summary>
internal sealed record NullWord(string Text)
{
    public override string ToString() => Text;
}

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
    /// <summary>The value of a key that has not even a colon, as 500 has in {count: 1,500}.</summary>
    public static NullWord Missing { get; } = new("");

    public override string ToString() => Text;
}

/// <summary>Stands in a row's cell for an object or a list, which no column can take.</summary>
internal sealed record Nested(string Kind, string Text)
{
    public static Nested Object { get; } = new("an object", "{...}");

    public static Nested List { get; } = new("a list", "[...]");

    /// <summary>A list's, for the columns of a form that take several names.</summary>
    public IEnumerable<object?> Items { get; init; } = [];

    public override string ToString() => Text;
}

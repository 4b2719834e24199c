using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Syntax;

/// <summary>JSON to and from maps and lists. Comments and trailing commas are allowed, since people type these files.</summary>
internal sealed class JsonFormat(string source, CancellationToken cancellation)
{
    private readonly Dictionary<string, object> _texts = [];
    private readonly Dictionary<string, object> _numbers = [];
    private string[] _lastKeys = [];

    public static object? Read(string text, string source, CancellationToken cancellation = default)
    {
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(text), new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        try
        {
            reader.Read();
            object? document = new JsonFormat(source, cancellation).ReadValue(ref reader);

            // Reading on fails if anything follows the document.
            reader.Read();
            return document;
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            string place = fault is JsonException { LineNumber: long line } ? $" on line {line + 1}" : "";
            throw new HighwayException("MalformedJson", FaultKind.InvalidData, $"The file {source} is not valid JSON{place}: {fault.Message.Split(" LineNumber")[0]}", fault);
        }
    }

    /// <summary>A map of plain values goes on one line, so that a row reads as a row.</summary>
    public static void Write(TextWriter writer, object? value, CancellationToken cancellation = default) => Write(writer, value, "", cancellation);

    private static void Write(TextWriter writer, object? value, string indent, CancellationToken cancellation)
    {
        if (value is not (Map or IEnumerable<object?>))
        {
            writer.Write(value switch
            {
                null => "null",
                string text => $"\"{JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(text)}\"",
                bool truth => truth ? "true" : "false",
                _ => PlainText.Of(value),
            });
            return;
        }

        cancellation.ThrowIfCancellationRequested();
        var map = value as Map;
        bool isFlat = map is not null && !map.Values.Any(item => item is Map or IEnumerable<object?>);
        int place = 0;
        writer.Write(map is null ? '[' : '{');
        foreach (object? item in map?.Values ?? (IEnumerable<object?>)value)
        {
            writer.Write($"{(place > 0 ? "," : "")}{(isFlat ? " " : "\n  " + indent)}{(map is null ? "" : $"\"{map.Keys[place]}\": ")}");
            Write(writer, item, indent + "  ", cancellation);
            place++;
        }

        writer.Write($"{(isFlat ? " " : "\n" + indent)}{(map is null ? ']' : '}')}{(indent.Length == 0 ? "\n" : "")}");
    }

    /// <summary>Stations and amounts recur, and a million rows should share them.</summary>
    private static object Shared(Dictionary<string, object> known, string text, Func<string, object> make)
    {
        if (!known.TryGetValue(text, out object? value))
        {
            value = make(text);
            if (known.Count < 100_000)
            {
                known[text] = value;
            }
        }

        return value;
    }

    private object? ReadValue(ref Utf8JsonReader reader)
    {
        switch (reader.TokenType)
        {
            case JsonTokenType.StartArray or JsonTokenType.StartObject:
                return reader.CurrentDepth < DocumentLimits.Depth ? ReadCollection(ref reader) : throw DocumentLimits.TooDeep(source);
            case JsonTokenType.String:
                return Shared(_texts, reader.GetString()!, text => text);
            case JsonTokenType.Number:
                return Shared(_numbers, Encoding.UTF8.GetString(reader.ValueSpan), Literal.Parse);
            default:
                return reader.TokenType == JsonTokenType.Null ? null : reader.GetBoolean() ? "true" : "false";
        }
    }

    private object ReadCollection(ref Utf8JsonReader reader)
    {
        cancellation.ThrowIfCancellationRequested();
        List<string>? keys = reader.TokenType == JsonTokenType.StartObject ? [] : null;
        List<object?> values = [];
        while (reader.Read() && reader.TokenType is not (JsonTokenType.EndArray or JsonTokenType.EndObject))
        {
            if (keys is not null)
            {
                keys.Add(reader.GetString()!);
                reader.Read();
            }

            values.Add(ReadValue(ref reader));
        }

        return keys is null ? values : new Map(Map.Share(keys, ref _lastKeys), [.. values]);
    }
}

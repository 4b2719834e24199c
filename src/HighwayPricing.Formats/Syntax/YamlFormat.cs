using HighwayPricing.Formats.Text;
using HighwayPricing.Model;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace HighwayPricing.Formats.Syntax;

/// <summary>YAML to and from maps and lists. It works on the parser's events, so nothing is retyped and no tag makes an object.</summary>
internal sealed class YamlFormat(IParser parser, string text, string source, long aliasAllowance, CancellationToken cancellation)
{
    private readonly Dictionary<string, (object? Value, long Size)> _anchors = [];
    private string[] _lastKeys = [];
    private long _size;
    private long _aliased;

    /// <summary>Several documents in one file are read as a list.</summary>
    public static object? Read(string text, string source, CancellationToken cancellation = default)
    {
        RefuseDeepBrackets(text, source);
        var parser = new Parser(new StringReader(text));
        var format = new YamlFormat(parser, text, source, DocumentLimits.AliasedValues + (10L * text.Length), cancellation);
        try
        {
            List<object?> documents = [];
            parser.Consume<StreamStart>();
            while (parser.TryConsume<DocumentStart>(out _))
            {
                documents.Add(format.ReadValue(0));
                parser.Consume<DocumentEnd>();
            }

            documents.RemoveAll(document => document is null);
            return documents.Count == 1 ? documents[0] : documents;
        }
        catch (Exception fault) when (fault is YamlException or InvalidOperationException)
        {
            string place = fault is YamlException located ? $" on line {located.Start.Line}" : "";
            throw new HighwayException("MalformedYaml", FaultKind.InvalidData, $"The file {source} is not valid YAML{place}: {fault.Message}", fault);
        }
    }

    public static void Write(TextWriter writer, object? value, CancellationToken cancellation = default)
    {
        var emitter = new Emitter(writer, new EmitterSettings().WithBestWidth(int.MaxValue).WithIndentedSequences().WithNewLine("\n"));
        emitter.Emit(new StreamStart());
        emitter.Emit(new DocumentStart());
        Emit(emitter, value, cancellation);
        emitter.Emit(new DocumentEnd(isImplicit: true));
        emitter.Emit(new StreamEnd());
    }

    /// <summary>The parser looks ahead through a run of brackets before it gives an event, at a cost that grows with the run's square.</summary>
    private static void RefuseDeepBrackets(string text, string source)
    {
        int run = 0;
        foreach (char character in text)
        {
            run = character is '[' or '{' ? run + 1 : character is ']' or '}' ? Math.Max(0, run - 1) : run;
            if (run > 10_000)
            {
                throw DocumentLimits.TooDeep(source);
            }
        }
    }

    private static void Emit(Emitter emitter, object? value, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (value is Map map)
        {
            bool isFlat = !map.Values.Any(item => item is Map or IEnumerable<object?>);
            emitter.Emit(new MappingStart(default, default, true, isFlat ? MappingStyle.Flow : MappingStyle.Block));
            for (int place = 0; place < map.Keys.Length; place++)
            {
                emitter.Emit(new Scalar(map.Keys[place]));
                Emit(emitter, map.Values[place], cancellation);
            }

            emitter.Emit(new MappingEnd());
        }
        else if (value is IEnumerable<object?> items)
        {
            emitter.Emit(new SequenceStart(default, default, true, SequenceStyle.Block));
            foreach (object? item in items)
            {
                Emit(emitter, item, cancellation);
            }

            emitter.Emit(new SequenceEnd());
        }
        else
        {
            // Text is always quoted, so that no other reader takes NO or 010 for anything else.
            string text = value is bool truth ? truth ? "true" : "false" : PlainText.Of(value);
            emitter.Emit(new Scalar(default, default, text, value is string ? ScalarStyle.DoubleQuoted : ScalarStyle.Plain, true, true));
        }
    }

    private object? ReadValue(int depth)
    {
        if (parser.TryConsume<AnchorAlias>(out AnchorAlias? alias))
        {
            return Expand(alias);
        }

        cancellation.ThrowIfCancellationRequested();
        NodeEvent node = parser.Consume<NodeEvent>();
        long sizeBefore = _size++;
        object? value = node switch
        {
            Scalar { Style: ScalarStyle.Plain, Value: "" } => null,
            Scalar { Style: ScalarStyle.Plain, Value: "~" or "null" or "Null" or "NULL" } nothing => new NullWord(nothing.Value),
            Scalar scalar => scalar.Style == ScalarStyle.Plain ? Literal.Parse(scalar.Value) : scalar.Value,
            _ when depth >= DocumentLimits.Depth => throw DocumentLimits.TooDeep(source),
            SequenceStart => ReadList(depth + 1),
            _ => ReadMap(depth + 1),
        };
        if (!node.Anchor.IsEmpty)
        {
            _anchors[node.Anchor.Value] = (value, _size - sizeBefore);
        }

        return value;
    }

    private object? Expand(AnchorAlias alias)
    {
        if (!_anchors.TryGetValue(alias.Value.Value, out (object? Value, long Size) anchored))
        {
            throw new YamlException(alias.Start, alias.End, $"The alias *{alias.Value} refers to nothing before it.");
        }

        _size += anchored.Size;
        return (_aliased += anchored.Size) <= aliasAllowance ? anchored.Value : throw new HighwayException(
            "TooManyAliases", FaultKind.LimitsExceeded, $"The aliases in {source} stand for far more than the file itself holds.");
    }

    private List<object?> ReadList(int depth)
    {
        List<object?> items = [];
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(ReadValue(depth));
        }

        return items;
    }

    private Map ReadMap(int depth)
    {
        List<string> keys = [];
        List<object?> values = [];
        List<Map> merged = [];
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            int keyEnd = (int)Math.Min(parser.Current!.End.Index, text.Length);
            string key = PlainText.Of(ReadValue(depth));
            object? value = ReadValue(depth) ?? (text.AsSpan(keyEnd).TrimStart() is [':', ..] ? null : NullWord.Missing);
            if (key == "<<")
            {
                merged.AddRange((value as List<object?> ?? [value]).OfType<Map>());
                continue;
            }

            keys.Add(key);
            values.Add(value);
        }

        HashSet<string>? taken = merged.Count > 0 ? [.. keys] : null;
        foreach ((string key, object? value) in merged.SelectMany(map => map.Keys.Zip(map.Values)).Where(entry => taken!.Add(entry.First)))
        {
            keys.Add(key);
            values.Add(value);
        }

        return new Map(Map.Share(keys, ref _lastKeys), [.. values]);
    }
}

using HighwayPricing.Formats.Documents;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Syntax;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Files;

/// <summary>A file's text, and the things that it can be read as.</summary>
internal sealed class InputFile
{
    private const long MostBytes = 1_000_000_000;

    private readonly string _text;
    private readonly FileFormat _format;
    private readonly ReadOptions _options;
    private readonly string _name;

    public InputFile(string path, ReadOptions options, FileFormat? format = null)
        : this(ReadBytes(path), Path.GetFileName(path), options, format)
    {
    }

    public InputFile(byte[] bytes, string fileName, ReadOptions options, FileFormat? format = null)
    {
        (_options, _name, Source) = (options, Path.GetFileNameWithoutExtension(fileName), $"'{fileName}'");
        _text = TextDecoder.Decode(bytes, Source, options);
        _format = format ?? FileFormats.OfExtension(fileName) ?? Sniff(_text.AsSpan().TrimStart());
        if (_format == FileFormat.Html)
        {
            throw new HighwayException("UnsupportedFormat", FaultKind.InvalidArgument, $"The file {Source} is HTML, which cannot be read. Use CSV, TSV, JSON or YAML.");
        }
    }

    public string Source { get; }

    private bool IsDelimited => _format is FileFormat.Csv or FileFormat.Tsv;

    public CsvText AsCsv() => new(_text, Source, _options.Delimiter);

    /// <summary>Pricing instances or MaxFS instances, as the columns say. Bare rows take the file's name.</summary>
    public IEnumerable<object> ReadInstances(RoadNetwork? network)
    {
        var table = new RowTable(Source, IsDelimited ? RowOrigin.CsvFile : RowOrigin.Document, _options, RowShape.Drivers, RowShape.Constraints, RowShape.Intervals);
        List<object?> items = IsDelimited ? [] : Parse();
        if (Documents(items) is { } documents)
        {
            return [.. documents.SelectMany(document => document.Instances(network))];
        }

        table = IsDelimited ? FillFromCsv(table) : MapRows.Fill(table, items);
        string? name = _options.GroupBy.Count > 0 ? null : _name;
        return table.Shape == RowShape.Drivers ? InstanceReader.Drivers(table, network, name, new TollRules()) : InstanceReader.Constraints(table, network, name);
    }

    public IEnumerable<object> ReadSolutions()
    {
        object?[] solutions = IsDelimited ? [null] : [.. Documents(Parse())?.Select(document => document.Solution()) ?? [null]];
        return solutions.All(solution => solution is HighwaySolution or HighwayFeasibilitySolution) ? solutions.OfType<object>() : throw new HighwayException(
            "NotASolution", FaultKind.InvalidData, $"The file {Source} is not a solution saved as JSON or YAML. Import-HighwayInstance reads instances and rows.");
    }

    public RoadNetwork ReadNetwork()
    {
        if (!IsDelimited)
        {
            List<object?> items = Parse();
            return items is [Map map] && map["from"] is null
                ? new DocumentReader(map, Source, _options).CheckKeys().Network() ?? throw new DocumentFields(map, Source).Lacks("network")
                : NetworkReader.FromItems(items, Source, RowOrigin.Document, _options);
        }

        RowTable table = NetworkReader.CreateTable(Source, RowOrigin.CsvFile, _options);
        if (AsCsv().Fill(table) is not string[] nearest)
        {
            return NetworkReader.FromTable(table);
        }

        // Without a header, each line is one name, commas and all. But if every line has columns, a heading is wrong.
        string[] lines = _text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        if (nearest.Length > 1 && lines.All(line => line.AsSpan().TrimEnd(",;\t").IndexOfAny(",;\t") >= 0 && !line.Contains(", ", StringComparison.Ordinal)))
        {
            table.UseHeadings(nearest);
        }

        return NetworkReader.FromItems(lines.Select(Unquote), Source, RowOrigin.CsvFile, _options);
    }

    public GivenTariff ReadTariff()
    {
        if (IsDelimited)
        {
            return new GivenTariff(FillFromCsv(GivenTariff.CreateTable(Source, RowOrigin.CsvFile, _options)));
        }

        List<object?> items = Parse();
        return items is [Map map] && DocumentReader.IsDocument(map)
            ? GivenTariff.FromSolution(ReadSolutions().Select(solution => (solution as HighwaySolution)?.Tariff ?? ((HighwayFeasibilitySolution)solution).Tariff).Single(), Source)
            : GivenTariff.FromItems(items, Source, RowOrigin.Document, _options);
    }

    private static byte[] ReadBytes(string path)
    {
        // A spreadsheet that has the file open must not keep it from being read.
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        if (file.CanSeek && file.Length > MostBytes)
        {
            throw new HighwayException("FileTooLarge", FaultKind.LimitsExceeded, $"The file '{Path.GetFileName(path)}' is larger than 1 GB, which is the limit.");
        }

        using var bytes = new MemoryStream(file.CanSeek ? (int)file.Length : 0);
        file.CopyTo(bytes);
        return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
    }

    private static FileFormat Sniff(ReadOnlySpan<char> start) =>
        start is ['{', ..] || (start is ['[', ..] && start[1..].TrimStart() is ['{' or '"', ..]) ? FileFormat.Json
        : start.StartsWith("---") || start.StartsWith("format:") ? FileFormat.Yaml
        : FileFormat.Csv;

    private static string Unquote(string line) => line.Trim() is ['"', .. string inner, '"'] ? inner.Replace("\"\"", "\"") : line;

    private RowTable FillFromCsv(RowTable table)
    {
        if (AsCsv().Fill(table) is string[] nearest)
        {
            // Either call throws, and says what is lacking.
            if (nearest.Length > 0)
            {
                table.UseHeadings(nearest);
            }

            table.Settle();
        }

        return table;
    }

    /// <summary>A single value is a list of one.</summary>
    private List<object?> Parse()
    {
        object? root = _text.AsSpan().IsWhiteSpace() ? null : _format == FileFormat.Json ? JsonFormat.Read(_text, Source) : YamlFormat.Read(_text, Source);
        return root is null ? [] : root as List<object?> ?? [root];
    }

    /// <summary>Null where the items are bare rows.</summary>
    private List<DocumentReader>? Documents(List<object?> items) =>
        items.Count > 0 && items.All(item => item is Map map && (DocumentReader.IsDocument(map) || map.Values.Any(value => value is List<object?>)))
            ? [.. items.Select(item => new DocumentReader((Map)item!, Source, _options).CheckKeys())]
            : null;
}

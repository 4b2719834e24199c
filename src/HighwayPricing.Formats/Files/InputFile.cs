using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Documents;
using HighwayPricing.Formats.Matrices;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Syntax;
using HighwayPricing.Formats.Text;
using HighwayPricing.Formats.Workbooks;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Files;

/// <summary>A file's text or sheets, and the things that it can be read as.</summary>
internal sealed class InputFile
{
    private const string SheetOption = "-WorksheetName";

    private readonly FileFormat _format;
    private readonly ReadOptions _options;
    private readonly string _name;

    // Null for a workbook.
    private readonly string? _text;

    // Null for JSON and YAML.
    private readonly Sheet[]? _sheets;

    public InputFile(string path, ReadOptions options, FileFormat? format = null)
        : this(ReadBytes(path, options.Cancellation), Path.GetFileName(path), options, format)
    {
    }

    /// <summary>A workbook is known by its bytes, since many a file that ends in .xls is text, and the other way round.</summary>
    public InputFile(byte[] bytes, string fileName, ReadOptions options, FileFormat? format = null)
    {
        (_options, _name, Source) = (options, Path.GetFileNameWithoutExtension(fileName), $"'{fileName}'");
        if (Workbook.CouldBeOne(bytes))
        {
            (_format, _sheets) = (FileFormat.Xlsx, Sheet.OfWorkbook(Workbook.Of(bytes, Source, options.Cancellation), Source));
            return;
        }

        ForeignFiles.RefuseBinary(bytes, fileName);
        _text = TextDecoder.Decode(bytes, Source, options);
        ForeignFiles.RefuseTntp(_text.AsSpan().TrimStart(), Source);

        // A download that failed leaves a web page under any name.
        FileFormat shown = Sniff(_text.AsSpan().TrimStart());
        FileFormat? named = shown == FileFormat.Html ? format : format ?? FileFormats.OfExtension(fileName);
        _format = named is FileFormat known and not (FileFormat.Xlsx or FileFormat.Xls) ? known : shown;
        _sheets = _format switch
        {
            FileFormat.Html => throw new HighwayException(
                "UnsupportedFormat", FaultKind.InvalidArgument, $"The file {Source} is HTML or XML, which cannot be read. Save it as CSV, TSV, JSON, YAML or .xlsx."),
            FileFormat.Json or FileFormat.Yaml => null,
            _ => [Sheet.OfText(_text, Source, options.Delimiter)],
        };
    }

    public string Source { get; }

    /// <summary>None for JSON and YAML.</summary>
    public Sheet[] Sheets => _sheets ?? [];

    /// <summary>The worksheet that was last read from.</summary>
    public string? SheetRead { get; private set; }

    /// <summary>Pricing instances or MaxFS instances, as the columns say. Bare rows take the file's name.</summary>
    /// <param name="drivers">The shapes that driver rows may have, where the user gave a form or an elasticity.</param>
    public IEnumerable<object> ReadInstances(RoadNetwork? network, RowShape[]? drivers = null)
    {
        (string[]? owners, ReadOptions options) = ExportedWorkbook.OwnersOfTrips(Sheets, _options);
        RowTable CreateTable(string source, RowOrigin origin) =>
            new(source, origin, options, [.. drivers ?? [RowShape.Drivers], RowShape.Constraints, RowShape.Intervals]);

        RowTable table = CreateTable(Source, RowOrigin.Document);
        List<object?> items = JsonTables.Rows(Parse(), table);
        if (Documents(items, table) is { } documents)
        {
            return [.. documents.SelectMany(document => document.Instances(network, drivers?[0]))];
        }

        Sheet[]? sheets = _sheets is null ? null : ExportedWorkbook.Candidates(_sheets, _options.WorksheetName, wantsTrips: true);
        table = sheets is null ? MapRows.Fill(table, items) : Choose(sheets, _options, SheetOption, sheet =>
        {
            RowTable rows = CreateTable(sheet.Source, sheet.Origin);
            Header header = sheet.FindHeader(rows);
            return SheetFit.Of(header, SheetFit.Good, () => sheet.Fill(rows, header));
        });
        string? name = _options.GroupBy.Count > 0 ? null : _name;
        return owners?.SelectMany(owner => InstanceReader.Read(table, network, owner)) ?? InstanceReader.Read(table, network, name);
    }

    public IEnumerable<object> ReadSolutions() => Solutions(Parse());

    public StationMap ReadStationMap() => _sheets is null
        ? StationMapReader.FromItems(Parse(), mayBeOneMap: _text.AsSpan().TrimStart() is not ['[', ..], Source)
        : Choose(_sheets, _options, $"the headings {nameof(Renaming.Found)} and {nameof(Renaming.Use)}", StationMapReader.Fit);

    public RoadNetwork ReadNetwork()
    {
        if (_sheets is not null)
        {
            return Choose(_sheets, _options.ForNetwork(), SheetOption, sheet => NetworkSheet.Fit(sheet, _text, _options));
        }

        List<object?> items = JsonTables.Rows(Parse(), NetworkReader.CreateTable(Source, RowOrigin.Document, _options));
        return items is [Map map] && map["from"] is null && (DocumentReader.IsDocument(map) || map.Values.Any(value => value is List<object?> or Map))
            ? new DocumentReader(map, Source, _options).CheckKeys().Network() ?? throw new DocumentFields(map, Source).Lacks("network")
            : NetworkReader.FromItems(items, Source, RowOrigin.Document, _options, isOrderSure: false);
    }

    public GivenTariff ReadTariff()
    {
        ReadOptions options = _options.ForTariff();
        if (_sheets is not null)
        {
            var reader = new PairReader<GivenTariff>(
                Role.Fare, options, (sheet, given) => GivenTariff.CreateTable(sheet.Source, sheet.Origin, given),
                table => new GivenTariff(table), fares => new GivenTariff(fares, options));
            Sheet? own = ExportedWorkbook.TariffSheet(_sheets);
            bool isNamed = SheetFit.Named(_sheets, options.WorksheetName) is not null;
            ReadOptions told = isNamed ? options : options with { WorksheetName = own?.Name, SheetClaims = null };
            SheetFit<GivenTariff> Fit(Sheet sheet) => ExportedWorkbook.FitPrices(sheet, _sheets, options) ?? reader.Fit(sheet);
            GivenTariff tariff = Choose(_sheets, told, SheetOption, Fit);
            return ExportedWorkbook.Complete(tariff, SheetRead, _sheets, sheet => Fit(sheet).Read());
        }

        List<object?> items = JsonTables.Pairs(Parse(), Role.Fare.Name, Source, options);
        return items is not [Map map, ..] || !DocumentReader.IsDocument(map) ? GivenTariff.FromItems(items, Source, RowOrigin.Document, options)
            : Solutions(items) is [object only] ? GivenTariff.FromResult(only, Source)!
            : throw new HighwayException("TariffMismatch", FaultKind.InvalidArgument, $"The file {Source} holds several solutions, and a tariff is one. Pick it from what Import-HighwaySolution gives.");
    }

    /// <summary>A matrix, or a long table with a row for each pair.</summary>
    /// <param name="value">The role of the values.</param>
    /// <param name="takenSheet">One that has been read as something else, and is tried only if no other fits.</param>
    /// <param name="sheetOption">How the user can name the sheet.</param>
    /// <param name="mustBeNamedSheet">Whether the sheet that the options name is surely meant for this file, though it is a side input.</param>
    public PairTable ReadPairs(Role value, string? takenSheet = null, string sheetOption = SheetOption, bool mustBeNamedSheet = false)
    {
        PairTable OfTable(RowTable table) =>
            value.Numbers.HasFlag(NumberKinds.Counts) ? MatrixTotals.Remove(PairTable.Of(table), _options) : PairTable.Of(table);

        RowShape shape = RowShape.Pairs("rows of a long table", value);
        RowShape[] shapes = _options.IsSideInput ? [shape, shape with { GuessesEnds = true }] : [shape];
        if (_sheets is null)
        {
            return OfTable(MapRows.Fill(
                new RowTable(Source, RowOrigin.Document, _options, shapes), JsonTables.Pairs(Parse(), value.Name, Source, _options)));
        }

        var reader = new PairReader<PairTable>(
            value, _options, (sheet, told) => new RowTable(sheet.Source, sheet.Origin, told, shapes), OfTable, matrix => matrix);
        return Choose(_sheets, mustBeNamedSheet ? _options with { IsSideInput = false } : _options, sheetOption,
            sheet => reader.Fit(sheet) is var fit && takenSheet is not null && sheet.Name == takenSheet ? fit with { Rank = Math.Min(fit.Rank, SheetFit.Weak) } : fit);
    }

    private static byte[] ReadBytes(string path, CancellationToken cancellation)
    {
        // A spreadsheet that has the file open must not keep it from being read.
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        long length = file.CanSeek ? file.Length : 0;
        using var bytes = new MemoryStream(length > Archive.MostBytes ? 0 : (int)length);
        byte[] block = new byte[1 << 16];
        for (int count; Math.Max(length, bytes.Length) <= Archive.MostBytes; bytes.Write(block, 0, count))
        {
            cancellation.ThrowIfCancellationRequested();
            if ((count = file.Read(block)) == 0)
            {
                return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
            }
        }

        throw new HighwayException("FileTooLarge", FaultKind.LimitsExceeded, $"The file '{Path.GetFileName(path)}' is larger than 1 GB, which is the limit.");
    }

    private static FileFormat Sniff(ReadOnlySpan<char> start) =>
        start is ['{', ..] || (start is ['[', ..] && start[1..].TrimStart() is ['{' or '"', ..]) ? FileFormat.Json
        : start.StartsWith("---") || start.StartsWith("format:") ? FileFormat.Yaml
        : ForeignFiles.IsMarkup(start) ? FileFormat.Html
        : FileFormat.Csv;

    private T Choose<T>(Sheet[] sheets, ReadOptions options, string option, Func<Sheet, SheetFit<T>> fit)
    {
        (Sheet sheet, T content) = SheetFit.Choose(ExportedWorkbook.Candidates(sheets, options.WorksheetName), Source, options, option, fit);
        SheetRead = sheet.Name;
        return content;
    }

    private object[] Solutions(List<object?> items)
    {
        object?[] solutions = [.. Documents(items, rows: null)?.Select(document => document.Solution()) ?? [null]];
        return solutions.Contains(null)
            ? throw new HighwayException("NotASolution", FaultKind.InvalidData, $"The file {Source} is not a solution saved as JSON or YAML. Import-HighwayInstance reads instances and rows.")
            : [.. solutions.OfType<object>()];
    }

    /// <summary>A single value is a list of one, and sheets give none.</summary>
    private List<object?> Parse()
    {
        object? root = _sheets is not null || string.IsNullOrWhiteSpace(_text) ? null
            : _format == FileFormat.Json ? JsonFormat.Read(_text, Source, _options.Cancellation) : YamlFormat.Read(_text, Source, _options.Cancellation);
        return root is null ? [] : root as List<object?> ?? [root];
    }

    /// <summary>Null where the items are bare rows. A map that holds a list is a mistyped document, unless it has some of a row's columns.</summary>
    private List<DocumentReader>? Documents(List<object?> items, RowTable? rows) => items.Count > 0 && items.TrueForAll(item =>
        item is Map map && (DocumentReader.IsDocument(map) || (map.Values.Any(value => value is List<object?>) && !(rows?.CountMissing(map.Keys) < 2))))
            ? [.. items.Select(item => new DocumentReader((Map)item!, Source, _options).CheckKeys())]
            : null;
}

using System.Globalization;
using System.Management.Automation;
using HighwayPricing.Formats.Files;
using HighwayPricing.Formats.Report;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Planning;
using HighwayPricing.PowerShell.Shell;

namespace HighwayPricing.PowerShell.Commands;

[Cmdlet(VerbsData.Export, "HighwaySolution", DefaultParameterSetName = nameof(Path), SupportsShouldProcess = true)]
[OutputType(typeof(HighwaySolution), typeof(HighwayMeasurement), typeof(HighwayFeasibilitySolution))]
public sealed class ExportHighwaySolutionCommand : ExportCommand, IDynamicParameters
{
    private static readonly FileFormat[] Formats =
        [FileFormat.Csv, FileFormat.Tsv, FileFormat.Json, FileFormat.Yaml, FileFormat.Html, FileFormat.Xlsx];

    private readonly List<object> _results = [];
    private readonly List<object> _passed = [];
    private ExportFile? _file;
    private GivenTariff? _reference;

    [Parameter]
    [ValidateSet("Csv", "Tsv", "Json", "Yaml", "Html", "Xlsx")]
    [Completable("Csv")]
    public string? Format { get; set; }

    [Parameter]
    [Alias("T")]
    [ValidateSet("Tolls", "Prices", "Drivers", "Fares", "Values", "Constraints")]
    [Completable("Tolls")]
    public string Table { get; set; } = "Tolls";

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
    public object[]? Reference { get; set; }

    [Parameter]
    [Amount]
    public decimal? ReferenceBaseFare { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
    public string? Title { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
    public string? Currency { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
    public string TravellerName { get; set; } = "drivers";

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
    public string? Period { get; set; }

    [Parameter]
    [ArgumentCompleter(typeof(CultureCompleter))]
    public CultureInfo? Culture { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(WorksheetCompleter))]
    [Completable]
    public string? WorksheetName { get; set; }

    object IDynamicParameters.GetDynamicParameters() => new FeedParameters();

    private protected override void Begin()
    {
        _file = new ExportFile(this, Format, Formats);
        if (FindConflict(_file) is string conflict)
        {
            throw ErrorRecords.Conflict(conflict);
        }

        _reference = this.ReadTariff(Reference, "-Reference", ReadOptionsFor(Culture));
        _file.Probe();
    }

    private protected override void Process()
    {
        foreach (object? item in ShellValues.Items(InputObject))
        {
            object result = Accept(PipedComparison.Read(item) ?? ShellValues.AsOurs(item, Cancellation));
            _results.Add(result);
            _passed.Add(result is ComparisonRow ? item! : result);
        }
    }

    private protected override void End()
    {
        if (_file!.ShouldWrite(_results.Count))
        {
            Write(_file);
        }

        WriteObject(PassThru ? _passed : [], enumerateCollection: true);
    }

    private string? FindConflict(ExportFile file)
    {
        if (IsBound(nameof(Table)) && !file.HoldsOneTable)
        {
            return "-Table chooses what goes into a CSV or TSV file. The other formats hold everything.";
        }

        if (Reference is not null && !file.IsForReaders)
        {
            return "-Reference is shown only in the HTML report and the workbook. Compare-HighwayToll gives the figures.";
        }

        if (!file.IsForReaders && Array.Find([nameof(Title), nameof(Currency), nameof(TravellerName), nameof(Period)], IsBound) is string word)
        {
            return $"-{word} is shown only in the HTML report and the workbook.";
        }

        string? forReference = Array.Find(
            [nameof(ReferenceBaseFare), nameof(Culture), nameof(WorksheetName), nameof(FeedParameters.StationMap)], IsBound);
        return Reference is null && forReference is not null ? $"-{forReference} goes with -Reference." : null;
    }

    private object Accept(object? ours) => ours switch
    {
        HighwayFeasibilitySolution when _reference is not null =>
            throw ErrorRecords.Conflict("A MaxFS solution has no drivers, so it cannot be set against -Reference."),
        ComparisonRow when !_file!.IsForReaders =>
            throw ErrorRecords.WrongInput("A comparison goes only into a report or a workbook. Export-Csv writes its figures or its Trips."),
        HighwayMeasurement or HighwayFeasibilitySolution or ComparisonRow => ours,
        _ => throw ErrorRecords.WrongInput("The input must be a solution, or a tariff from Measure-HighwayToll, or a comparison."),
    };

    private void Write(ExportFile file)
    {
        switch (file.Format)
        {
            case FileFormat.Html:
                file.WriteText(writer => HtmlReport.Write(writer, _results, CreateReportOptions()));
                break;
            case FileFormat.Xlsx:
                file.WriteBytes(stream => WorkbookOutput.Write(stream, _results, CreateReportOptions()));
                break;
            default:
                ResultTable table = file.HoldsOneTable ? ChooseTable() : default;
                file.WriteText(writer => OutputFile.Write(writer, _results, file.Format, table));
                break;
        }
    }

    /// <summary>Without -Table, the one that holds the tariff.</summary>
    private ResultTable ChooseTable()
    {
        if (IsBound(nameof(Table)) || !_results.Exists(result => ResultTables.Has(result, ResultTable.Prices)))
        {
            return Enum.Parse<ResultTable>(Table, ignoreCase: true);
        }

        if (!_results.TrueForAll(result => ResultTables.Has(result, ResultTable.Tolls)))
        {
            return ResultTable.Prices;
        }

        WriteWarning("This file holds the tolls, but not the extras. -Table Prices writes those, and a workbook holds both.");
        return ResultTable.Tolls;
    }

    private ReportOptions CreateReportOptions() => new()
    {
        Title = Title,
        Currency = Currency,
        Travellers = IsBound(nameof(TravellerName)) ? TravellerName : null,
        Period = Period,
        Reference = _reference is null ? null : ReferenceFares,
        Cancellation = Cancellation,
    };

    /// <summary>The station map serves to find the fares. The result is exported under its own names.</summary>
    private Fares ReferenceFares(HighwayInstance instance)
    {
        var renamed = (HighwayInstance)InstanceReader.Relocate(instance, network: null, name: null, ReadOptionsFor(Culture));
        return _reference!.FaresOn(renamed, ReferenceBaseFare ?? _reference.BaseFare ?? 0).Checked(instance);
    }
}

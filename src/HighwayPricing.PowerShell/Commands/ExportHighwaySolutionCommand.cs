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
public sealed class ExportHighwaySolutionCommand : ExportCommand
{
    private static readonly FileFormat[] Formats =
        [FileFormat.Csv, FileFormat.Tsv, FileFormat.Json, FileFormat.Yaml, FileFormat.Html, FileFormat.Xlsx];

    private readonly List<object> _results = [];
    private ExportFile? _file;
    private GivenTariff? _reference;

    [Parameter]
    [ValidateSet("Csv", "Tsv", "Json", "Yaml", "Html", "Xlsx")]
    public string? Format { get; set; }

    [Parameter]
    [Alias("T")]
    [ValidateSet("Tolls", "Drivers", "Fares", "Values", "Constraints")]
    public string Table { get; set; } = "Tolls";

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object[]? Reference { get; set; }

    [Parameter]
    [Amount]
    public decimal? ReferenceBaseFare { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Title { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Currency { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string TravellerName { get; set; } = "drivers";

    [Parameter]
    [ArgumentCompleter(typeof(CultureCompleter))]
    public CultureInfo? Culture { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(WorksheetCompleter))]
    public string? WorksheetName { get; set; }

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
            _results.Add(Accept(ShellValues.AsOurs(item, Cancellation)));
        }
    }

    private protected override void End()
    {
        if (_file!.ShouldWrite(_results.Count))
        {
            Write(_file);
        }

        WriteObject(PassThru ? _results : [], enumerateCollection: true);
    }

    private string? FindConflict(ExportFile file)
    {
        if (IsBound(nameof(Table)) && !file.HoldsOneTable)
        {
            return "-Table chooses what goes into a CSV or TSV file. The other formats hold everything.";
        }

        if (Reference is not null && file.Format != FileFormat.Html)
        {
            return "-Reference is shown only in the HTML report. Compare-HighwayToll gives the figures.";
        }

        if (file.Format != FileFormat.Html && Array.Find([nameof(Title), nameof(Currency), nameof(TravellerName)], IsBound) is string word)
        {
            return $"-{word} is shown only in the HTML report.";
        }

        string? forReference = Array.Find([nameof(ReferenceBaseFare), nameof(Culture), nameof(WorksheetName)], IsBound);
        return Reference is null && forReference is not null ? $"-{forReference} goes with -Reference." : null;
    }

    private object Accept(object? ours) => ours switch
    {
        HighwayFeasibilitySolution when _reference is not null =>
            throw ErrorRecords.Conflict("A MaxFS solution has no drivers, so it cannot be set against -Reference."),
        HighwayMeasurement or HighwayFeasibilitySolution => ours,
        _ => throw ErrorRecords.WrongInput("The input must be a solution, or a tariff from Measure-HighwayToll."),
    };

    private void Write(ExportFile file)
    {
        switch (file.Format)
        {
            case FileFormat.Html:
                file.WriteText(writer => HtmlReport.Write(writer, _results, CreateReportOptions()));
                break;
            case FileFormat.Xlsx:
                file.WriteBytes(stream => WorkbookOutput.Write(stream, _results, Cancellation));
                break;
            default:
                file.WriteText(writer => OutputFile.Write(writer, _results, file.Format, Enum.Parse<ResultTable>(Table, ignoreCase: true)));
                break;
        }
    }

    private ReportOptions CreateReportOptions() => new()
    {
        Title = Title,
        Currency = Currency,
        Travellers = TravellerName,
        Reference = _reference is null ? null : ReferenceFares,
        Cancellation = Cancellation,
    };

    private Fares ReferenceFares(HighwayInstance instance) =>
        _reference!.FaresOn(instance, ReferenceBaseFare ?? _reference.BaseFare ?? 0).Checked(instance);
}

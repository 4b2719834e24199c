using System.Globalization;
using System.Management.Automation;
using HighwayPricing.Formats.Files;
using HighwayPricing.Formats.Report;
using HighwayPricing.Formats.Rows;
using HighwayPricing.PowerShell.Shell;

namespace HighwayPricing.PowerShell.Commands;

[Cmdlet(VerbsData.Export, "HighwaySolution", DefaultParameterSetName = nameof(Path), SupportsShouldProcess = true)]
[OutputType(typeof(HighwaySolution), typeof(HighwayMeasurement), typeof(HighwayFeasibilitySolution))]
public sealed class ExportHighwaySolutionCommand : ExportCommand
{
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
    public CultureInfo? Culture { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? WorksheetName { get; set; }

    private protected override string? FormatName => Format;

    private protected override void Check(FileFormat format)
    {
        string? conflict = IsBound(nameof(Table)) && format is not (FileFormat.Csv or FileFormat.Tsv) ? "-Table chooses what goes into a CSV or TSV file. The other formats hold everything."
            : Reference is not null && format != FileFormat.Html ? "-Reference is shown only in the HTML report. Compare-HighwayToll gives the figures."
            : format != FileFormat.Html && Array.Find([nameof(Title), nameof(Currency), nameof(TravellerName)], IsBound) is string word ? $"-{word} is shown only in the HTML report."
            : Reference is null && Array.Find([nameof(ReferenceBaseFare), nameof(Culture), nameof(WorksheetName)], IsBound) is string option ? $"-{option} goes with -Reference."
            : null;
        _reference = conflict is null ? this.ReadTariff(Reference, "-Reference", ReadOptionsFor(Culture)) : throw ErrorRecords.Conflict(conflict);
    }

    private protected override object Accept(object? ours, FileFormat format) => ours switch
    {
        HighwayFeasibilitySolution when _reference is not null => throw ErrorRecords.Conflict("A MaxFS solution has no drivers, so it cannot be set against -Reference."),
        HighwayMeasurement or HighwayFeasibilitySolution => ours,
        _ => throw ErrorRecords.WrongInput("The input must be a solution, or a tariff from Measure-HighwayToll."),
    };

    private protected override void Write(TextWriter writer, IReadOnlyList<object> items, FileFormat format)
    {
        if (format == FileFormat.Html)
        {
            HtmlReport.Write(writer, items, new ReportOptions
            {
                Title = Title,
                Currency = Currency,
                Travellers = TravellerName,
                Reference = _reference is null ? null : instance => _reference.FaresOn(instance, ReferenceBaseFare ?? _reference.BaseFare ?? 0).Checked(instance),
                Cancellation = Cancellation,
            });
        }
        else
        {
            OutputFile.Write(writer, items, format, Enum.Parse<ResultTable>(Table, ignoreCase: true));
        }
    }
}

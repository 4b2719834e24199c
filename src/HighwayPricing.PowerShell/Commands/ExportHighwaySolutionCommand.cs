using System.Management.Automation;
using HighwayPricing.Formats.Files;
using HighwayPricing.Formats.Report;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Planning;
using HighwayPricing.PowerShell.Shell;

namespace HighwayPricing.PowerShell.Commands;

[Cmdlet(VerbsData.Export, "HighwaySolution", DefaultParameterSetName = nameof(Path), SupportsShouldProcess = true)]
[OutputType(typeof(HighwaySolution), typeof(HighwayFeasibilitySolution))]
public sealed class ExportHighwaySolutionCommand : ExportCommand
{
    private GivenTariff? _reference;

    [Parameter]
    [ValidateSet("Csv", "Tsv", "Json", "Yaml", "Html")]
    public string? Format { get; set; }

    [Parameter]
    [ValidateSet("Tolls", "Drivers", "Fares", "Values", "Constraints")]
    public string Table { get; set; } = "Tolls";

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object[]? Reference { get; set; }

    [Parameter]
    [Amount]
    public decimal? ReferenceBaseFare { get; set; }

    private protected override string? FormatName => Format;

    private protected override void Check(FileFormat format)
    {
        string? conflict = IsBound(nameof(Table)) && format is not (FileFormat.Csv or FileFormat.Tsv) ? "-Table chooses what goes into a CSV or TSV file. The other formats hold everything."
            : Reference is not null && format != FileFormat.Html ? "-Reference is shown only in the HTML report. Compare-HighwayToll gives the figures."
            : ReferenceBaseFare is not null && Reference is null ? "-ReferenceBaseFare goes with -Reference."
            : null;
        _reference = conflict is null ? this.ReadTariff(Reference, "-Reference", ReadOptionsFor(null)) : throw ErrorRecords.Conflict(conflict);
    }

    private protected override object Accept(object? ours, FileFormat format) => ours switch
    {
        HighwayFeasibilitySolution when _reference is not null => throw ErrorRecords.Conflict("A MaxFS solution has no drivers, so it cannot be set against -Reference."),
        HighwaySolution or HighwayFeasibilitySolution => ours,
        HighwayMeasurement when format is FileFormat.Csv or FileFormat.Tsv => ours,
        _ => throw ErrorRecords.WrongInput("The input must be a solution. A tariff from Measure-HighwayToll has no proof, and can be exported only as CSV or TSV."),
    };

    private protected override void Write(TextWriter writer, IReadOnlyList<object> items, FileFormat format)
    {
        if (format == FileFormat.Html)
        {
            HtmlReport.Write(writer, items, _reference is null ? null : solution => new HighwayComparison(
                solution.Instance, _reference.FaresOn(solution.Instance, ReferenceBaseFare ?? _reference.BaseFare ?? 0), Fares.Of(solution.Tariff)));
        }
        else
        {
            OutputFile.Write(writer, items, format, Enum.Parse<ResultTable>(Table, ignoreCase: true));
        }
    }
}

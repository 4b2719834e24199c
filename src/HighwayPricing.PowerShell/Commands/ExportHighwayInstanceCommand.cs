using System.Management.Automation;
using HighwayPricing.Formats.Files;
using HighwayPricing.PowerShell.Shell;

namespace HighwayPricing.PowerShell.Commands;

[Cmdlet(VerbsData.Export, "HighwayInstance", DefaultParameterSetName = nameof(Path), SupportsShouldProcess = true)]
[OutputType(typeof(HighwayInstance), typeof(HighwayFeasibilityInstance))]
public sealed class ExportHighwayInstanceCommand : ExportCommand
{
    [Parameter]
    [ValidateSet("Csv", "Tsv", "Json", "Yaml")]
    public string? Format { get; set; }

    private protected override string? FormatName => Format;

    private protected override void Check(FileFormat format)
    {
        if (format is FileFormat.Html or FileFormat.Xlsx)
        {
            throw UnsupportedFormat("An instance has no HTML report and no workbook. Solve it, and use Export-HighwaySolution.");
        }
    }

    private protected override object Accept(object? ours, FileFormat format) =>
        Arguments.InstanceOf(ours ?? throw ErrorRecords.WrongInput("The input must be an instance. New-HighwayInstance makes one from rows."));

    private protected override void Write(TextWriter writer, IReadOnlyList<object> items, FileFormat format)
    {
        if (format is FileFormat.Csv or FileFormat.Tsv && !items.All(OutputFile.FitsInRows))
        {
            WriteWarning("This format holds only the rows, so the network and any toll rules must be given again when it is read. JSON and YAML hold everything.");
        }

        OutputFile.Write(writer, items, format);
    }
}

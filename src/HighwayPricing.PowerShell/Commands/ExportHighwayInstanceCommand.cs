using System.Management.Automation;
using HighwayPricing.Formats.Files;
using HighwayPricing.PowerShell.Shell;

namespace HighwayPricing.PowerShell.Commands;

[Cmdlet(VerbsData.Export, "HighwayInstance", DefaultParameterSetName = nameof(Path), SupportsShouldProcess = true)]
[OutputType(typeof(HighwayInstance), typeof(HighwayFeasibilityInstance))]
public sealed class ExportHighwayInstanceCommand : ExportCommand
{
    private readonly List<object> _instances = [];
    private ExportFile? _file;

    [Parameter]
    [ValidateSet("Csv", "Tsv", "Json", "Yaml")]
    public string? Format { get; set; }

    private protected override void Begin()
    {
        _file = new ExportFile(this, Format, [FileFormat.Csv, FileFormat.Tsv, FileFormat.Json, FileFormat.Yaml],
            otherwise: "An instance has no HTML report and no workbook: Export-HighwaySolution writes those, once it is solved.");
        _file.Probe();
    }

    private protected override void Process()
    {
        foreach (object? item in ShellValues.Items(InputObject))
        {
            object ours = ShellValues.AsOurs(item, Cancellation)
                ?? throw ErrorRecords.WrongInput("The input must be an instance. New-HighwayInstance makes one from rows.");
            _instances.Add(Arguments.InstanceOf(ours));
        }
    }

    private protected override void End()
    {
        if (_file!.ShouldWrite(_instances.Count))
        {
            if (_file.HoldsOneTable && !_instances.All(OutputFile.FitsInRows))
            {
                WriteWarning("This format holds only the rows, so the network and any toll rules must be given again when it is read. "
                    + "JSON and YAML hold everything.");
            }

            _file.WriteText(writer => OutputFile.Write(writer, _instances, _file.Format));
        }

        WriteObject(PassThru ? _instances : [], enumerateCollection: true);
    }
}

using System.Management.Automation;
using HighwayPricing.PowerShell.Shell;

namespace HighwayPricing.PowerShell.Commands;

/// <summary>The parameters of a cmdlet that writes a file. <see cref="ExportFile"/> reads them.</summary>
public abstract class ExportCommand : HighwayCommand
{
    private protected ExportCommand()
    {
    }

    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Path))]
    [Completable]
    public string? Path { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    [Completable]
    public string? LiteralPath { get; set; }

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [Completable]
    public PSObject? InputObject { get; set; }

    [Parameter]
    [Alias("NoOverwrite")]
    public SwitchParameter NoClobber { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }
}

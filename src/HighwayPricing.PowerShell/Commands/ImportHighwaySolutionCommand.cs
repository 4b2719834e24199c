using System.Management.Automation;
using HighwayPricing.Formats.Files;

namespace HighwayPricing.PowerShell.Commands;

[Cmdlet(VerbsData.Import, "HighwaySolution", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(HighwaySolution), typeof(HighwayFeasibilitySolution))]
public sealed class ImportHighwaySolutionCommand : HighwayCommand
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string[]? Path { get; set; }

    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    public string[]? LiteralPath { get; set; }

    [Parameter]
    [ValidateSet("Json", "Yaml")]
    public string? Format { get; set; }

    private protected override void Process() => ReadFiles(
        Path, LiteralPath, file => InputPath.Open(file, ReadOptionsFor(null), FileFormats.OfName(Format)).ReadSolutions());
}

using System.Management.Automation;
using HighwayPricing.Formats.Files;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;
using HighwayPricing.PowerShell.Shell;

namespace HighwayPricing.PowerShell.Commands;

[Cmdlet(VerbsData.Import, "HighwayInstance", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(HighwayInstance), typeof(HighwayFeasibilityInstance))]
public sealed class ImportHighwayInstanceCommand : RowCommand
{
    private ReadOptions? _options;
    private RoadNetwork? _network;

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string[]? Path { get; set; }

    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    public string[]? LiteralPath { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object[]? Network { get; set; }

    [Parameter]
    [ValidateSet("Csv", "Tsv", "Json", "Yaml")]
    public string? Format { get; set; }

    [Parameter]
    public char? Delimiter { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? Encoding { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? GroupBy { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? BudgetProperty { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? CountProperty { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? LowerProperty { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? UpperProperty { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? WeightProperty { get; set; }

    private protected override void Begin()
    {
        _options = CreateReadOptions(GroupBy) with { Delimiter = Delimiter, Encoding = Arguments.ReadEncoding(Encoding) };
        _network = this.ReadNetwork(Network, _options);
    }

    private protected override void Process() =>
        ReadFiles(Path, LiteralPath, file => new InputFile(file, _options!, FileFormats.OfName(Format)).ReadInstances(_network));
}

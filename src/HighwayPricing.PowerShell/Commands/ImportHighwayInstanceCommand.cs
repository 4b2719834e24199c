using System.Management.Automation;
using System.Reflection;
using HighwayPricing.Formats.Files;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;
using HighwayPricing.PowerShell.Shell;

namespace HighwayPricing.PowerShell.Commands;

[Cmdlet(VerbsData.Import, "HighwayInstance", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(HighwayInstance), typeof(HighwayFeasibilityInstance))]
public sealed class ImportHighwayInstanceCommand : RowCommand, IDynamicParameters
{
    private readonly ImportParameters _shared = new();
    private RowShape[] _shapes = [];
    private ReadOptions? _options;
    private RoadNetwork? _network;

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    [Completable]
    public string[]? Path { get; set; }

    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    [Completable]
    public string[]? LiteralPath { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
    public object[]? Network { get; set; }

    [Parameter]
    [ValidateSet("Csv", "Tsv", "Json", "Yaml", "Xlsx", "Xls")]
    [Completable("Csv")]
    public string? Format { get; set; }

    [Parameter]
    public char? Delimiter { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    public object? Encoding { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
    public string[]? GroupBy { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
    public string? BudgetProperty { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
    public string? CountProperty { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
    public string? LowerProperty { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
    public string? UpperProperty { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
    public string? WeightProperty { get; set; }

    object IDynamicParameters.GetDynamicParameters() => _shared;

    private protected override void Begin()
    {
        _shapes = DriverShapes.For(this.BoundForm(TariffForm.Plain), this.BoundDemand());
        _options = CreateReadOptions(GroupBy);
        _network = this.ReadNetwork(Network, _options);
    }

    private protected override void Process() => ReadFiles(Path, LiteralPath, file =>
        InputPath.Open(file, _options!, FileFormats.OfName(Format)).ReadInstances(_network, _shapes).Select(WithParameters).ToList());

    private object WithParameters(object instance)
    {
        if (instance is HighwayInstance priced)
        {
            priced = this.WithBoundDemand(priced).With(this.BoundForm(priced.Form));
            priced = _shared.BudgetUncertainty is decimal share ? priced.WithUncertainty(share) : priced;

            // Today's fares may still come with -Reference, so a form is checked when it is used. Only loops are refused now.
            return priced.Form.IsPlain && priced.Network.HasLoops ? priced.WithCheckedForm() : priced;
        }

        return typeof(DriverParameters).GetProperties(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly)
            .FirstOrDefault(parameter => IsBound(parameter.Name))?.Name is string name
            ? throw ErrorRecords.Conflict($"-{name} is about drivers and their budgets, and a MaxFS instance has none.")
            : instance;
    }
}

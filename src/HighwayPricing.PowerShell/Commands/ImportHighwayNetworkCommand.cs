using System.Management.Automation;
using HighwayPricing.Formats.Files;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;
using HighwayPricing.PowerShell.Shell;
using HighwayPricing.Results;

namespace HighwayPricing.PowerShell.Commands;

[Cmdlet(VerbsData.Import, "HighwayNetwork", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(HighwaySegment))]
public sealed class ImportHighwayNetworkCommand : RowCommand, IDynamicParameters
{
    private readonly List<object> _items = [];

    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    [Completable]
    public string? Path { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    [Completable]
    public string? LiteralPath { get; set; }

    [Parameter(Mandatory = true, ValueFromPipeline = true, ParameterSetName = nameof(InputObject))]
    [Completable]
    public PSObject? InputObject { get; set; }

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
    public string? StationProperty { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
    public string? LengthProperty { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
    public string? PositionProperty { get; set; }

    object IDynamicParameters.GetDynamicParameters() => new NetworkParameters();

    private protected override void Begin()
    {
        if ((FromProperty ?? ToProperty) is not null && (StationProperty ?? PositionProperty) is not null)
        {
            throw ErrorRecords.Conflict("-FromProperty and -ToProperty are for rows of segments, and -StationProperty and -PositionProperty for a list of stations. Give one kind.");
        }
    }

    private protected override void Process()
    {
        if (InputObject is not null)
        {
            _items.Add(InputObject);
        }
    }

    private protected override void End()
    {
        ReadOptions options = CreateReadOptions() with { Reader = ReadOptions.NetworkReader };
        RoadNetwork network = (LiteralPath ?? Path) is string path
            ? InputPath.ReadNetwork(this.OneExisting(path, LiteralPath is not null), options, FileFormats.OfName(Format))
            : this.ReadNetwork([.. _items], options, "the input")!;
        WriteObject(network.SegmentRows(), enumerateCollection: true);
    }
}

using System.Globalization;
using System.Management.Automation;
using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Files;
using HighwayPricing.Formats.Gtfs;
using HighwayPricing.Formats.Matrices;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Text;
using HighwayPricing.PowerShell.Shell;

namespace HighwayPricing.PowerShell.Commands;

[Cmdlet(VerbsData.Import, "HighwayMatrix", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(PSObject))]
public sealed class ImportHighwayMatrixCommand : HighwayCommand, IDynamicParameters
{
    private static Role FareRole => RowShape.Fares.Roles[2];

    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Path))]
    [Alias("CountPath")]
    [ValidateCount(1, 2)]
    [Completable]
    public string[]? Path { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath))]
    [ValidateCount(1, 2)]
    [Completable]
    public string[]? LiteralPath { get; set; }

    [Parameter(Position = 1)]
    [ValidateNotNullOrEmpty]
    [Completable]
    public string? FarePath { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
    public string ValueName { get; set; } = "Count";

    [Parameter]
    public SwitchParameter BySegment { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
    public object[]? Network { get; set; }

    [Parameter]
    [ArgumentCompleter(typeof(CultureCompleter))]
    public CultureInfo? Culture { get; set; }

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
    [ValidateCount(1, 2)]
    [ArgumentCompleter(typeof(WorksheetCompleter))]
    public string[]? WorksheetName { get; set; }

    object IDynamicParameters.GetDynamicParameters() => new LongTableParameters();

    private protected override void End()
    {
        string[] paths = [.. LiteralPath ?? Path!, .. FarePath is null ? [] : new[] { FarePath }];
        string? conflict = paths.Length > 2 ? "Give the fare matrix once: as a second path, or as -FarePath."
            : Network is not null && !BySegment ? "-Network names the stations between segments, so it goes with -BySegment."
            : PlainText.HeadingKey(ValueName) is "FROM" or "TO" || (paths.Length == 2 && PlainText.HeadingKey(ValueName) == "FARE") ? $"-ValueName {ValueName} is the name of another column."
            : WorksheetName?.Length > paths.Length ? "A second -WorksheetName is the sheet of the fares, so it goes with -FarePath."
            : null;
        ReadOptions options = conflict is null ? ReadOptionsFor(Culture) : throw ErrorRecords.Conflict(conflict);
        string[] files = Array.ConvertAll(paths, path => this.OneExisting(path, LiteralPath is not null));

        bool areCounts = Role.Count.IsHeading(ValueName);
        ReadOptions told = options with { WorksheetName = WorksheetName?[0], SharesEnds = files.Length == 2 };
        string? chosen = options.Headings.GetValueOrDefault(Role.Count.Name) ?? (areCounts || files.Length == 2 ? null : options.Headings.GetValueOrDefault(Role.Fare.Name));
        told = chosen is null ? told : told.WithHeading(ValueName, chosen);
        InputFile? file = !areCounts && InputPath.IsFeed(files[0]) ? null : InputPath.Open(files[0], told);
        PairTable values = file?.ReadPairs(ValueRole(areCounts)) ?? InputPath.ReadFeed(files[0], told, FeedFares.List);
        PairTable? fares = files.Length == 1 ? null : ReadFares(files[1], options, takenSheet: files[1] == files[0] ? file?.SheetRead : null);

        List<MatrixRow> rows = MatrixRows.Of(values, fares, areCounts, options);

        // PowerShell keeps the last of these names for itself.
        string[] taken = ["FROM", "TO", PlainText.HeadingKey(ValueName), fares is null ? "" : "FARE", "PSOBJECT", "PSBASE", "PSADAPTED", "PSEXTENDED", "PSTYPENAMES"];
        OtherColumn[] others = [.. values.Others.Where(other => !taken.Contains(other.Key)).DistinctBy(other => other.Key)];
        foreach (MatrixRow row in BySegment ? MatrixRows.BetweenStations(rows, values, this.ReadNetwork(Network, options)) : rows)
        {
            (string, object?)[] columns = [("From", row.From), ("To", row.To), (ValueName, row.Value)];
            WriteObject(ShellValues.NewRow([.. row.Fare is null ? columns : [.. columns, ("Fare", row.Fare)], .. others.Select(other => (other.Heading, other[row.Row]))]));
        }
    }

    /// <summary>The values of a long table are looked for under the name that they are to have, and then under its synonyms.</summary>
    private Role ValueRole(bool areCounts)
    {
        Role kind = areCounts ? Role.Count : FareRole;
        bool isKnown = kind.IsHeading(ValueName);
        Role named = kind with { Name = ValueName, IsRequired = true };
        return isKnown
            ? named with { Synonyms = [[kind.Name], .. kind.Synonyms] }
            : named with { Synonyms = [], Option = Role.Count.Option, Numbers = kind.Numbers | NumberKinds.Ratio };
    }

    /// <summary>What the user said of the first file is tried on the fares, but they may have their own headings and sheet.</summary>
    private PairTable ReadFares(string file, ReadOptions options, string? takenSheet)
    {
        if (InputPath.IsFeed(file))
        {
            return InputPath.ReadFeed(file, options, FeedFares.Read);
        }

        bool hasOwnSheet = WorksheetName?.Length == 2;
        options = options with { IsSideInput = true, WorksheetName = hasOwnSheet || takenSheet is null ? WorksheetName?[^1] : null };
        Role fare = FareRole with { Chosen = options.Headings.GetValueOrDefault(Role.Fare.Name) };
        return new InputFile(file, options).ReadPairs(fare, takenSheet, "a second name in -WorksheetName, after that of the counts' sheet", mustBeNamedSheet: hasOwnSheet);
    }
}

/// <summary>Dynamic, so that -Fare and -Count still mean -FarePath and -CountPath.</summary>
internal sealed class LongTableParameters : FeedParameters
{
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? FromProperty { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ToProperty { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? CountProperty { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? FareProperty { get; set; }
}

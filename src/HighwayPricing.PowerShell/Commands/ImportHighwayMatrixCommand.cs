using System.Globalization;
using System.Management.Automation;
using HighwayPricing.Formats.Files;
using HighwayPricing.Formats.Matrices;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Text;
using HighwayPricing.PowerShell.Shell;

namespace HighwayPricing.PowerShell.Commands;

[Cmdlet(VerbsData.Import, "HighwayMatrix", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(PSObject))]
public sealed class ImportHighwayMatrixCommand : HighwayCommand
{
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Path))]
    [Alias("CountPath")]
    [ValidateCount(1, 2)]
    public string[]? Path { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath))]
    [ValidateCount(1, 2)]
    public string[]? LiteralPath { get; set; }

    [Parameter(Position = 1)]
    [ValidateNotNullOrEmpty]
    public string? FarePath { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string ValueName { get; set; } = "Count";

    [Parameter]
    public SwitchParameter BySegment { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object[]? Network { get; set; }

    [Parameter]
    public CultureInfo? Culture { get; set; }

    [Parameter]
    public char? Delimiter { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? Encoding { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? WorksheetName { get; set; }

    private protected override void End()
    {
        string[] paths = [.. LiteralPath ?? Path!, .. FarePath is null ? [] : new[] { FarePath }];
        string? conflict = paths.Length > 2 ? "Give the fare matrix once: as a second path, or as -FarePath."
            : Network is not null && !BySegment ? "-Network names the stations between segments, so it goes with -BySegment."
            : PlainText.HeadingKey(ValueName) is "FROM" or "TO" || (paths.Length == 2 && PlainText.HeadingKey(ValueName) == "FARE") ? $"-ValueName {ValueName} is the name of another column."
            : null;
        ReadOptions options = conflict is null
            ? ReadOptionsFor(Culture) with { Delimiter = Delimiter, Encoding = Arguments.ReadEncoding(Encoding) }
            : throw ErrorRecords.Conflict(conflict);

        Matrix[] matrices = [.. paths.Select((path, index) => new Matrix(
            new InputFile(this.OneExisting(path, LiteralPath is not null), options, FileFormat.Csv), options,
            holdsCounts: index == 0 && Role.Count.FindIn([PlainText.HeadingKey(ValueName)]).Count > 0))];
        List<MatrixRow> rows = MatrixRows.Of(matrices[0], matrices.ElementAtOrDefault(1));
        foreach (MatrixRow row in BySegment ? MatrixRows.BetweenStations(rows, matrices[0], this.ReadNetwork(Network, options)) : rows)
        {
            (string, object?)[] columns = [("From", row.From), ("To", row.To), (ValueName, row.Value)];
            WriteObject(ShellValues.NewRow(row.Fare is null ? columns : [.. columns, ("Fare", row.Fare)]));
        }
    }
}

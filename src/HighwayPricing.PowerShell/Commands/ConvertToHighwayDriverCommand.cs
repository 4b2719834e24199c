using System.Management.Automation;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Syntax;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;
using HighwayPricing.PowerShell.Shell;

namespace HighwayPricing.PowerShell.Commands;

[Cmdlet(VerbsData.ConvertTo, "HighwayDriver")]
[OutputType(typeof(PSObject))]
public sealed class ConvertToHighwayDriverCommand : RowCommand, IDynamicParameters
{
    private static readonly string[] OwnColumns = ["From", "To", "Budget", "Count", "BudgetSpread", "ReferenceFare"];

    // For each row, the columns that go on to its drivers, such as a vehicle class to group by.
    private readonly List<(string Name, object? Value)[]> _extras = [];
    private readonly Dictionary<decimal, DemandCurve> _curves = [];
    private PipedInput? _input;
    private string[]? _headings;
    private int[] _extraPlaces = [];

    [Parameter(Position = 0, ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    [Parameter]
    [Number]
    public decimal Elasticity { get; set; } = DemandCurve.UsualElasticity;

    [Parameter]
    [ValidateSet(nameof(CurveKind.Linear), nameof(CurveKind.Exponential), nameof(CurveKind.ConstantElasticity))]
    [Completable(nameof(CurveKind.Linear))]
    public string Curve { get; set; } = nameof(CurveKind.Linear);

    [Parameter]
    [WholeNumber]
    [ValidateRange(1, 1000)]
    public int ClassCount { get; set; } = 10;

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
    public string? CountProperty { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Completable]
    public string? FareProperty { get; set; }

    private CurveKind Kind => Enum.Parse<CurveKind>(Curve, ignoreCase: true);

    object IDynamicParameters.GetDynamicParameters() => new StationParameters();

    private protected override void Begin()
    {
        // Bad options are refused before any row is read.
        CurveAt(Elasticity);
        WarmUp.StartSmooth();
        _input = new PipedInput(CreateReadOptions(), IsBound(nameof(Elasticity)) ? DemandReader.WithoutElasticity : RowShape.Demand) { OnRow = KeepExtras };
    }

    private protected override void Process() => _input!.Add(InputObject, null);

    private protected override void End()
    {
        foreach (DemandRow row in DemandReader.Read(_input!.Table.Settle(), Kind, Elasticity))
        {
            DemandCurve curve = CurveAt(row.Elasticity);
            (string Name, object? Value)[] columns = [.. OwnColumns.Select(name => (name, (object?)null)), .. _extras[row.Row]];
            (columns[0].Value, columns[1].Value, columns[5].Value) = (row.From, row.To, row.Fare);
            for (int band = 0; band < curve.BandCount; band++)
            {
                (columns[2].Value, columns[4].Value, columns[3].Value) = curve.Band(band, row.Count, row.Fare);
                WriteObject(ShellValues.NewRow(columns));
            }
        }
    }

    private DemandCurve CurveAt(decimal elasticity) =>
        _curves.GetValueOrDefault(elasticity) ?? (_curves[elasticity] = new DemandCurve(Kind, elasticity, IsBound(nameof(ClassCount)) ? ClassCount : null));

    private void KeepExtras(Map row)
    {
        if (row.Keys != _headings)
        {
            string[] keys = Array.ConvertAll(row.Keys, PlainText.HeadingKey), taken = ["", .. OwnColumns.Select(PlainText.HeadingKey)];
            (_headings, _extraPlaces) = (row.Keys, [.. _input!.Table.UnusedPlaces.Union(Role.Elasticity.FindIn(keys)).Order().Where(place => !taken.Contains(keys[place]))]);
        }

        _extras.Add(Array.ConvertAll(_extraPlaces, place => (row.Keys[place], row.Values[place])));
    }
}

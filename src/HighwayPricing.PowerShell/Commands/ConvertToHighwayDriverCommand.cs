using System.Management.Automation;
using HighwayPricing.Formats.Rows;
using HighwayPricing.Formats.Syntax;
using HighwayPricing.Formats.Text;
using HighwayPricing.Planning;
using HighwayPricing.PowerShell.Shell;

namespace HighwayPricing.PowerShell.Commands;

[Cmdlet(VerbsData.ConvertTo, "HighwayDriver")]
[OutputType(typeof(PSObject))]
public sealed class ConvertToHighwayDriverCommand : RowCommand
{
    // For each row, the columns that go on to its drivers, such as a vehicle class to group by.
    private readonly List<(string Name, object? Value)[]> _extras = [];
    private PipedInput? _input;
    private LinearDemand? _demand;

    [Parameter(Position = 0, ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    [Parameter]
    public decimal Elasticity { get; set; } = -0.3m;

    [Parameter]
    [ValidateRange(1, 1000)]
    public int ClassCount { get; set; } = 10;

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? CountProperty { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? FareProperty { get; set; }

    private protected override void Begin()
    {
        _demand = new LinearDemand(Elasticity, ClassCount);
        _input = new PipedInput(CreateReadOptions(), RowShape.Demand) { OnRow = KeepExtras };
    }

    private protected override void Process() => _input!.Add(InputObject, null);

    private protected override void End()
    {
        foreach (DemandRow row in DemandReader.Read(_input!.Table.Settle()))
        {
            foreach ((decimal budget, decimal count) in _demand!.Classes(row.Count, row.Fare))
            {
                WriteObject(ShellValues.NewRow([("From", row.From), ("To", row.To), ("Budget", budget), ("Count", count), .. _extras[row.Row]]));
            }
        }
    }

    private void KeepExtras(Map row) => _extras.Add([.. _input!.Table.UnusedPlaces
        .Where(place => PlainText.HeadingKey(row.Keys[place]) is not ("" or "FROM" or "TO" or "BUDGET" or "COUNT")).Select(place => (row.Keys[place], row.Values[place]))]);
}

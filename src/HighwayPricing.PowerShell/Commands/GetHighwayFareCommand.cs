using System.Management.Automation;
using HighwayPricing.Formats.Cells;
using HighwayPricing.Model;
using HighwayPricing.PowerShell.Shell;
using HighwayPricing.Results;

namespace HighwayPricing.PowerShell.Commands;

[Cmdlet(VerbsCommon.Get, "HighwayFare")]
[OutputType(typeof(HighwayFare))]
public sealed class GetHighwayFareCommand : HighwayCommand
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("Solution")]
    public PSObject? InputObject { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? From { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? To { get; set; }

    private protected override void Process()
    {
        foreach (object? item in ShellValues.Items(InputObject))
        {
            WriteOrReport(item!, null, () => Fares(
                (ShellValues.AsOurs(item) is object ours ? Arguments.TariffOf(ours) : null)
                ?? throw ErrorRecords.WrongInput("The input must be a solution, or a tariff from Measure-HighwayToll.")));
        }
    }

    private static int[] Find(RoadNetwork network, string[]? names)
    {
        var known = NameList.Of(network.Stations);
        return names is null ? network.StationOf : Array.ConvertAll(names, name => known.Find(name) is int station and >= 0 ? station : throw new HighwayException(
            "UnknownStation", FaultKind.InvalidArgument, $"{RowFaults.Quote(name)} {known.DescribeUnknown(name)}"));
    }

    private IEnumerable<HighwayFare> Fares(Tariff tariff)
    {
        (int[] starts, int[] ends) = (Find(tariff.Network, From), Find(tariff.Network, To));
        return (From ?? To) is null
            ? tariff.FareRows()
            : starts.SelectMany(start => ends.Where(end => end != start || (From is not null && To is not null)).Select(end => tariff.FareRow(start, end)));
    }
}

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
            WriteOrReport(item!, null, () => List(ShellValues.AsOurs(item, Cancellation) switch
            {
                HighwayMeasurement priced => new PairFares(priced),
                HighwayFeasibilitySolution solution => new PairFares(solution.Tariff),
                _ => throw ErrorRecords.WrongInput("The input must be a solution, or a tariff from Measure-HighwayToll."),
            }));
        }
    }

    private static int[] Find(RoadNetwork network, string[]? names)
    {
        var known = NameList.Of(network.Stations);
        int Station(string name) => NameMatching.Match(NameList.Of([name]), known) is [int station and >= 0]
            ? station
            : throw new HighwayException("UnknownStation", FaultKind.InvalidArgument, $"{RowFaults.Quote(name)} {known.DescribeUnknown(name)}");

        return names is null ? network.StationOf : Array.ConvertAll(names, Station);
    }

    private IEnumerable<HighwayFare> List(PairFares fares)
    {
        (int[] starts, int[] ends) = (Find(fares.Network, From), Find(fares.Network, To));
        IEnumerable<(int From, int To)> pairs = (From ?? To) is null
            ? fares.Pairs()
            : starts.SelectMany(start => ends.Where(end => end != start || (From is not null && To is not null)).Select(end => (start, end)));
        if (!fares.CoversEveryPair && pairs.Count(pair => fares.Amounts(pair.From, pair.To).Count == 0) is int unknown and > 0)
        {
            WriteWarning($"No row gives a fare for {unknown} of the pairs, so {(unknown == 1 ? "it is" : "they are")} left out. "
                + "These fares do not follow from the route alone, so only the rows say what a trip costs.");
        }

        return pairs.SelectMany(pair => fares.Between(pair.From, pair.To));
    }
}

using HighwayPricing.Model;

namespace HighwayPricing.Planning;

/// <summary>The route of each driver row. With a routing, a row's Via lists stations that it calls at on the way.</summary>
internal sealed class RowRoutes
{
    private readonly Router _router;
    private readonly RowColumn? _via;

    // For each different cell of Via, its stations; -1 for an unknown one.
    private readonly int[][] _calls = [];

    public RowRoutes(RoadNetwork network, RoutingKind? routing, RowColumn? via, Driver[] rows)
    {
        _router = new Router(network, routing);
        _via = via;
        if (_via is null)
        {
            return;
        }

        Dictionary<string, int> stations = network.Stations.Select((name, station) => (NameKeys.OfName(name), station)).ToDictionary();
        int StationOf(string name) => stations.GetValueOrDefault(NameKeys.OfName(name), -1);
        _calls = Array.ConvertAll(_via.Texts,
            cell => StationOf(cell) >= 0 ? [StationOf(cell)] : Array.ConvertAll(RowColumns.NamesIn(cell), StationOf));
        foreach (Driver row in rows)
        {
            if (Array.IndexOf(CallsOf(row), -1) is int unknown and >= 0)
            {
                string name = RowColumns.NamesIn(_via.TextOf(row))[unknown];
                throw new HighwayException("UnknownStation", FaultKind.InvalidData,
                    $"Row {row.Row + 1}, column {_via.Heading}: '{name}' is not a station of the network. "
                    + "List the stations that the trip must pass, in order, with semicolons between them.");
            }
        }
    }

    /// <inheritdoc cref="Router"/>
    public RoadNetwork Tree => _router.Tree;

    /// <summary>The segments that a row uses, each once.</summary>
    public Leg[] LegsOf(Driver row) =>
        CallsOf(row) is [_, ..] calls ? _router.Through([row.From, .. calls, row.To]) : _router.Between(row.From, row.To);

    /// <summary>Gives the sum of an amount over a row's journey, on which a segment that is taken twice counts twice.</summary>
    public Func<Driver, decimal> Summing(Func<int, decimal> amountOf)
    {
        var sums = new Tariff(Tree, [.. Enumerable.Range(0, Tree.Segments.Count).Select(amountOf)]);
        return row =>
        {
            (decimal sum, int station) = (0, row.From);
            foreach (int call in CallsOf(row))
            {
                (sum, station) = (sum + sums.Fare(_router.Between(station, call)), call);
            }

            return sum + sums.Fare(_router.Between(station, row.To));
        };
    }

    private int[] CallsOf(Driver row) => _via is null || row.From == row.To ? [] : _calls[_via.Codes[row.Row]];
}

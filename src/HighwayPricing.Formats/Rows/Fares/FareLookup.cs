using HighwayPricing.Formats.Cells;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Rows;

/// <summary>Finds a trip's fare in a table. A pair listed in one direction holds for both, and pairs that nobody asks for do not matter.</summary>
internal sealed class FareLookup
{
    private readonly PairTable _table;
    private readonly Dictionary<(int, int), int> _places;
    private readonly Dictionary<(int, int), Pair> _rivals = [];

    public FareLookup(PairTable table, CancellationToken cancellation = default)
    {
        (_table, _places) = (table, new(table.Pairs.Count));
        for (int place = 0; place < table.Pairs.Count; place++)
        {
            cancellation.ThrowIfCancellationRequested();
            Pair pair = table.Pairs[place];
            if (!_places.TryAdd((pair.From, pair.To), place) && table.Pairs[_places[(pair.From, pair.To)]].Value != pair.Value)
            {
                _rivals.TryAdd((pair.From, pair.To), pair);
            }
        }
    }

    /// <summary>Whether some pair's fare depends on the direction.</summary>
    public bool IsDirected => _table.Pairs.Exists(pair => _places.TryGetValue((pair.To, pair.From), out int back) && _table.Pairs[back].Value != pair.Value);

    /// <summary>Null if there is none. A matrix often fills one triangle, and leaves the other zero.</summary>
    /// <param name="from">A number in the table's stations, or -1.</param>
    public decimal? Between(int from, int to) =>
        Listed(from, to) is not decimal fare ? Listed(to, from) : fare == 0 && _table.Destinations is not null ? Listed(to, from) ?? 0 : fare;

    private decimal? Listed(int from, int to)
    {
        if (_table.ByRule is not null)
        {
            return from < 0 || to < 0 ? null : _table.ByRule(from, to);
        }

        if (!_places.TryGetValue((from, to), out int place))
        {
            return null;
        }

        return _rivals.TryGetValue((from, to), out Pair rival) ? throw Conflict(_table.Pairs[place], rival) : _table.Pairs[place].Value;
    }

    private HighwayException Conflict(Pair first, Pair second)
    {
        OtherColumn? by = FareClasses.ClassColumns(_table).FirstOrDefault(column => column.TextAt(first.Row) != column.TextAt(second.Row));
        return new HighwayException("TariffMismatch", FaultKind.InvalidArgument,
            $"The tariff in {_table.Source} has in row {second.Row + 1} a second, different fare from '{_table.Stations.Names[first.From]}' to '{_table.Stations.Names[first.To]}'."
            + (by is null ? "" : $" Its rows differ in {RowFaults.Quote(by.Heading)}: {RowFaults.Quote(by.Texts.Distinct(), 4)}. Keep the rows of one of these, "
                + $"or give the trips that column too, and solve with -GroupBy {RowFaults.Quote(by.Heading)}."));
    }
}

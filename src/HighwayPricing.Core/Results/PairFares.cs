using HighwayPricing.Model;
using HighwayPricing.Planning;
using static System.FormattableString;

namespace HighwayPricing.Results;

/// <summary>
/// What each class pays between two stations. Tolls, and ladders by the route, give a fare for every pair. Other forms, a table
/// of fares and a surcharge are known only through the rows, which may give a pair no fare, or one for each direction or class.
/// </summary>
internal sealed class PairFares
{
    /// <summary>A column with more values than this is no class.</summary>
    private const int MostClasses = 20;

    private readonly Fares _fares;
    private readonly Dictionary<(int From, int To), List<Quote>> _fromRows = [];

    // One row of each class, to be moved to any pair. There are none where only the rows tell.
    private readonly (FareLabel Label, Driver Row)[] _classes = [];

    public PairFares(Tariff tariff) => (Network, _fares, _classes) = (tariff.Network, Fares.Of(tariff), [Standard]);

    public PairFares(HighwayMeasurement priced)
    {
        (Network, _fares) = (priced.Network, priced.Fares);
        bool isPlain = priced.Form.IsPlain && priced.Demand is null;
        if (isPlain && FollowsFromRoute())
        {
            // Plain tolls have one fare for a pair, of which the other classes pay multiples.
            _classes = [Standard];
            return;
        }

        Driver[] rows = [.. priced.Instance.Rows.Where(IsKnown)];
        var labels = new FareLabels(_fares.Form?.Map, rows);
        if (!FollowsFromRoute())
        {
            AddRows(rows, labels, priced.Instance.Columns, hidesMultiples: isPlain);
        }
        else
        {
            ILookup<bool, Driver> byDetour = rows.ToLookup(row => _fares.Form?.Map.Traits.ViaOf(row) is { Length: > 0 });
            _classes = [.. byDetour[false].Select(row => (Label: labels.Of(row), Row: row)).DistinctBy(each => each.Label)];
            AddRows([.. byDetour[true]], labels, RowColumns.None, hidesMultiples: false);
        }
    }

    public RoadNetwork Network { get; }

    public bool CoversEveryPair => _classes.Length > 0;

    public bool HasClasses => _classes.Any(each => each.Label.Class is not null)
        || _fromRows.Values.Any(quotes => quotes.Exists(quote => quote.Label.Class is not null));

    private static (FareLabel, Driver) Standard => (new FareLabel(null, null, 1), default);

    /// <summary>The fares of all classes. One that is known in one direction only holds for both.</summary>
    public List<decimal> Amounts(int from, int to) => Quotes(from, to).ConvertAll(quote => quote.Fare);

    public List<HighwayFare> Between(int from, int to) => Quotes(from, to).ConvertAll(quote => new HighwayFare
    {
        From = Network.Stations[from],
        To = Network.Stations[to],
        Fare = quote.Fare,
        Surcharge = quote.Surcharge,
        Group = quote.Label.Group,
        Class = quote.Label.Class,
        FareMultiplier = quote.Label.Multiplier,
    });

    /// <summary>Each pair once, in road order, and once more backwards where that costs something else.</summary>
    public IEnumerable<(int From, int To)> Pairs()
    {
        int[] stations = Network.StationOf;
        for (int first = 0; first < stations.Length; first++)
        {
            for (int second = first + 1; second < stations.Length; second++)
            {
                (int from, int to) = (stations[first], stations[second]);
                yield return (from, to);
                if (_fromRows.ContainsKey((from, to)) && _fromRows.ContainsKey((to, from))
                    && !Quotes(from, to).ToHashSet().SetEquals(Quotes(to, from)))
                {
                    yield return (to, from);
                }
            }
        }
    }

    public IEnumerable<HighwayFare> All() => Pairs().SelectMany(pair => Between(pair.From, pair.To));

    /// <summary>A row without trips may lack what its fare rests on.</summary>
    private bool IsKnown(Driver row) => row.From != row.To && (row.Count > 0 || _fares switch
    {
        { IsTable: true } => _fares.PaidBy(row) > 0,
        { Rules.Surcharge: true } when row.ReferenceFare is null => false,
        _ => _fares.Form?.Map.LegsOf(row) is not [],
    });

    private bool FollowsFromRoute() => _fares.Rules is { Surcharge: false } && (_fares.Form?.Map is not ItemMap map
        || (map.Priced is null or { IsOfRoute: true } && map.Form.Groups.Select(map.Traits.Find).All(group => group.IsOfClass)));

    private List<Quote> Quotes(int from, int to)
    {
        if (from == to)
        {
            return [new Quote(Standard.Item1, 0, _fares.Rules is { Surcharge: true } ? 0 : null)];
        }

        List<Quote> quotes = [.. _classes.Select(each => new Quote(each.Label, PriceOfAny(each.Row with { From = from, To = to }), null))];
        List<Quote> there = _fromRows.GetValueOrDefault((from, to)) ?? [];
        quotes.AddRange(there);
        quotes.AddRange(_fromRows.GetValueOrDefault((to, from))?.ExceptBy(there.Select(quote => quote.Label), quote => quote.Label) ?? []);
        return quotes;
    }

    private decimal PriceOfAny(Driver trip) =>
        Money.Trim(trip.Multiplier * (_fares.Form?.PriceOfAny(trip) ?? _fares.Tariff!.Fare(trip.From, trip.To)));

    /// <param name="hidesMultiples">Whether to leave out the fares that are just a multiple of their pair's fare at a multiplier of
    /// 1.</param>
    private void AddRows(Driver[] rows, FareLabels labels, RowColumns columns, bool hidesMultiples)
    {
        var quoted = new Quote[rows.Length];
        for (int row = 0; row < rows.Length; row++)
        {
            decimal fare = Money.Trim(_fares.PaidBy(rows[row]));
            decimal added = (fare - (rows[row].ReferenceFare ?? 0)) / rows[row].Multiplier;
            quoted[row] = new Quote(labels.Of(rows[row]), fare, _fares.Rules is { Surcharge: true } ? Money.Trim(added) : null);
        }

        if (hidesMultiples && AreAllMultiples(rows, quoted))
        {
            quoted = [.. quoted.Where(quote => quote.Label.Multiplier == 1)];
            rows = Array.FindAll(rows, row => row.Multiplier == 1);
        }

        Func<Driver, string?> classOf = ClassesApart(rows, quoted, columns);
        HashSet<(int, int, Quote)> seen = [];
        for (int row = 0; row < rows.Length; row++)
        {
            (Quote quote, (int From, int To) pair) = (quoted[row], (rows[row].From, rows[row].To));
            quote = classOf(rows[row]) is string name
                ? quote with { Label = quote.Label with { Class = FareLabels.Join([name, quote.Label.Class]) } }
                : quote;
            if (seen.Add((pair.From, pair.To, quote)))
            {
                (_fromRows.GetValueOrDefault(pair) ?? (_fromRows[pair] = new(1))).Add(quote);
            }
        }
    }

    private static bool AreAllMultiples(Driver[] rows, Quote[] quoted)
    {
        IEnumerable<(int, int, decimal)> UnitFares(bool isStandard) => Enumerable.Range(0, rows.Length)
            .Where(row => isStandard == (rows[row].Multiplier == 1))
            .Select(row => (rows[row].From, rows[row].To, quoted[row].Fare / rows[row].Multiplier));
        return Array.Exists(rows, row => row.Multiplier != 1) && !UnitFares(isStandard: false).Except(UnitFares(isStandard: true)).Any();
    }

    /// <summary>
    /// Where the form's own labels leave a pair several fares, gives a name that tells them apart: from a column of the rows
    /// if one does that, or else by today's fare.
    /// </summary>
    private static Func<Driver, string?> ClassesApart(Driver[] rows, Quote[] quoted, RowColumns columns)
    {
        bool TellsApart(Func<Driver, string?> nameOf, bool byMultiplier)
        {
            Dictionary<(int, int, FareLabel, string?), decimal> fares = [];
            for (int row = 0; row < rows.Length; row++)
            {
                FareLabel label = byMultiplier ? quoted[row].Label : quoted[row].Label with { Multiplier = 1 };
                (int, int, FareLabel, string?) key = (rows[row].From, rows[row].To, label, nameOf(rows[row]));
                if (!fares.TryAdd(key, quoted[row].Fare) && fares[key] != quoted[row].Fare)
                {
                    return false;
                }
            }

            return true;
        }

        if (TellsApart(_ => null, byMultiplier: false))
        {
            return _ => null;
        }

        RowColumn? column = columns.All.Where(column => column.Numbers is null && column.Texts.Length <= MostClasses)
            .FirstOrDefault(column => TellsApart(column.TextOf, byMultiplier: false));
        if (column is not null)
        {
            return column.TextOf;
        }

        static string? ByTodaysFare(Driver row) => row.ReferenceFare is decimal today ? Invariant($"today {today}") : null;
        return TellsApart(_ => null, byMultiplier: true) ? _ => null : ByTodaysFare;
    }
}

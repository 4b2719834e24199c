using HighwayPricing.Model;

namespace HighwayPricing.Results;

/// <summary>
/// What a trip between two stations costs at a multiplier of 1. Tolls give one fare for every pair. A table of fares and
/// a surcharge are known only through the rows, which may give a pair no fare, or one for each direction or class.
/// </summary>
internal sealed class PairFares
{
    private readonly Tariff? _tariff;
    private readonly Dictionary<(int From, int To), List<decimal>>? _fromRows;

    public PairFares(Tariff tariff) => (Network, _tariff) = (tariff.Network, tariff);

    public PairFares(HighwayMeasurement priced)
    {
        (Network, _tariff) = (priced.Network, priced.Tariff);
        if (_tariff is { Rules.Surcharge: false })
        {
            return;
        }

        _fromRows = [];
        foreach (Driver row in priced.Instance.Rows.Where(row => _tariff is null || row.ReferenceFare is not null))
        {
            decimal fare = Money.Trim(priced.Fares.PaidBy(row) / row.Multiplier);
            List<decimal> known = _fromRows.GetValueOrDefault((row.From, row.To)) ?? (_fromRows[(row.From, row.To)] = []);
            if (!known.Contains(fare))
            {
                known.Add(fare);
            }
        }
    }

    public RoadNetwork Network { get; }

    public bool CoversEveryPair => _fromRows is null;

    /// <summary>A fare that is known in one direction only holds for both.</summary>
    public List<decimal> Amounts(int from, int to) =>
        from == to ? [0]
        : _fromRows is null ? [Money.Trim(_tariff!.Fare(from, to))]
        : _fromRows.GetValueOrDefault((from, to)) ?? _fromRows.GetValueOrDefault((to, from)) ?? [];

    public List<HighwayFare> Between(int from, int to) => Amounts(from, to).ConvertAll(fare => new HighwayFare
    {
        From = Network.Stations[from],
        To = Network.Stations[to],
        Fare = fare,
        Surcharge = _tariff is { Rules.Surcharge: true } ? Money.Trim(_tariff.Fare(from, to)) : null,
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
                if (_fromRows is not null && !Amounts(from, to).Order().SequenceEqual(Amounts(to, from).Order()))
                {
                    yield return (to, from);
                }
            }
        }
    }

    public IEnumerable<HighwayFare> All() => Pairs().SelectMany(pair => Between(pair.From, pair.To));
}

using HighwayPricing.Model;

namespace HighwayPricing.Planning;

/// <summary>Finds the traffic that could pay less on another route than the one that the model fixes for it.</summary>
internal sealed class CheaperRoutes
{
    /// <summary>Up to this many extras on the network, every set of them is tried as one to avoid.</summary>
    private const int MostCombined = 4;

    private readonly FormTariff _tariff;
    private readonly ItemMap _map;
    private readonly RouteSearch _search;
    private readonly (int Item, bool[] IsMarked)[] _extras;

    private CheaperRoutes(FormTariff tariff)
    {
        (_tariff, _map, _search) = (tariff, tariff.Map, new RouteSearch(tariff.Map.Network));
        _extras = [.. Enumerable.Range(0, _map.Items.Count).Where(item => _map.Items[item].Kind == ItemKind.Extra && tariff.Prices[item] > 0)
            .Select(item => (Item: item, Marks: _map.Network.MarksOf(_map.Items[item].Name)))
            .Where(extra => extra.Marks is not null).Select(extra => (extra.Item, extra.Marks!.IsMarked))];
    }

    /// <summary>How many travellers have a cheaper route; 0 where there is no other route, or the fares do not depend on it.</summary>
    public static decimal Traffic(FormTariff tariff, Driver[] rows)
    {
        if (!tariff.Map.Network.HasLoops)
        {
            return 0;
        }

        var finder = new CheaperRoutes(tariff);
        bool followsRoute = tariff.Map.Priced is null or { IsOfRoute: true } || finder._extras.Length > 0;
        return !followsRoute ? 0 : rows.Where(row => row.Count > 0 && row.From != row.To)
            .GroupBy(row => (tariff.Map.GroupOf(row), row.From)).Sum(alike => finder.TrafficFrom([.. alike]));
    }

    /// <param name="rows">Of one group and one start.</param>
    private decimal TrafficFrom(Driver[] rows)
    {
        decimal[] amounts = SegmentAmounts(_map.GroupOf(rows[0]));
        decimal[] prices = Array.ConvertAll(rows, _tariff.PriceOf);
        bool[] isCheaper = new bool[rows.Length];
        foreach ((int Item, bool[] IsMarked)[] avoided in SetsToAvoid())
        {
            RouteSearch.Cost?[] costs = _search.From(rows[0].From, segment =>
                Array.Exists(avoided, extra => extra.IsMarked[segment]) ? null : new RouteSearch.Cost(amounts[segment], 1)).Costs;
            for (int row = 0; row < rows.Length; row++)
            {
                isCheaper[row] |= costs[rows[row].To] is RouteSearch.Cost cost && MostOnRoute(rows[row], cost.First, avoided) < prices[row];
            }
        }

        return rows.Where((_, row) => isCheaper[row]).Sum(row => row.TrafficAt(_tariff.FareOf(row)));
    }

    /// <summary>What each segment adds to the sum that a trip's price goes by.</summary>
    private decimal[] SegmentAmounts(string? group) => _map.Priced switch
    {
        null => _tariff.TollsOf(group)!,
        { IsOfRoute: true, Name: TariffForm.Distance } => [.. _map.Network.Segments.Select(segment => segment.Length!.Value)],
        _ => [.. _map.Network.Segments.Select(_ => 1m)],
    };

    private IEnumerable<(int Item, bool[] IsMarked)[]> SetsToAvoid() => _extras.Length <= MostCombined
        ? Enumerable.Range(0, 1 << _extras.Length).Select(set => _extras.Where((_, extra) => ((set >> extra) & 1) == 1).ToArray())
        : [[], .. _extras.Select(extra => new[] { extra }), _extras];

    /// <summary>The route is charged for every extra that it was not kept from, which the right set to avoid makes exact.</summary>
    private decimal MostOnRoute(Driver row, decimal sum, (int Item, bool[] IsMarked)[] avoided)
    {
        int[] extras = [.. _map.ExtrasOf(row)];
        decimal own = _map.Priced switch
        {
            null => sum,
            { IsOfRoute: true } when _map.EncoderOf(row) is LadderEncoder ladder => _tariff.RungPrice(ladder, sum),
            _ => _tariff.SumOf(row) - extras.Sum(extra => _tariff.Prices[extra]),
        };
        IEnumerable<int> ofRow = extras.Where(extra => _map.Traits.IsMarkedItself(row, _map.Items[extra].Name));
        IEnumerable<int> ofRoute = _extras.Except(avoided).Select(extra => extra.Item);
        return _tariff.Rules.Clamp(_tariff.BaseFare + own + ofRow.Union(ofRoute).Sum(extra => _tariff.Prices[extra]));
    }
}

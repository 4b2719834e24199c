using HighwayPricing.Model;
using HighwayPricing.Planning;

namespace HighwayPricing.Results;

/// <summary>The items of a form's tariff as the rows that users see.</summary>
internal sealed class ItemRows
{
    /// <summary>Sums of shares keep this many digits, as totals do.</summary>
    private const int Digits = 21;

    private readonly FormTariff _tariff;
    private readonly decimal[] _traffic;

    // The same, but with each driver counted by their multiplier.
    private readonly decimal[] _paying;

    public ItemRows(FormTariff tariff, Driver[] rows)
    {
        decimal Travelling(Driver row) => row.UnroundedTrafficAt(tariff.FareOf(row));
        _tariff = tariff;
        _traffic = tariff.Map.Loads(rows, Travelling);
        _paying = Array.TrueForAll(rows, row => row.Multiplier == 1)
            ? _traffic
            : tariff.Map.Loads(rows, row => row.Multiplier * Travelling(row));
        int places = Money.PlacesFor(rows.Sum(row => row.Count), Digits);
        if (Array.Exists(rows, row => row.Spread > 0))
        {
            (_traffic, _paying) = (Rounded(_traffic, places), Rounded(_paying, places));
        }
    }

    private IReadOnlyList<Item> Items => _tariff.Map.Items;

    public RowCollection<HighwayToll> Tolls()
    {
        int[] items = ItemsWhere(item => item.Kind == ItemKind.Segment);
        return new(items.Length, place => TollOf(items[place]), row => row.Toll);
    }

    public RowCollection<HighwayPrice> Prices()
    {
        int[] items = ItemsWhere(item => item.IsListed);
        return new(items.Length, place => PriceOf(items[place]), row => row.Price);
    }

    private static decimal[] Rounded(decimal[] sums, int places) => Array.ConvertAll(sums, sum => Money.Trim(Math.Round(sum, places)));

    private int[] ItemsWhere(Func<Item, bool> isWanted) => [.. Enumerable.Range(0, Items.Count).Where(item => isWanted(Items[item]))];

    private HighwayToll TollOf(int item) => new()
    {
        From = _tariff.Map.Network.From(Items[item].Segment),
        To = _tariff.Map.Network.To(Items[item].Segment),
        Toll = _tariff.Prices[item],
        Traffic = _traffic[item],
        Revenue = Money.Trim(_tariff.Prices[item] * _traffic[item]),
        Group = Items[item].Group,
    };

    private HighwayPrice PriceOf(int item) => new(Items[item])
    {
        Price = _tariff.Prices[item],
        Traffic = _traffic[item],
        Revenue = Money.Trim(_tariff.Prices[item] * _paying[item]),
    };
}

using HighwayPricing.Model;
using HighwayPricing.Planning;
using HighwayPricing.Results;

namespace HighwayPricing.Formats.Report;

/// <summary>What the trips on one rung paid before, at a multiplier of 1. The averages are weighted by those trips.</summary>
internal sealed record FaresBefore(decimal Lowest, decimal Highest, decimal Average, decimal NewAverage)
{
    public double? ChangePercent => TripChange.Percent(Average, NewAverage);
}

/// <summary>A rung, an item or an extra as it would be published, beside what its trips paid before.</summary>
/// <param name="Price">For a rung or a value, the whole fare: with the base fare, and within the floor and the cap.</param>
/// <param name="Before">Null where there are no old fares, or no trips that pay for this alone.</param>
internal sealed record PriceLine(Item Item, decimal Price, decimal Traffic, FaresBefore? Before)
{
    public static List<PriceLine> Of(HighwayMeasurement result, Fares? oldFares)
    {
        if (result.Fares.Form is not FormTariff tariff)
        {
            return [];
        }

        // A trip may take any number of items, so none of their prices is a whole fare.
        bool areWhole = !result.Form.Prices(TariffForm.Items);
        Dictionary<Item, FaresBefore> before = areWhole && oldFares is not null ? FindBefore(result, tariff.Map, oldFares) : [];
        return [.. result.Prices.Select(price => new PriceLine(
            price.Item,
            areWhole && price.Item.Kind != ItemKind.Extra ? tariff.Rules.Clamp(tariff.BaseFare + price.Price) : price.Price,
            price.Traffic,
            before.GetValueOrDefault(price.Item)))];
    }

    /// <summary>Trips that pay an extra are left out, since their old fares include whatever stood in its place.</summary>
    private static Dictionary<Item, FaresBefore> FindBefore(HighwayMeasurement result, ItemMap map, Fares oldFares)
    {
        ILookup<(string?, string), Item> named = map.Items.Where(item => item.Kind == ItemKind.Named).ToLookup(item => (item.Group, item.Name));
        Item? ItemOf(Driver row) => map.RungOf(row) is int rung
            ? map.Items[rung]
            : named[(map.GroupOf(row), map.Priced?.TextOf(row) ?? "")].FirstOrDefault();

        IEnumerable<(Item? Item, decimal Trips, decimal Old, decimal New)> rows =
            from row in result.Instance.Rows
            where row.From != row.To && row.Count > 0 && !map.ExtrasOf(row).Any()
            let paid = oldFares.PaidBy(row)
            select (ItemOf(row), row.TrafficAt(paid), paid / row.Multiplier, result.Fares.PaidBy(row) / row.Multiplier);
        return rows.Where(row => row.Item is not null && row.Trips > 0).GroupBy(row => row.Item!).ToDictionary(
            alike => alike.Key,
            alike => new FaresBefore(
                Lowest: alike.Min(row => row.Old),
                Highest: alike.Max(row => row.Old),
                Average: alike.Sum(row => row.Trips * row.Old) / alike.Sum(row => row.Trips),
                NewAverage: alike.Sum(row => row.Trips * row.New) / alike.Sum(row => row.Trips)));
    }
}

using HighwayPricing.Model;
using HighwayPricing.Planning;

namespace HighwayPricing.Results;

/// <summary>Who pays a fare: what a published table must say beside the two stations.</summary>
internal readonly record struct FareLabel(string? Group, string? Class, decimal Multiplier);

/// <param name="Surcharge">The part of the fare that comes on top of today's.</param>
internal readonly record struct Quote(FareLabel Label, decimal Fare, decimal? Surcharge);

/// <summary>Labels rows by all that their form prices, apart from what follows from their two stations.</summary>
internal sealed class FareLabels
{
    private readonly ItemMap? _map;
    private readonly bool _showsValue;

    /// <param name="map">Null for plain tolls, and for a table of fares that has no form.</param>
    public FareLabels(ItemMap? map, Driver[] rows)
    {
        _map = map;

        // A number that is the same for all of a pair's rows, as its zones are, says nothing that the stations do not.
        _showsValue = map?.Priced is { Column: not null } priced && (priced.NumberOf is null || map.Form.Prices(TariffForm.Items)
            || rows.GroupBy(row => (row.From, row.To, map.GroupOf(row))).Any(same => same.DistinctBy(priced.NumberOf).Skip(1).Any()));
    }

    public FareLabel Of(Driver row) => new(_map?.GroupOf(row), _map is null ? null : Join(Parts(row)), row.Multiplier);

    /// <summary>Null for none.</summary>
    public static string? Join(IEnumerable<string?> parts) =>
        string.Join(", ", parts.Where(part => !string.IsNullOrEmpty(part))) is { Length: > 0 } text ? text : null;

    private IEnumerable<string> Parts(Driver row)
    {
        if (_showsValue && _map!.Priced is Trait priced && priced.TextOf(row) is { Length: > 0 } value)
        {
            yield return priced.NumberOf is null || _map.Form.Prices(TariffForm.Items) ? value : $"{priced.Name} {value}";
        }

        foreach (string extra in _map!.Form.Extra.Where(extra => _map.Traits.IsMarkedItself(row, extra)))
        {
            yield return extra;
        }

        if (_map.Traits.ViaOf(row) is { Length: > 0 } via)
        {
            yield return $"via {via}";
        }
    }
}

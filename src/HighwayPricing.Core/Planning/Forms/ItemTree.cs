using System.Globalization;
using HighwayPricing.Model;

namespace HighwayPricing.Planning;

internal enum ItemKind
{
    Segment,
    Rung,

    /// <summary>A value of a column of text, or a name in Items.</summary>
    Named,
    Extra,

    /// <summary>Always free. A trip that uses no item takes this one, so that it still pays the base fare.</summary>
    Nothing,
}

/// <summary>One thing that a tariff has a price for.</summary>
/// <param name="Group">Null without groups, and for extras, which all groups share.</param>
internal sealed record Item(ItemKind Kind, string Name, string? Group = null)
{
    /// <summary>A rung's upper end; null for the open band at the top.</summary>
    public decimal? UpTo { get; init; }

    /// <summary>Of the network.</summary>
    public int Segment { get; init; }

    /// <summary>Whether it is a row of Prices, and not of Tolls.</summary>
    public bool IsListed => Kind is ItemKind.Rung or ItemKind.Named or ItemKind.Extra;

    public string Describe() =>
        (Kind == ItemKind.Segment ? $"the segment {Name}" : $"'{Name}'") + (Group is null ? "" : $" in the group '{Group}'");
}

/// <summary>Grows the tree that the solver prices: each item is one of its segments, and all branches start at one hub.</summary>
internal sealed class ItemTree
{
    public const int Hub = 0;

    private readonly List<Item> _items = [];
    private readonly List<Segment> _segments = [];
    private int _stationCount = 1;
    private int _listedCount;

    public IReadOnlyList<Item> Items => _items;

    public static HighwayException TooMany(string what, int limit, string advice) => new("TooManyItems", FaultKind.LimitsExceeded,
        string.Create(CultureInfo.InvariantCulture, $"This form has more than {limit:N0} {what}, which is the limit. {advice}"));

    public static HighwayException TooManyPrices() =>
        TooMany("rungs or items", Limits.Prices, "-Band joins the values of a column of numbers into bands, such as -Band 5, 10, 20.");

    public int AddStation() => _stationCount++;

    public void Join(Item item, int from, int to)
    {
        _items.Add(item);
        _segments.Add(new Segment(from, to));
        if (item.IsListed && ++_listedCount > Limits.Prices)
        {
            throw TooManyPrices();
        }

        if (_items.Count > Limits.Items)
        {
            throw TooMany("tolls and prices", Limits.Items, "Name fewer groups in -PriceBy, or solve them one by one with -GroupBy.");
        }
    }

    /// <summary>Returns the new station at the item's far end.</summary>
    public int Hang(Item item, int from = Hub)
    {
        int end = AddStation();
        Join(item, from, end);
        return end;
    }

    public RoadNetwork ToNetwork() => new(
        [.. Enumerable.Range(0, _stationCount).Select(station => station.ToString(CultureInfo.InvariantCulture))],
        _segments, Limits.Items + 1);
}

/// <summary>Lays one group's items into the tree, and says which of them a trip uses.</summary>
internal interface IItemEncoder
{
    /// <summary>Null where the row lacks the value that is priced.</summary>
    Leg[]? LegsOf(Driver row);
}

using HighwayPricing.Model;
using static System.FormattableString;

namespace HighwayPricing.Planning;

/// <summary>A price for each item of a form, evaluated exactly on the rows as the user gave them.</summary>
internal sealed class FormTariff
{
    private readonly Tariff _sums;
    private readonly decimal[] _prices;

    /// <param name="prices">In the order of the items. A rung's is the whole of it.</param>
    /// <param name="rules">For their floor, cap and surcharge, which are part of what a trip pays.</param>
    public FormTariff(ItemMap map, IReadOnlyList<decimal> prices, decimal baseFare, TollRules rules)
    {
        (Map, BaseFare, Rules, _prices) = (map, baseFare, rules, [.. prices.Select(Money.Trim)]);
        _sums = new Tariff(map.Tree, map.TollsOf(_prices));
    }

    public ItemMap Map { get; }

    public IReadOnlyList<decimal> Prices => _prices;

    public decimal BaseFare { get; }

    public TollRules Rules { get; }

    /// <summary>In the network's order; null unless the form has tolls, and has them for this group or for all rows alike.</summary>
    public decimal[]? TollsOf(string? group)
    {
        bool IsToll(Item item) => item.Kind == ItemKind.Segment && (item.Group is null || item.Group == group);
        return _prices.Where((_, item) => IsToll(Map.Items[item])).ToArray() is [_, ..] tolls ? tolls : null;
    }

    /// <summary>The price of a row's trip at a multiplier of 1, within the floor and the cap.</summary>
    public decimal PriceOf(Driver row) => Map.LegsOf(row) is [_, ..] legs ? Rules.Clamp(BaseFare + _sums.Fare(legs)) : 0;

    /// <summary>The prices of a row's items, added up.</summary>
    public decimal SumOf(Driver row) => _sums.Fare(Map.LegsOf(row));

    public decimal FareOf(Driver row) => (row.Multiplier * PriceOf(row)) + Rules.KeptFare(row);

    /// <summary>As <see cref="PriceOf"/>, but also for a trip that is no row, and so may have no rung.</summary>
    public decimal PriceOfAny(Driver trip)
    {
        if (trip.From == trip.To || Map.EncoderOf(trip) is not LadderEncoder ladder || Map.Priced!.NumberOf!(trip) is not decimal number)
        {
            return PriceOf(trip);
        }

        return Rules.Clamp(BaseFare + RungPrice(ladder, number) + Map.ExtrasOf(trip).Sum(extra => _prices[extra]));
    }

    public decimal RungPrice(LadderEncoder ladder, decimal number) =>
        ladder.PriceAt(number, _prices.AsSpan(ladder.FirstItem, ladder.RungCount), Rules.Step);

    /// <summary>The first way in which it breaks the rules, as words to follow "the"; null if it keeps them all.</summary>
    public string? FindBreach(TollRules rules, IReadOnlyList<Driver> rows) =>
        FindPriceBreach(rules) ?? rules.FindBaseBreach(BaseFare) ?? rules.FindFareBreach(Map.Network, rows, FareOf);

    /// <summary>The same, but only for the limits on each price by itself, and for the order of a ladder.</summary>
    public string? FindPriceBreach(TollRules rules)
    {
        IEnumerable<int> items = Enumerable.Range(0, _prices.Length);
        IEnumerable<int> tolls = items.Where(item => Map.Items[item].Kind == ItemKind.Segment);
        foreach (IGrouping<string?, int> group in tolls.GroupBy(item => Map.Items[item].Group))
        {
            if (rules.FindTollBreach(Map.Network, [.. group.Select(item => _prices[item])]) is string breach)
            {
                return group.Key is null ? breach : $"{breach}, in the group '{group.Key}'";
            }
        }

        string Name(int item) => Invariant($"price {_prices[item]} of {Map.Items[item].Describe()}");
        return items.Where(item => _prices[item] % rules.Step > 0)
            .Select(item => Invariant($"{Name(item)} is not a multiple of the step {rules.Step}"))
            .Concat(Map.UpperRungs().Where(item => _prices[item] < _prices[item - 1])
                .Select(item => Invariant($"{Name(item)} is below that of the rung before it, {_prices[item - 1]}")))
            .FirstOrDefault();
    }
}

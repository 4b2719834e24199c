using System.Runtime.InteropServices;
using HighwayPricing.Model;

namespace HighwayPricing.Planning;

/// <summary>A form as the solver takes it: a tree whose segments are the items, rows on its paths, and rules without a form.</summary>
internal sealed record LoweredForm(RoadNetwork Tree, Driver[] Rows, TollRules Rules)
{
    /// <param name="keepsBaseFree">Whether the solver must choose the base fare even where the prices can stand in for it.</param>
    public static LoweredForm Of(ItemMap map, Driver[] rows, TollRules rules, bool keepsBaseFree)
    {
        Segment[] segments = [.. map.Tree.Segments.Zip(map.Items, (ends, item) => WithLimits(ends, item, map.Network, rules))];

        // The limits on tolls are now each segment's own, so they spare the extras.
        TollRules lowered = rules with
        {
            Form = TariffForm.Plain,
            MinimumToll = 0,
            MaximumToll = null,
            MinimumRate = null,
            MaximumRate = null,
        };

        // Where each trip pays for exactly one rung or value, raising all of those does what a higher base fare would.
        if (!keepsBaseFree && !map.Form.PricesSegments && !map.Form.Prices(TariffForm.Items))
        {
            lowered = lowered with { BaseFare = rules.BaseFareRange().Lowest, MaximumBaseFare = null };
        }

        return new LoweredForm(new RoadNetwork(map.Tree.Stations, segments, Limits.Items + 1), Lower(map, rows), lowered);
    }

    private static Segment WithLimits(Segment ends, Item item, RoadNetwork network, TollRules rules)
    {
        (decimal lowest, decimal? highest) = item.Kind switch
        {
            ItemKind.Segment => rules.RangeOf(network, item.Segment),
            ItemKind.Nothing => (0, 0),
            _ => (0m, (decimal?)null),
        };
        return ends with { MinimumToll = lowest, MaximumToll = highest };
    }

    private static Driver[] Lower(ItemMap map, Driver[] rows)
    {
        HashSet<Leg[]> shared = new(EqualityComparer<Leg[]>.Create((first, second) => first.AsSpan().SequenceEqual(second), HashOf));
        var lowered = new Driver[rows.Length];
        for (int index = 0; index < rows.Length; index++)
        {
            Leg[] legs = map.LegsOf(rows[index]);
            (int from, int to) = legs.FirstOrDefault();
            DriverTerms? terms = rows[index].Terms;
            if (legs.Length > 1)
            {
                Leg[] more = legs[1..];
                more = shared.Add(more) || !shared.TryGetValue(more, out Leg[]? known) ? more : known;
                terms = (terms ?? new DriverTerms(0, null, 1)) with { MoreLegs = more };
            }

            lowered[index] = rows[index] with { From = from, To = to, Terms = terms, Row = index };
        }

        return lowered;
    }

    private static int HashOf(Leg[] legs)
    {
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(legs.AsSpan()));
        return hash.ToHashCode();
    }
}

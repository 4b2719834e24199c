using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Curves;

/// <summary>
/// Lets each pair choose its own base fare, up to a width above the lowest, and pay its multiplier for each unit of
/// that. Any multipliers give a bound, since the payments of a true tariff add up to at most <see cref="Refund"/>.
/// </summary>
internal sealed record BaseFareTilt(long Width, double[] Multipliers)
{
    /// <summary>What to add to a bound on the tilted curves. It is negative, since those were raised to stay above 0.</summary>
    public double Refund
    {
        get
        {
            double raised = Multipliers.Sum(multiplier => Math.Max(0, multiplier)), size = Multipliers.Sum(Math.Abs);
            return Width * (Math.Max(0, Multipliers.Sum()) - raised + (size * (Multipliers.Length + 8) * 2 * Tolerances.OneOperation));
        }
    }

    /// <summary>What a pair gets for choosing a base fare this far above the lowest. Never negative.</summary>
    public double Bonus(int pair, double rise) => (Math.Max(0, Multipliers[pair]) * Width) - (Multipliers[pair] * rise);
}

/// <summary>
/// A chosen base fare is one more item of the price map. This gives it its curve, and takes it out again for the triple
/// bound, which is far stronger on the road alone at one base fare, or a narrow range of them.
/// </summary>
internal static class BaseFareItem
{
    /// <param name="trips">Its curves and limits are of the whole price, base fare included.</param>
    public static Problem AddTo(Problem trips, long highestBase)
    {
        int spur = trips.Tree.Count;
        long[] highest = [.. trips.HighestToll, highestBase];
        var pieces = new PieceList(spur + trips.Pairs.Length, spur + trips.FirstPiece[^1]);
        foreach (long toll in highest)
        {
            pieces.Add(0, toll, toll, default);
            pieces.EndPair();
        }

        for (int pair = 0; pair < trips.Pairs.Length; pair++)
        {
            pieces.AddCurve(trips, pair);
            pieces.EndPair();
        }

        return trips with
        {
            Map = trips.Map.WithBaseFare(),
            Curves = pieces.ToCurves(),
            Limits = trips.Limits is null ? null : [.. highest.Select(_ => PriceLimit.None), .. trips.Limits],
            HighestToll = highest,
        };
    }

    /// <summary>The road alone at one base fare, or with a tilt from there on. Null where some pair is left no price.</summary>
    public static Problem? Slice(Problem whole, long baseFare, BaseFareTilt? tilt = null)
    {
        int first = whole.SegmentCount;
        PriceMap road = whole.Map.WithoutBaseFare!;
        long[] highest = road.FromRoot(whole.HighestToll);
        var pieces = new PieceList(road.Pairs.Length, whole.FirstPiece[^1]);
        for (int pair = 0; pair < road.Pairs.Length; pair++)
        {
            pieces.AddCurve(whole, first + pair, baseFare);
            long highestPrice = road.PriceOf(pair, highest) + baseFare + (tilt?.Width ?? 0);
            if (!pieces.HasLast || whole.Pieces[whole.FirstPiece[first + pair]].Start > highestPrice)
            {
                return null;
            }

            pieces.EndPair();
        }

        return whole with
        {
            Map = road,
            Curves = pieces.ToCurves(),
            Limits = whole.Limits?[first..].Select(limit => limit with { Low = limit.Low - baseFare, High = limit.High - baseFare }).ToArray(),
            HighestToll = whole.HighestToll[..^1],
            Tilt = tilt,
        };
    }
}

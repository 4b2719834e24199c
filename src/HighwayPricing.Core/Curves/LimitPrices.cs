namespace HighwayPricing.Curves;

/// <summary>
/// What each pair's limits are worth at a good tariff. On a grid a price can land past its limit, which would gain that
/// much for each unit. So tables charge for it, and pay as much back just inside the limit. Any multipliers keep a bound true.
/// </summary>
/// <param name="Multipliers">Positive where a price presses down on its lower limit, and negative at its upper one.</param>
internal sealed record LimitPrices(double[] Multipliers)
{
    /// <summary>A price this share from its limit counts as on it, since tolls were rounded away from there.</summary>
    private const double Near = 0.05;

    /// <summary>Null for a problem without limits.</summary>
    /// <param name="slopes">Those of the curves with their limits counted in, which balance on every item.</param>
    public static LimitPrices? At(Problem problem, long[] tolls, double[] slopes)
    {
        if (problem.Limits is null)
        {
            return null;
        }

        long[] prices = problem.Map.PricesAt(tolls);
        double[] multipliers = new double[prices.Length];
        for (int pair = 0; pair < prices.Length; pair++)
        {
            (PriceLimit limit, long price) = (problem.Limits[pair], prices[pair]);
            double excess = slopes[pair] - problem.Pieces[problem.PieceAt(pair, price)].SlopeAt(price);
            long distance = excess > 0 ? price - limit.Low : limit.High - price;
            bool isOnLimit = (excess < 0 || limit.Low > 0) && distance <= 2 + (Near * price);
            multipliers[pair] = isOnLimit ? excess : 0;
        }

        return new LimitPrices(multipliers);
    }
}

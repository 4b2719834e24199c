using HighwayPricing.Model;

namespace HighwayPricing.Planning;

/// <summary>
/// Driver classes along the straight demand curve through today's count and fare that has the given elasticity there.
/// Budgets are then spread evenly from 0 to fare * (1 + 1 / |elasticity|). Each class takes the middle of its band, and
/// today's fare is the edge of a band, so exactly today's count travels at it.
/// </summary>
internal sealed class LinearDemand
{
    private const int CountPlaces = 6;

    private readonly decimal _slope;
    private readonly int _classesBelow;
    private readonly int _classesAbove;

    public LinearDemand(decimal elasticity, int classCount)
    {
        _slope = elasticity is <= -0.001m and >= -1000 ? -elasticity : throw new HighwayException(
            "InvalidElasticity", FaultKind.InvalidArgument, FormattableString.Invariant(
                $"The elasticity is {elasticity}; it must lie between -1000 and -0.001. At -0.3, a fare 10 % higher loses 3 % of the trips."));
        _classesBelow = classCount == 1 ? 0 : Math.Clamp((int)Math.Round(classCount * _slope / (1 + _slope)), 1, classCount - 1);
        _classesAbove = classCount - _classesBelow;
    }

    /// <summary>From the lowest budget to the highest. The fare must be above 0.</summary>
    public IEnumerable<(decimal Budget, decimal Count)> Classes(decimal count, decimal fare)
    {
        // Budgets are rounded away from the fare, so that no class changes sides.
        int places = Math.Min(28, Math.Max(2, (int)fare.Scale) + 2);
        for (int band = 0; band < _classesBelow; band++)
        {
            decimal budget = Math.Round(fare * (band + 0.5m) / _classesBelow, places, MidpointRounding.ToZero);
            yield return (Money.Trim(budget), Share(count * _slope, _classesBelow, band));
        }

        for (int band = 0; band < _classesAbove; band++)
        {
            decimal budget = Math.Round(fare + (fare / _slope * (band + 0.5m) / _classesAbove), places, MidpointRounding.ToPositiveInfinity);
            yield return (Money.Trim(budget), Share(count, _classesAbove, band));
        }
    }

    /// <summary>Equal parts but for their last digit, which add up to the total exactly.</summary>
    private static decimal Share(decimal total, int parts, int part)
    {
        int places = Math.Max(CountPlaces, (int)total.Scale);
        return Money.Trim(Math.Round(total * (part + 1) / parts, places) - Math.Round(total * part / parts, places));
    }
}

using HighwayPricing.Model;

namespace HighwayPricing.Planning;

/// <summary>
/// What comes of multiplying all of today's fares by one factor: the simple option that any new tariff should be set
/// against. It is drawn and quoted to a few digits only, so it works in doubles.
/// </summary>
internal sealed class UniformChange
{
    /// <summary>Nobody would call more than this a simple option.</summary>
    public const double LargestFactor = 4;

    private const int Halvings = 36;

    /// <summary>Keeps a double's error from deciding a tie: a fare exactly on a budget, or halfway between two steps.</summary>
    private const double Dust = 1e-10;

    // For each row, the factors at which it starts to thin out and is gone.
    private readonly List<(double Full, double Gone, double Count, double Fare, double Multiplier)> _rows = [];
    private readonly CancellationToken _cancellation;

    public UniformChange(Driver[] drivers, Fares today, CancellationToken cancellation = default)
    {
        _cancellation = cancellation;
        foreach (Driver driver in DemandBands.Of(drivers, TollRules.None))
        {
            double fare = (double)today.PaidBy(driver);
            double FactorAt(decimal budget) => fare > 0 ? (double)budget / fare : double.PositiveInfinity;
            _rows.Add((FactorAt(driver.Budget - driver.Spread), FactorAt(driver.Budget + driver.Spread), (double)driver.Count, fare,
                (double)driver.Multiplier));
        }
    }

    /// <summary>Today's fare times the factor. With a step, the fare at a multiplier of 1 goes to the nearest multiple of it.</summary>
    public static decimal NewFare(decimal today, decimal multiplier, decimal factor, decimal? step) => step * multiplier is decimal coin
        ? coin * Math.Round(factor * today / coin, MidpointRounding.AwayFromZero)
        : factor * today;

    /// <param name="step">As in <see cref="NewFare"/>; 0 for none.</param>
    public (double Traffic, double Revenue) At(double factor, double step = 0)
    {
        _cancellation.ThrowIfCancellationRequested();
        double traffic = 0, takings = 0;
        foreach ((double full, double gone, double count, double fare, double multiplier) in _rows)
        {
            double coin = step * multiplier;
            double ownFactor = coin > 0 && fare > 0 ? coin * Math.Floor((factor * fare / coin) + 0.5 + Dust) / fare : factor;
            double travelling = ownFactor <= full + Dust ? count : count * Math.Max(0, (gone - ownFactor) / (gone - full));
            traffic += travelling;
            takings += travelling * fare * ownFactor;
        }

        return (traffic, takings);
    }

    /// <summary>The highest factor at which this many still travel, up to <see cref="LargestFactor"/>.</summary>
    public double FactorKeeping(double traffic, double step = 0)
    {
        double enough = traffic * (1 - 1e-12), low = 0, high = LargestFactor;
        if (At(high, step).Traffic >= enough)
        {
            return high;
        }

        for (int halving = 0; halving < Halvings; halving++)
        {
            double middle = (low + high) / 2;
            (low, high) = At(middle, step).Traffic >= enough ? (middle, high) : (low, middle);
        }

        return low;
    }
}

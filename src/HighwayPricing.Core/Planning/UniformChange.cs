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

    // For each row, the factors at which it starts to thin out and is gone.
    private readonly List<(double Full, double Gone, double Count, double Fare)> _rows = [];
    private readonly CancellationToken _cancellation;

    public UniformChange(IEnumerable<Driver> drivers, Fares today, CancellationToken cancellation = default)
    {
        _cancellation = cancellation;
        foreach (Driver driver in drivers)
        {
            double fare = (double)today.PaidBy(driver);
            double FactorAt(decimal budget) => fare > 0 ? (double)budget / fare : double.PositiveInfinity;
            _rows.Add((FactorAt(driver.Budget - driver.Spread), FactorAt(driver.Budget + driver.Spread), (double)driver.Count, fare));
        }
    }

    public (double Traffic, double Revenue) At(double factor)
    {
        _cancellation.ThrowIfCancellationRequested();
        double traffic = 0, takings = 0;
        foreach ((double full, double gone, double count, double fare) in _rows)
        {
            double travelling = factor <= full ? count : factor >= gone ? 0 : count * (gone - factor) / (gone - full);
            traffic += travelling;
            takings += travelling * fare;
        }

        return (traffic, takings * factor);
    }

    /// <summary>The highest factor at which this many still travel, up to <see cref="LargestFactor"/>.</summary>
    public double FactorKeeping(double traffic)
    {
        double enough = traffic * (1 - 1e-12), low = 0, high = LargestFactor;
        if (At(high).Traffic >= enough)
        {
            return high;
        }

        for (int halving = 0; halving < Halvings; halving++)
        {
            double middle = (low + high) / 2;
            (low, high) = At(middle).Traffic >= enough ? (middle, high) : (low, middle);
        }

        return low;
    }
}

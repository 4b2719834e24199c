namespace HighwayPricing.Formats.Report;

/// <summary>A chart's scale: it holds the values with a margin, and has ticks at round numbers.</summary>
internal sealed class Axis
{
    /// <param name="margin">At each end, as a share of the values' range.</param>
    public Axis(IEnumerable<double> values, int mostTicks, double margin = 0.1)
    {
        (double low, double high) = (values.Min(), values.Max());

        // Values that differ only in their last digits must not be spread over the whole chart.
        double room = Math.Max(margin * (high - low), Math.Max(Math.Abs(low), Math.Abs(high)) is > 0 and double size ? size / 1000 : 1);
        (Low, High) = (low >= 0 && low < room && low != 0 ? 0 : low - room, high + room);
        Step = RoundStep((High - Low) / mostTicks);
    }

    public double Low { get; }

    public double High { get; }

    public double Step { get; }

    public IEnumerable<double> Ticks => Multiples(Step, Low, High);

    /// <summary>The least of 1, 2 and 5 times a power of ten that is at least this.</summary>
    public static double RoundStep(double least)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
    }

    public static IEnumerable<double> Multiples(double step, double low, double high)
    {
        for (double multiple = Math.Ceiling(low / step); multiple * step <= high; multiple++)
        {
            yield return (multiple * step) + 0.0;
        }
    }

    /// <summary>From 0 at the low end to 100 at the high end.</summary>
    public double Place(double value) => 100 * (value - Low) / (High - Low);
}

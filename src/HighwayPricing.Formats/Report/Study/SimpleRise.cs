using HighwayPricing.Model;
using HighwayPricing.Planning;

namespace HighwayPricing.Formats.Report;

/// <summary>
/// What a board could do without any study: change all of today's fares by one share, and round them to the step. It is given
/// the share that suits the target best, so that the gain of a tariff over it is never flattered.
/// </summary>
/// <param name="Share">0.05 for a rise of 5 %.</param>
internal sealed record SimpleRise(decimal Share, decimal? Step, ReportedTariff Tariff)
{
    /// <summary>Factors are whole hundredths of a per cent, so that the share can be quoted as it was used.</summary>
    private const int Whole = 10_000;

    private const int Highest = (int)(UniformChange.LargestFactor * Whole), ScanStride = 50, ScanPoints = 40;

    /// <summary>Null where there are no old fares, or where no share meets the target.</summary>
    /// <param name="rival">The tariff that it is set against, whose step it takes.</param>
    public static SimpleRise? Meeting(Target target, ReportedTariff rival, ReportOptions options)
    {
        if (rival.Audience.Uniform is not UniformChange uniform)
        {
            return null;
        }

        decimal? step = rival.Result.Step;
        (double least, double coin) = ((double)target.Least, (double)(step ?? 0));
        double RevenueAt(int factor) => uniform.At((double)factor / Whole, coin).Revenue;
        int? found = target.IsRevenue
            ? Lowest(factor => RevenueAt(factor) >= least * (1 - 1e-12))
            : Richest(RevenueAt, upTo: (int)((uniform.FactorKeeping(least, coin) * Whole) + 1e-4));
        if (found is not (int chosen and > 0 and < Highest))
        {
            return null;
        }

        // The search works in doubles, so the exact figures may need the neighbouring share.
        return new[] { chosen, target.IsRevenue ? chosen + 1 : chosen - 1 }
            .Select(factor => Measure((decimal)factor / Whole, step, rival, options))
            .FirstOrDefault(rise => target.IsMetBy(rise.Tariff.Earnings));
    }

    /// <summary>Revenue may fall again at high fares, so a scan finds the first rise that is enough, and halving narrows it.</summary>
    private static int? Lowest(Func<int, bool> isEnough)
    {
        int high = isEnough(Whole) ? 0 : Whole;
        while (!isEnough(high))
        {
            high += ScanStride;
            if (high > Highest)
            {
                return null;
            }
        }

        int low = Math.Max(0, high - ScanStride);
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = isEnough(middle) ? (low, middle) : (middle, high);
        }

        return high;
    }

    /// <summary>The highest factor allowed, unless that is past the peak of revenue.</summary>
    private static int Richest(Func<int, double> revenueAt, int upTo) =>
        Enumerable.Range(0, ScanPoints).Select(point => upTo - (point * upTo / ScanPoints)).MaxBy(revenueAt);

    private static SimpleRise Measure(decimal factor, decimal? step, ReportedTariff rival, ReportOptions options)
    {
        Fares today = rival.OldFares!;
        var fares = new Fares(row => UniformChange.NewFare(today.PaidBy(row), row.Multiplier, factor, step), Tolls: null);
        string name = $"All fares {(factor < 1 ? "down" : "up")} {rival.Figures.Percent(Math.Abs(factor - 1))}";
        var result = new HighwayMeasurement(rival.Result.Instance.Named(name), fares);
        return new SimpleRise(Money.Trim(factor - 1), step, new ReportedTariff(result, rival.Audience, options));
    }
}

using HighwayPricing.Model;
using static System.FormattableString;

namespace HighwayPricing.Curves;

/// <summary>Puts pairs whose limits cannot all hold into the words of the rows.</summary>
internal sealed class FareConflicts(RoadNetwork network, IReadOnlyList<Driver> drivers, TollRules rules, PairLayout layout)
{
    private const int MostListed = 6;

    /// <param name="pairs">As they are numbered without a base fare.</param>
    public HighwayException Among(IReadOnlyList<int> pairs)
    {
        string[] trips = [.. pairs.Take(MostListed).SelectMany(TightestRows).Select(Describe).Distinct()];
        string more = pairs.Count > MostListed ? Invariant($"\n  And {pairs.Count - MostListed} more.") : "";
        string step = rules.Step is null ? "" : " or a finer -Step";
        return RuleChecks.Impossible(
            $"No tariff meets the rules. The limits on {(trips.Length == 1 ? "this trip conflict with the other rules" : "these trips conflict")}:"
            + string.Concat(trips.Select(trip => $"\n  {trip}")) + more
            + $"\nWiden the limits, or give the tariff more freedom: -MaximumBaseFare, -MaximumFare, -Surcharge{step}.");
    }

    /// <summary>The rows of a pair that allow the lowest and the highest price.</summary>
    private Driver[] TightestRows(int pair)
    {
        Driver[] rows = Array.ConvertAll(layout.RowsOf(pair).ToArray(), row => drivers[row]);
        return rows.Length == 0 ? [] : [rows.MinBy(PriceToday), rows.MaxBy(PriceToday)];

        static double PriceToday(Driver row) => (double)(row.ReferenceFare ?? 0) / (double)row.Multiplier;
    }

    private string Describe(Driver row)
    {
        (decimal? least, decimal? most) = rules.FareLimits(row);
        string range = (least, most) switch
        {
            (decimal low, decimal high) => Invariant($"from {Money.Trim(Math.Max(0, low))} to {Money.Trim(high)}"),
            (decimal low, null) => Invariant($"no less than {Money.Trim(Math.Max(0, low))}"),
            _ => Invariant($"no more than {Money.Trim(most ?? 0)}"),
        };
        return Invariant($"{network.Describe(row)} pays {row.ReferenceFare} today, and may pay {range}.");
    }
}

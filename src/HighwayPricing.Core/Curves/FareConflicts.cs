using HighwayPricing.Model;

namespace HighwayPricing.Curves;

/// <summary>Puts pairs whose limits cannot all hold into the words of the rows.</summary>
internal sealed class FareConflicts(RoadNetwork network, IReadOnlyList<Driver> drivers, TollRules rules, PairLayout layout)
{
    /// <summary>One more than a message lists.</summary>
    private const int MostPairs = 13;

    /// <param name="pairs">As they are numbered without a base fare.</param>
    public HighwayException Among(IReadOnlyList<int> pairs) =>
        RuleChecks.Conflict(network, [.. pairs.Take(MostPairs).SelectMany(TightestRows)], rules);

    /// <summary>The rows of a pair that allow the lowest and the highest price.</summary>
    private Driver[] TightestRows(int pair)
    {
        Driver[] rows = Array.ConvertAll(layout.RowsOf(pair).ToArray(), row => drivers[row]);
        return rows.Length == 0 ? [] : [rows.MinBy(PriceToday), rows.MaxBy(PriceToday)];

        static double PriceToday(Driver row) => (double)(row.ReferenceFare ?? 0) / (double)row.Multiplier;
    }
}

using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Rows;

/// <summary>Tests an order that was taken from the stations' names against today's fares: a trip should cost no less than a part of it.</summary>
internal static class FareOrder
{
    // Real tables have a few such trips, by a few coins.
    private const decimal Slack = 0.95m;
    private const int PairsPerOddity = 20;

    /// <param name="trips">Stations of the network, and a fare without the row's multiplier.</param>
    /// <returns>Whether it warned.</returns>
    public static bool Check(RoadNetwork network, IEnumerable<(int From, int To, decimal? Fare)> trips, ReadOptions options)
    {
        Dictionary<(int, int), (decimal Least, decimal Most)> fares = [];
        foreach ((int from, int to, decimal? known) in network.IsOrderInferred && options.Warn is not null ? trips : [])
        {
            if (known is decimal fare and > 0 && from != to)
            {
                (int, int) pair = (Math.Min(from, to), Math.Max(from, to));
                fares[pair] = fares.TryGetValue(pair, out (decimal Least, decimal Most) seen) ? (Math.Min(seen.Least, fare), Math.Max(seen.Most, fare)) : (fare, fare);
            }
        }

        // For each end, the dearest trip between the present start and it.
        var dearest = new (int From, int To, decimal Fare)[fares.Count == 0 ? 0 : network.Stations.Count];
        (int oddities, string? example) = (0, null);
        for (int start = dearest.Length - 2; start >= 0; start--)
        {
            for (int end = start + 1; end < dearest.Length; end++)
            {
                (int From, int To, decimal Fare) part = dearest[end].Fare > dearest[end - 1].Fare ? dearest[end] : dearest[end - 1];
                bool isKnown = fares.TryGetValue((start, end), out (decimal Least, decimal Most) whole);
                if (isKnown && whole.Most < Slack * part.Fare)
                {
                    oddities++;
                    example ??= $"{Trip(start, end, whole.Most)} would take in all of {Trip(part.From, part.To, part.Fare)}";
                }

                dearest[end] = whole.Least > part.Fare ? (start, end, whole.Least) : part;
            }
        }

        bool isContradicted = oddities > 0 && oddities * PairsPerOddity >= fares.Count;
        if (isContradicted)
        {
            options.Warn!($"The order of the stations was taken from their names, and today's fares contradict it: {example}. Give the road's order with -Network.");
        }

        return isContradicted;

        string Trip(int from, int to, decimal fare) => FormattableString.Invariant($"'{network.Stations[from]}' to '{network.Stations[to]}' at {Money.Trim(Math.Round(fare, 4))}");
    }
}

namespace HighwayPricing.Formats.Report;

/// <summary>The fare of every pair of stations, as a triangle cut into strips that fit a page.</summary>
internal static class FareTable
{
    /// <summary>Past this many stations the table would run to dozens of pages.</summary>
    public const int MostStations = 100;

    private const int CharactersAcross = 132, LongestNameCounted = 48;

    /// <param name="faresOf">For two stations, the fare and the one that it replaces; null where either is unknown.</param>
    public static void Write(HtmlPage page, RoadLayout layout, Func<int, int, (decimal? New, decimal? Old)> faresOf, Func<decimal, string> show)
    {
        int[] stations = layout.Stations;
        int widest = show(stations.Max(from => stations.Max(to => faresOf(from, to) is var (now, old) ? Math.Max(now ?? 0, old ?? 0) : 0))).Length;
        int names = Math.Min(LongestNameCounted, layout.Network.Stations.Max(name => name.Length));
        int across = Math.Max(1, (CharactersAcross - (names * 4 / 5)) / (Math.Max(3, widest) + 2));
        for (int first = 0; first < stations.Length - 1; first += across)
        {
            int end = Math.Min(first + across, stations.Length - 1);
            page.Write($"<div class=\"scroll\"><table class=\"fares\"><thead><tr><th></th>");
            Array.ForEach(stations[first..end], station => page.Write($"<th>{layout.Name(station)}</th>"));
            page.Write($"</tr></thead><tbody>\n");
            for (int row = first + 1; row < stations.Length; row++)
            {
                page.Write($"<tr><th class=\"name\">{layout.Name(stations[row])}</th>");
                for (int column = first; column < end; column++)
                {
                    page.Write(Cell(column < row ? faresOf(stations[column], stations[row]) : default, show));
                }

                page.Write($"</tr>\n");
            }

            page.Write($"</tbody></table></div>\n");
        }
    }

    private static FormattableString Cell((decimal? New, decimal? Old) fares, Func<decimal, string> show) => fares switch
    {
        (decimal now, decimal old) => $"<td class=\"{(show(now) == show(old) ? "" : now > old ? "up" : "down")}\">{show(now)}<small>{show(old)}</small></td>",
        (decimal now, null) => $"<td>{show(now)}</td>",
        _ => $"<td></td>",
    };
}

using HighwayPricing.Model;

namespace HighwayPricing.Formats.Report;

/// <summary>The fare of every pair of stations, as a triangle cut into strips that fit a page.</summary>
internal static class FareTable
{
    /// <summary>Past this many stations the table would run to dozens of pages.</summary>
    public const int MostStations = 100;

    private const int CharactersAcross = 84;

    public static void Write(HtmlPage page, Tariff tariff)
    {
        Func<decimal, string> show = Figures.AmountsOf(tariff);
        int[] stations = tariff.Network.StationOf;
        int widest = stations.Max(from => stations.Max(to => show(tariff.Fare(from, to)).Length));
        int across = Math.Max(1, CharactersAcross / (Math.Max(3, widest) + 3));
        for (int first = 0; first < stations.Length - 1; first += across)
        {
            int end = Math.Min(first + across, stations.Length - 1);
            page.Write($"<div class=\"scroll\"><table class=\"fares\"><thead><tr><th></th>");
            Array.ForEach(stations[first..end], station => page.Write($"<th><span>{tariff.Network.Stations[station]}</span></th>"));
            page.Write($"</tr></thead><tbody>\n");
            for (int row = first + 1; row < stations.Length; row++)
            {
                page.Write($"<tr><th class=\"name\">{tariff.Network.Stations[stations[row]]}</th>");
                for (int column = first; column < end; column++)
                {
                    page.Write($"<td>{(column < row ? show(tariff.Fare(stations[row], stations[column])) : "")}</td>");
                }

                page.Write($"</tr>\n");
            }

            page.Write($"</tbody></table></div>\n");
        }
    }
}

using HighwayPricing.Results;

namespace HighwayPricing.Formats.Report;

/// <summary>A bar chart of those who travelled before, by how much their fare changes.</summary>
internal static class FareBands
{
    /// <summary>The upper edges of the bands, in per cent. The first set that reaches the largest change is used.</summary>
    private static readonly double[][] Scales = [[1, 2, 3, 4, 5], [2, 4, 6, 8, 10, 12], [5, 10, 15, 20, 25, 30], [5, 10, 20, 50, 100]];

    public static void Write(HtmlPage page, ReportOptions options, ReportedTariff tariff)
    {
        TripChange[] trips = [.. tariff.Trips.Where(trip => trip.OldTraffic > 0)];
        if (trips.Length == 0)
        {
            return;
        }

        double largest = trips.Max(trip => Math.Abs(trip.Rise));
        double[] edges = Array.Find(Scales, scale => scale[^1] >= largest) ?? Scales[^1];
        ILookup<int, TripChange> bands = trips.ToLookup(trip => Math.Sign(trip.NewFare - trip.OldFare) * (1 + edges.Count(edge => edge < Math.Abs(trip.Rise))));
        decimal all = trips.Sum(trip => trip.OldTraffic), most = bands.Max(band => band.Sum(trip => trip.OldTraffic));
        page.Write($"<h3>{options.TravellersHeading} by change in fare</h3><div class=\"scroll short\"><table class=\"bands\"><thead><tr><th class=\"name\">Fare</th><th></th>");
        page.Write($"<th>{options.Old(options.Travellers!)}</th><th>Share</th></tr></thead><tbody>\n");
        for (int band = bands.Max(band => band.Key); band >= bands.Min(band => band.Key); band--)
        {
            decimal count = bands[band].Sum(trip => trip.OldTraffic);
            page.Write($"<tr class=\"{(band > 0 ? "up" : band < 0 ? "down" : "level")}\"><td class=\"name\">{Label(band, edges)}</td>");
            page.Write($"<td class=\"bar\"><i style=\"width:{count / most * 100:0.#}%\"></i></td><td>{tariff.Figures.Count(count)}</td><td>{tariff.Figures.Share(count, all)}</td></tr>\n");
        }

        page.Write($"</tbody></table></div>\n");
    }

    private static FormattableString Label(int band, double[] edges)
    {
        (int size, string way) = (Math.Abs(band), band > 0 ? "more" : "less");
        return size switch
        {
            0 => $"The same",
            1 => $"Up to {edges[0]} % {way}",
            _ when size > edges.Length => $"Over {edges[^1]} % {way}",
            _ => $"{edges[size - 2]} to {edges[size - 1]} % {way}",
        };
    }
}

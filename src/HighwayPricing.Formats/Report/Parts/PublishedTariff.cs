using HighwayPricing.Model;

namespace HighwayPricing.Formats.Report;

/// <summary>A tariff's prices, as its form would be published.</summary>
internal sealed class PublishedTariff(HtmlPage page, ReportOptions options, ReportedTariff tariff)
{
    private const int RateDigits = 3;

    private Figures Figures => tariff.Figures;

    public void Write()
    {
        if (tariff.Result.Tariff is Tariff tolls)
        {
            WriteRoad(tolls);
        }
    }

    private void WriteRoad(Tariff tolls)
    {
        string price = ReportOptions.Capital(FormWords.Price(tolls.Rules));
        List<RoadColumn> columns = [];
        if (tariff.OldFares?.Tolls is { } oldTolls)
        {
            columns.Add(RoadColumn.Of(options.InCurrency(options.Old("toll")), oldTolls, tariff.Show));
        }

        columns.Add(RoadColumn.Of(options.InCurrency(price), tolls.Tolls, tariff.Show, hasBar: true));
        columns.AddRange(Rates(tolls));
        if (tariff.Change is not null)
        {
            columns.Add(RoadColumn.Of(options.Old("traffic"), tariff.Change.Tolls.Select(segment => segment.ReferenceTraffic), count => Figures.Count(count)));
        }

        columns.Add(RoadColumn.Of("Traffic", tariff.Earnings.Traffic, count => Figures.Count(count), hasBar: true));
        page.Write($"<h2>{price}s and traffic</h2><p>Each row is the segment that leads to its station.");
        if (tolls.BaseFare > 0)
        {
            page.Write($" Every trip also pays a base fare of <b>{options.Money(tariff.Show(tolls.BaseFare))}</b>.");
        }

        page.Write($"{(tolls.Rules.Surcharge ? " All this comes on top of today's fares." : "")}");
        page.Write($"{(tariff.IsRounded ? " Prices are shown rounded; the other figures come from the exact ones." : "")}</p>\n");
        RoadDiagram.Write(page, tariff.Layout, [.. columns]);
    }

    /// <summary>No column where no length is known.</summary>
    private RoadColumn[] Rates(Tariff tolls)
    {
        decimal?[] rates = [.. tolls.Network.Segments.Select((segment, index) => segment.Length > 0 ? tolls.Tolls[index] / segment.Length : null)];
        int places = rates.Max() is decimal largest and > 0 ? Math.Clamp(RateDigits - 1 - (int)Math.Floor(Math.Log10((double)largest)), 0, 8) : 2;
        return rates.Max() is null ? [] : [new("Per unit of length", rates, rate => Figures.Fixed(rate, places))];
    }
}

using HighwayPricing.Model;

namespace HighwayPricing.Formats.Report;

/// <summary>A tariff's prices, as its form would be published: tolls on a diagram of the network, and all else as tables.</summary>
internal sealed class PublishedTariff(HtmlPage page, ReportOptions options, ReportedTariff tariff)
{
    public const string Rounded = "Prices are shown rounded; the other figures come from the exact ones.";

    private const int RateDigits = 3, GroupsAcross = 4;

    private HighwayMeasurement Result => tariff.Result;

    private Figures Figures => tariff.Figures;

    public void Write()
    {
        if (Result.Tolls.Count > 0)
        {
            WriteTolls();
        }

        new PriceTables(page, options, tariff).Write();
    }

    /// <summary>For a tariff without tolls, wherever the trips' routes are known.</summary>
    public void WriteTraffic()
    {
        if (Result.Tolls.Count == 0 && tariff.Earnings.Traffic.Length > 0)
        {
            page.Write($"<h2>Traffic</h2>");
            page.Paragraph(RoadDiagram.Caption(tariff.Layout));
            RoadDiagram.Write(page, tariff.Layout, [.. OldTolls(), .. Traffic()]);
        }
    }

    private void WriteTolls()
    {
        string price = ReportOptions.Capital(FormWords.Price(Result.Rules));
        page.Write($"<h2>{price}s and traffic</h2>");
        page.Paragraph(string.Join(' ', Notes()));
        IGrouping<string?, decimal>[] groups = [.. Result.Tolls.GroupBy(toll => toll.Group, toll => toll.Toll)];
        if (groups is [{ Key: null } tolls])
        {
            RoadColumn column = RoadColumn.Of(options.InCurrency(price), tolls, tariff.Show, hasBar: true);
            RoadDiagram.Write(page, tariff.Layout, [.. OldTolls(), column, .. Rates([.. tolls]), .. Traffic()]);
            return;
        }

        foreach (IGrouping<string?, decimal>[] some in groups.Chunk(GroupsAcross))
        {
            IEnumerable<RoadColumn> columns =
                some.Select(group => RoadColumn.Of(options.InCurrency($"{price}, {group.Key}"), group, tariff.Show));
            RoadDiagram.Write(page, tariff.Layout, [.. OldTolls(), .. columns, .. Traffic()]);
        }
    }

    private IEnumerable<string> Notes()
    {
        yield return RoadDiagram.Caption(tariff.Layout);
        if (Result.BaseFare > 0)
        {
            yield return $"Every trip also pays a base fare of {options.Money(tariff.Show(Result.BaseFare))}.";
        }

        if (Result.Surcharge)
        {
            yield return "All this comes on top of today's fares.";
        }

        if (tariff.IsRounded)
        {
            yield return Rounded;
        }
    }

    private RoadColumn[] OldTolls() =>
        tariff.OldFares?.Tolls is { } tolls ? [RoadColumn.Of(options.InCurrency(options.Old("toll")), tolls, tariff.Show)] : [];

    private IEnumerable<RoadColumn> Traffic()
    {
        if (tariff.OldFares is not null)
        {
            decimal[] before = Result.Instance.Earn(tariff.OldFares).Traffic;
            yield return RoadColumn.Of(options.Old("traffic"), before, count => Figures.Counted(count).Count(count));
        }

        yield return RoadColumn.Of("Traffic", tariff.Earnings.Traffic, count => Figures.Count(count), hasBar: true);
    }

    /// <summary>No column where no length is known.</summary>
    private RoadColumn[] Rates(decimal[] tolls)
    {
        decimal?[] rates = [.. Result.Network.Segments.Select((segment, index) => segment.Length > 0 ? tolls[index] / segment.Length : null)];
        int places = rates.Max() is decimal largest and > 0
            ? Math.Clamp(RateDigits - 1 - (int)Math.Floor(Math.Log10((double)largest)), 0, 8)
            : 2;
        return rates.Max() is null ? [] : [new("Per unit length", rates, rate => Figures.Fixed(rate, places))];
    }
}

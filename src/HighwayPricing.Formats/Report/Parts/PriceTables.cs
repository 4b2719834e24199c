using System.Globalization;
using HighwayPricing.Model;
using HighwayPricing.Planning;
using static HighwayPricing.Formats.Report.HtmlPage;

namespace HighwayPricing.Formats.Report;

/// <summary>A tariff's ladders, items and extras, as they would be published.</summary>
internal sealed class PriceTables(HtmlPage page, ReportOptions options, ReportedTariff tariff)
{
    /// <summary>A longer list is set in narrow tables side by side, without its traffic.</summary>
    private const int LongestWideList = 24;

    private const int TablesAcross = 4, LongestNarrowTable = 42, MostCharts = 6;

    private HighwayMeasurement Result => tariff.Result;

    private Figures Figures => tariff.Figures;

    private string Noun => FormWords.Price(Result.Rules);

    /// <summary>Today's fare is then the rung's own name, and needs no second column.</summary>
    private bool IsByTodaysFare => Result.Form is { Priced: TariffForm.ReferenceFare, Band.Count: 0 } && options.Reference is null;

    public void Write()
    {
        ILookup<bool, PriceLine> byIsExtra = tariff.Prices.ToLookup(line => line.Item.Kind == ItemKind.Extra);
        IGrouping<string?, PriceLine>[] groups = [.. byIsExtra[false].GroupBy(line => line.Item.Group)];
        if (groups.Length > 0)
        {
            page.Write($"<h2>The new {Noun}s</h2>");
            page.Paragraph(string.Join(' ', Notes()));
        }

        foreach (IGrouping<string?, PriceLine> group in groups)
        {
            PriceLine[] lines = [.. group];
            page.Write(group.Key is null ? Markup($"") : $"<h3>{group.Key}</h3>");
            if (lines is [{ Item.Kind: ItemKind.Rung }, _, ..] && groups.Length <= MostCharts)
            {
                new LadderChart(page, options, Result).Write(lines);
            }

            WriteList(lines);
        }

        if (byIsExtra[true].Any())
        {
            page.Write($"<h3>Extras</h3><p>Each is added once to the trips that it applies to.</p>\n");
            object?[] Cells(PriceLine line) => [tariff.Show(line.Price), Figures.Count(line.Traffic)];
            page.Table(
                "trips",
                ["Extra", options.InCurrency("Price"), options.TravellersHeading],
                [.. byIsExtra[true].Select(line => (Unbroken(line.Item.Name), Cells(line)))]);
        }
    }

    private IEnumerable<string> Notes()
    {
        if (Result.BaseFare > 0)
        {
            string baseFare = options.Money(tariff.Show(Result.BaseFare));
            yield return Result.Form.Prices(TariffForm.Items)
                ? $"Every trip also pays a base fare of {baseFare}."
                : $"They include the base fare of {baseFare}.";
        }

        if (Result.Surcharge)
        {
            yield return "They come on top of today's fares.";
        }

        if (tariff.Trips.Exists(trip => trip.Multiplier != 1))
        {
            yield return "These are for the standard class; other classes pay their multiple.";
        }

        if (Result.Form.Extra.Count > 0 && tariff.OldFares is not null)
        {
            yield return $"Extras come on top, so the comparison with {options.OldFares} is for the trips that pay none.";
        }

        if (tariff.IsRounded)
        {
            yield return PublishedTariff.Rounded;
        }
    }

    private void WriteList(PriceLine[] lines)
    {
        bool hasBefore = Array.Exists(lines, line => line.Before is not null), isWide = lines.Length <= LongestWideList;
        List<(string Heading, Func<PriceLine, string?> Cell)> columns = [];
        if (hasBefore && !IsByTodaysFare && isWide)
        {
            columns.Add((options.InCurrency(options.Old("fare")), line => line.Before is null ? null : Range(line.Before)));
        }

        columns.Add((options.InCurrency(Result.Surcharge ? "Surcharge" : $"New {Noun}"), line => tariff.Show(line.Price)));
        if (hasBefore)
        {
            string heading = IsByTodaysFare ? "Change" : "Average change";
            columns.Add((heading, line => line.Before is null ? null : Figures.Change(line.Before.ChangePercent)));
        }

        if (isWide)
        {
            columns.Add((options.TravellersHeading, line => Figures.Count(line.Traffic)));
        }

        string[] headings = [FormWords.Priced(Result.Form), .. columns.Select(column => column.Heading)];
        (FormattableString, object?[])[] rows =
            [.. lines.Select((line, index) => (Unbroken(NameOf(lines, index)), columns.Select(column => (object?)column.Cell(line)).ToArray()))];
        int length = isWide ? rows.Length : Math.Min(LongestNarrowTable, (rows.Length + TablesAcross - 1) / TablesAcross);
        page.Write($"<div class=\"{(isWide ? "list" : "lists")}\">");
        foreach ((FormattableString, object?[])[] part in rows.Chunk(length))
        {
            page.Table("prices", headings, part);
        }

        page.Write($"</div>\n");
    }

    private string Range(FaresBefore before) =>
        before.Lowest == before.Highest ? tariff.Show(before.Lowest) : $"{tariff.Show(before.Lowest)} to {tariff.Show(before.Highest)}";

    private string NameOf(PriceLine[] lines, int index)
    {
        string Show(decimal? end) => Result.Form.Priced == TariffForm.ReferenceFare
            ? tariff.Show(end!.Value)
            : end!.Value.ToString("#,0.####", CultureInfo.InvariantCulture);
        Item item = lines[index].Item;
        return (item.Kind, IsBanded: Result.Form.Band.Count > 0) switch
        {
            (not ItemKind.Rung, _) => item.Name,
            (_, IsBanded: false) => Show(item.UpTo),
            _ when item.UpTo is null => $"Over {Show(lines[index - 1].Item.UpTo)}",
            _ when index == 0 => $"Up to {Show(item.UpTo)}",
            _ when Result.Form.Priced == TariffForm.Stops && Math.Floor(lines[index - 1].Item.UpTo!.Value) + 1 is decimal first =>
                first < item.UpTo ? $"{Show(first)} to {Show(item.UpTo)}" : Show(item.UpTo),
            _ => $"Over {Show(lines[index - 1].Item.UpTo)}, up to {Show(item.UpTo)}",
        };
    }
}

namespace HighwayPricing.Formats.Report;

/// <summary>A ladder against the fares that it replaces: their average on each rung, and their range.</summary>
internal sealed class LadderChart(HtmlPage page, ReportOptions options, HighwayMeasurement result)
{
    /// <summary>More dots than this would run together.</summary>
    private const int MostDots = 30;

    private const double Headroom = 1.04;

    /// <param name="rungs">At least two, from the bottom up.</param>
    public void Write(PriceLine[] rungs)
    {
        (double From, double To)[] spans = SpansOf(rungs);
        (double X, double Y)[] Trace(Func<PriceLine, decimal?> fareOf) =>
        [
            .. rungs.Zip(spans).Where(each => fareOf(each.First) is not null).SelectMany(each =>
                new[] { each.Second.From, each.Second.To }.Distinct().Select(x => (x, (double)fareOf(each.First)!.Value))),
        ];

        // A surcharge is no fare, so beside the old fares it is shown by what its trips then pay.
        (double X, double Y)[] old = Trace(rung => rung.Before?.Average);
        bool isAverage = result.Surcharge && old.Length > 0;
        (double X, double Y)[] now = Trace(rung => isAverage ? rung.Before?.NewAverage : rung.Price);
        IEnumerable<double> fares = now.Concat(Trace(rung => rung.Before?.Highest)).Select(point => point.Y);
        var across = new Axis([spans[0].From, spans[^1].To], mostTicks: 8, margin: 0.02);
        var frame = new ChartFrame(page, across, new Axis([0, Headroom * fares.Max()], mostTicks: 6, margin: 0));

        string shown = result.Surcharge && !isAverage ? "Surcharge" : "Fare";
        frame.Open(FormWords.Priced(result.Form), options.InCurrency(shown), ChartFrame.Plain, "ladder");
        bool hasRanges = WriteRanges(frame, rungs, spans);
        frame.Line("before", old);
        frame.Line("option", now);
        if (result.Form.Band.Count == 0 && now.Length <= MostDots)
        {
            Array.ForEach(now, point =>
                page.Write($"<circle class=\"option\" cx=\"{frame.X(point.X):0.##}%\" cy=\"{frame.Y(point.Y):0.##}%\" r=\"3.5\"/>"));
        }

        (bool IsShown, (string, string, string) Entry)[] legend =
        [
            (true, ("option", "▬", isAverage ? "New fares, on average" : $"New {FormWords.Price(result.Rules)}s")),
            (old.Length > 0, ("before", "- - -", ReportOptions.Capital(options.OldFares) + (hasRanges ? ", on average" : ""))),
            (hasRanges, ("range", "■", "From the lowest of those to the highest")),
        ];
        frame.Close(legend.Where(line => line.IsShown).Select(line => line.Entry));
    }

    /// <summary>A band reaches from the one below it, and the open band is drawn as wide as that one. A plain rung is a point.</summary>
    private (double From, double To)[] SpansOf(PriceLine[] rungs)
    {
        double[] ends = [.. rungs.Select(rung => rung.Item.UpTo).OfType<decimal>().Select(end => (double)end)];
        if (result.Form.Band.Count == 0)
        {
            return Array.ConvertAll(ends, end => (end, end));
        }

        double[] edges = [ends[0] > 0 ? 0 : ends[0] - 1, .. ends];
        edges = [.. edges, (2 * edges[^1]) - edges[^2]];
        return [.. edges.Zip(edges.Skip(1))];
    }

    private bool WriteRanges(ChartFrame frame, PriceLine[] rungs, (double From, double To)[] spans)
    {
        const double NarrowestPercent = 0.8;
        bool hasAny = false;
        foreach ((PriceLine rung, (double from, double to)) in rungs.Zip(spans))
        {
            if (rung.Before is FaresBefore before && before.Highest > before.Lowest)
            {
                double width = Math.Max(NarrowestPercent, frame.X(to) - frame.X(from));
                (double left, double top) = (frame.X((from + to) / 2) - (width / 2), frame.Y((double)before.Highest));
                double height = frame.Y((double)before.Lowest) - top;
                page.Write($"<rect class=\"range\" x=\"{left:0.##}%\" y=\"{top:0.##}%\" width=\"{width:0.##}%\" height=\"{height:0.##}%\"/>");
                hasAny = true;
            }
        }

        return hasAny;
    }
}

using HighwayPricing.Model;
using HighwayPricing.Planning;

namespace HighwayPricing.Formats.Report;

/// <summary>Revenue against traffic: the options, today, the target, and the line of changing every fare by the same share.</summary>
internal sealed class TradeOffChart(HtmlPage page, FareStudy study)
{
    private const int LinePoints = 48;

    /// <summary>Changes from today are what a board asks about, and all that different audiences can share.</summary>
    private readonly bool _isRelative = Array.TrueForAll(study.Verdicts, verdict => verdict.Audience.Before is { Revenue: > 0 });

    private ReportOptions Options => study.Options;

    public void Write()
    {
        Dot[] values = [.. study.Verdicts.SelectMany(DotsOf).Distinct()];
        (bool IsRevenue, double Value)? target = CommonTarget();
        IEnumerable<double> TargetOn(bool revenue) => target?.IsRevenue == revenue ? [target.Value.Value] : [];
        var across = new Axis(values.Select(dot => dot.X).Concat(TargetOn(revenue: false)), 6);
        var up = new Axis(values.Select(dot => dot.Y).Concat(TargetOn(revenue: true)), 7, margin: 0.15);
        (double X, double Y)[] line = study.Verdicts is [{ Audience.Uniform: not null } only] ? Trace(only.Audience, across) : [];

        var frame = new ChartFrame(page, across, up);
        List<(string Kind, string Sign, string Meaning)> legend = [("option", "●", "The tariffs in the table")];
        if (_isRelative)
        {
            frame.Open($"Change in {Options.Travellers}", "Change in revenue", (tick, _) => ChartFrame.Signed(tick));
        }
        else
        {
            frame.Open(Options.TravellersHeading, Options.InCurrency("Revenue"), ChartFrame.Plain);
        }

        if (target is (bool isRevenue, double least))
        {
            WriteTarget(isRevenue, isRevenue ? frame.Y(least) : frame.X(least));
            legend.Add(("target", "▬", "The target"));
        }

        if (line.Length > 0)
        {
            frame.Line("uniform", line);
            legend.Add(("uniform", "- ● -", "All fares changed alike. A tariff above this line does better"));
        }

        WriteDots([.. values.Select(dot => dot with { X = frame.X(dot.X), Y = frame.Y(dot.Y) })]);
        frame.Close(legend);
    }

    private (double X, double Y) At(Audience audience, double traffic, double revenue) => _isRelative
        ? ((100 * traffic / (double)audience.Before!.Served) - 100, (100 * revenue / (double)audience.Before.Revenue) - 100)
        : (traffic, revenue);

    private IEnumerable<Dot> DotsOf(Verdict verdict)
    {
        Dot DotOf(Earnings earnings, string kind, string name)
        {
            (double x, double y) = At(verdict.Audience, (double)earnings.Served, (double)earnings.Revenue);
            return new Dot(x, y, kind, name);
        }

        foreach (ReportedTariff option in verdict.Options)
        {
            yield return DotOf(option.Earnings, "option", option.Key);
        }

        if (verdict.Audience.Before is Earnings before)
        {
            yield return DotOf(before, "today", Options.Before);
        }

        if (study.Verdicts.Length == 1 && verdict.SimpleRise is SimpleRise simple)
        {
            yield return DotOf(simple.Tariff.Earnings, "uniform", name: "");
        }
    }

    /// <summary>On the chart's scale; null unless it is the same there for every audience.</summary>
    private (bool IsRevenue, double Value)? CommonTarget()
    {
        (bool, double)? TargetOf(Verdict verdict) => verdict.Target is Target target
            ? (target.IsRevenue, _isRelative ? Math.Round(verdict.Audience.TargetPercent!.Value, 6) : (double)target.Least)
            : null;
        return study.Verdicts.Select(TargetOf).Distinct().ToArray() is [var only] ? only : null;
    }

    private (double X, double Y)[] Trace(Audience audience, Axis across)
    {
        UniformChange uniform = audience.Uniform!;
        double FactorAt(double x) => uniform.FactorKeeping(_isRelative ? (1 + (x / 100)) * (double)audience.Before!.Served : x);
        (double low, double high) = (FactorAt(across.High), FactorAt(across.Low));
        return [.. Enumerable.Range(0, LinePoints + 1).Select(point => low + ((high - low) * point / LinePoints)).Append(1).Order()
            .Select(factor => uniform.At(factor))
            .Select(point => At(audience, point.Traffic, point.Revenue))
            .Where(point => across.Place(point.X) is > -0.5 and < 100.5)];
    }

    private void WriteTarget(bool isRevenue, double place)
    {
        page.Write($"<g class=\"target\">");
        if (isRevenue)
        {
            page.Write($"<rect width=\"100%\" height=\"{place:0.##}%\"/><line x2=\"100%\" y1=\"{place:0.##}%\" y2=\"{place:0.##}%\"/>");
        }
        else
        {
            page.Write($"<rect x=\"{place:0.##}%\" width=\"{100 - place:0.##}%\" height=\"100%\"/>");
            page.Write($"<line y2=\"100%\" x1=\"{place:0.##}%\" x2=\"{place:0.##}%\"/>");
        }

        page.Write($"<text class=\"label\" x=\"100%\" y=\"-14\" text-anchor=\"end\">Shaded: target met</text></g>\n");
    }

    private void WriteDots(Dot[] dots)
    {
        // The options come first in the list, and are drawn last, on top.
        foreach (Dot dot in Enumerable.Reverse(dots))
        {
            page.Write($"<circle class=\"{dot.Kind}\" cx=\"{dot.X:0.##}%\" cy=\"{dot.Y:0.##}%\" r=\"{(dot.Kind == "today" ? 6 : 4.5)}\"/>");
        }

        foreach (Label label in ChartLabels.Place(dots))
        {
            page.Write($"<text class=\"label {label.Dots[0].Kind}\" x=\"{label.Anchor.X:0.##}%\" y=\"{label.Anchor.Y:0.##}%\" ");
            page.Write($"dx=\"{label.ShiftX:0.#}\" dy=\"{label.ShiftY + 4:0.#}\" text-anchor=\"middle\">");
            page.Write($"{ChartLabels.TextOf(label.Dots)}</text>\n");
        }
    }
}

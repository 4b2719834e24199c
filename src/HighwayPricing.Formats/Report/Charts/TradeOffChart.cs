using System.Globalization;
using HighwayPricing.Planning;
using static HighwayPricing.Formats.Report.HtmlPage;

namespace HighwayPricing.Formats.Report;

/// <summary>
/// Revenue against traffic: the options, today, and the line of changing every fare by the same share. Places are in per
/// cent of the chart, so that it fills any width while its text keeps its size.
/// </summary>
internal sealed class TradeOffChart(HtmlPage page, ReportOptions options, IGrouping<Audience, ReportedTariff>[] groups)
{
    private const int LinePoints = 48, MostLines = 6, MostMarks = 7, MostInALabel = 5;

    // The chart's size on a phone, in pixels, where labels come closest.
    private const double NarrowWidth = 360, Height = 260, LetterWidth = 9, LineHeight = 15;

    /// <summary>Where a label may stand, from the best place on.</summary>
    private static readonly (int X, int Y)[] Sides = [(1, -1), (0, -1), (1, 0), (-1, 1), (0, 1), (-1, 0), (-1, -1), (1, 1), (0, -2), (0, 2), (0, -3), (0, 3)];

    /// <summary>Different travellers can share a chart only as changes from their own today.</summary>
    private readonly bool _isRelative = groups.Length > 1 && Array.TrueForAll(groups, group => group.Key.Before is { Revenue: > 0 });
    private readonly List<(double X, double Y, double Width)> _taken = [];

    public void Write()
    {
        Dot[] dots =
        [
            .. groups.Where(group => group.Key.Before is not null)
                .Select(group => At(group.Key, (double)group.Key.Before!.Served, (double)group.Key.Before.Revenue) with { Kind = "today", Label = options.Before }).Distinct(),
            .. groups.SelectMany(group => group).Select(tariff => At(tariff.Audience, (double)tariff.Result.Served, (double)tariff.Result.Revenue) with
            {
                Kind = "option", Label = tariff.Key,
            }),
        ];
        var across = new Axis(dots.Select(dot => dot.X), 6);
        Line[] lines = [.. groups.Where(group => group.Key.Uniform is not null && groups.Length <= MostLines).Select(group => Trace(group, across))];
        var up = new Axis(dots.Concat(lines.SelectMany(line => line.Points)).Select(dot => dot.Y), 7);
        Dot Placed(Dot dot) => dot with { X = across.Place(dot.X), Y = 100 - up.Place(dot.Y) };

        page.Write($"<figure><svg class=\"chart\" role=\"img\" aria-label=\"Revenue against {options.Travellers}; the table below has the figures\">");
        WriteAxes(across, up);
        _taken.AddRange(dots.Select(Placed).Select(dot => (dot.X * NarrowWidth / 100, dot.Y * Height / 100, LetterWidth)));
        foreach (Line line in lines)
        {
            page.Write($"<svg class=\"uniform\" viewBox=\"0 0 100 100\" preserveAspectRatio=\"none\"><polyline points=\"");
            page.Write($"{Join(" ", line.Points.Select(Placed).Select(dot => Markup($"{dot.X:0.##},{dot.Y:0.##}")))}\"/></svg>\n");
        }

        FormattableString[] marked = [.. Merge(dots.Concat(lines.SelectMany(line => line.Marks)).Select(Placed)).Select(Draw)];
        page.Write($"{Join("\n", Enumerable.Reverse(marked))}</svg><figcaption><span><b class=\"option\">●</b> The tariffs in the table</span>");
        if (lines.Length > 0)
        {
            page.Write($"<span><b class=\"today\">○</b> {options.Before}</span><span><b class=\"uniform\">- - -</b> Every fare changed by the same share. A tariff above this line does better.</span>");
        }

        page.Write($"</figcaption></figure>\n");
    }

    private Dot At(Audience audience, double traffic, double revenue) => _isRelative
        ? new((100 * traffic / (double)audience.Before!.Served) - 100, (100 * revenue / (double)audience.Before.Revenue) - 100)
        : new(traffic, revenue);

    private Line Trace(IGrouping<Audience, ReportedTariff> group, Axis across)
    {
        (Audience audience, UniformChange uniform) = (group.Key, group.Key.Uniform!);
        double TrafficAt(double x) => _isRelative ? (1 + (x / 100)) * (double)audience.Before!.Served : x;
        Dot Point(double factor) => uniform.At(factor) is var (traffic, revenue) ? At(audience, traffic, revenue) : default;
        bool IsInside(Dot dot) => across.Place(dot.X) is > -0.5 and < 100.5;

        (double low, double high) = (uniform.FactorKeeping(TrafficAt(across.High)), uniform.FactorKeeping(TrafficAt(across.Low)));
        Dot[] points = [.. Enumerable.Range(0, LinePoints + 1).Select(point => low + ((high - low) * point / LinePoints)).Append(1).Order().Select(Point).Where(IsInside)];
        if (groups.Length > 1)
        {
            return new(points, [.. points.TakeLast(1).Select(end => end with { Label = $"for {group.First().Key}" })]);
        }

        IEnumerable<double> shares = high - low < 1e-6 ? [] : Axis.Multiples(Axis.RoundStep((high - low) / MostMarks), low - 1, high - 1).Where(share => share != 0);
        return new(points, [.. shares.Select(share => Point(1 + share) with { Label = Signed(100 * share) }).Where(IsInside)]);
    }

    /// <summary>Dots of one kind that would hide each other share a label.</summary>
    private static IEnumerable<Dot> Merge(IEnumerable<Dot> dots) => dots.GroupBy(dot => (dot.Kind, Math.Round(dot.X), Math.Round(dot.Y))).Select(alike => alike.First() with
    {
        Label = string.Join(", ", alike.Select(dot => dot.Label).Take(MostInALabel)) + (alike.Count() > MostInALabel ? " …" : ""),
    });

    private static string Signed(double percent) => percent.ToString("+0.###;-0.###;0", CultureInfo.InvariantCulture) + " %";

    private string Tick(double value, Axis axis) => _isRelative ? Signed(value)
        : axis.High >= 1e10 ? (value / 1e9).ToString("#,0.######", CultureInfo.InvariantCulture) + " bn"
        : axis.High >= 1e7 ? (value / 1e6).ToString("#,0.######", CultureInfo.InvariantCulture) + " m"
        : value.ToString("#,0.########", CultureInfo.InvariantCulture);

    private void WriteAxes(Axis across, Axis up)
    {
        foreach (double tick in up.Ticks)
        {
            double y = 100 - up.Place(tick);
            page.Write($"<line x2=\"100%\" y1=\"{y:0.##}%\" y2=\"{y:0.##}%\"/><text x=\"-6\" y=\"{y:0.##}%\" dy=\"4\" text-anchor=\"end\">{Tick(tick, up)}</text>");
        }

        foreach (double tick in across.Ticks)
        {
            double x = across.Place(tick);
            page.Write($"<line y2=\"100%\" x1=\"{x:0.##}%\" x2=\"{x:0.##}%\"/><text x=\"{x:0.##}%\" y=\"100%\" dy=\"16\" text-anchor=\"middle\">{Tick(tick, across)}</text>");
        }

        page.Write($"<text class=\"axis\" x=\"-66\" y=\"-14\">{(_isRelative ? "Change in revenue" : options.InCurrency("Revenue"))}</text>");
        page.Write($"<text class=\"axis\" x=\"50%\" y=\"100%\" dy=\"36\" text-anchor=\"middle\">{(_isRelative ? $"Change in {options.Travellers}" : options.TravellersHeading)}</text>\n");
    }

    /// <summary>The label takes the first side of its dot that is free. A mark on the line gives way if there is none.</summary>
    private FormattableString Draw(Dot dot)
    {
        bool isMark = dot.Kind is null;
        double width = dot.Label.Length * LetterWidth;
        (double X, double Y) Shift((int X, int Y) side) => (side.X * ((width / 2) + 10), side.Y * LineHeight);
        (double X, double Y) Centre((int X, int Y) side) => ((dot.X * NarrowWidth / 100) + Shift(side).X, (dot.Y * Height / 100) + Shift(side).Y);
        bool IsFree((double X, double Y) at) => at.X - (width / 2) > -4 && at.X + (width / 2) < NarrowWidth + 20
            && !_taken.Exists(other => Math.Abs(other.X - at.X) < ((other.Width + width) / 2) + 3 && Math.Abs(other.Y - at.Y) < LineHeight - 3);

        (int X, int Y)[] free = [.. (isMark ? [(-1, 1), (0, 1), (1, -1), (1, 1)] : Sides).Where(side => IsFree(Centre(side)))];
        if (isMark && free.Length == 0)
        {
            return $"";
        }

        (int X, int Y) chosen = free.FirstOrDefault(Sides[0]);
        _taken.Add((Centre(chosen).X, Centre(chosen).Y, width));
        FormattableString place = $"x=\"{dot.X:0.##}%\" y=\"{dot.Y:0.##}%\" dx=\"{Shift(chosen).X}\" dy=\"{Shift(chosen).Y + 4}\" text-anchor=\"middle\"";
        return $"<g class=\"{dot.Kind ?? "uniform"}\"><circle cx=\"{dot.X:0.##}%\" cy=\"{dot.Y:0.##}%\" r=\"{(isMark ? 3 : dot.Kind == "today" ? 7 : 5.5)}\"/><text class=\"{(isMark ? "" : "label")}\" {place}>{dot.Label}</text></g>";
    }

    /// <param name="Kind">Null for a point of a line.</param>
    private readonly record struct Dot(double X, double Y, string? Kind = null, string Label = "");

    private sealed record Line(Dot[] Points, Dot[] Marks);
}

using System.Globalization;
using static HighwayPricing.Formats.Report.HtmlPage;

namespace HighwayPricing.Formats.Report;

/// <summary>A chart's axes. Places are in per cent of the chart, so that it fills any width while its text keeps its size.</summary>
internal sealed class ChartFrame(HtmlPage page, Axis across, Axis up)
{
    public static string Signed(double percent) => percent.ToString("+0.###;-0.###;0", CultureInfo.InvariantCulture) + " %";

    public static string Plain(double value, Axis axis) => axis.High switch
    {
        >= 1e10 => (value / 1e9).ToString("#,0.######", CultureInfo.InvariantCulture) + " bn",
        >= 1e7 => (value / 1e6).ToString("#,0.######", CultureInfo.InvariantCulture) + " m",
        _ => value.ToString("#,0.########", CultureInfo.InvariantCulture),
    };

    public double X(double value) => across.Place(value);

    public double Y(double value) => 100 - up.Place(value);

    /// <param name="showTick">Given a tick and its axis.</param>
    public void Open(string acrossTitle, string upTitle, Func<double, Axis, string> showTick, string kind = "")
    {
        page.Write($"<figure><svg class=\"chart {kind}\" role=\"img\" ");
        page.Write($"aria-label=\"{upTitle} against {acrossTitle}; the table has the figures\">");
        foreach (double tick in up.Ticks)
        {
            page.Write($"<line x2=\"100%\" y1=\"{Y(tick):0.##}%\" y2=\"{Y(tick):0.##}%\"/>");
            page.Write($"<text x=\"-6\" y=\"{Y(tick):0.##}%\" dy=\"4\" text-anchor=\"end\">{showTick(tick, up)}</text>");
        }

        foreach (double tick in across.Ticks)
        {
            page.Write($"<line y2=\"100%\" x1=\"{X(tick):0.##}%\" x2=\"{X(tick):0.##}%\"/>");
            page.Write($"<text x=\"{X(tick):0.##}%\" y=\"100%\" dy=\"16\" text-anchor=\"middle\">{showTick(tick, across)}</text>");
        }

        page.Write($"<text class=\"axis\" x=\"-66\" y=\"-14\">{upTitle}</text>");
        page.Write($"<text class=\"axis\" x=\"50%\" y=\"100%\" dy=\"34\" text-anchor=\"middle\">{acrossTitle}</text>\n");
    }

    public void Line(string kind, IEnumerable<(double X, double Y)> values)
    {
        page.Write($"<svg class=\"line {kind}\" viewBox=\"0 0 100 100\" preserveAspectRatio=\"none\"><polyline points=\"");
        page.Write($"{Join(" ", values.Select(value => Markup($"{X(value.X):0.##},{Y(value.Y):0.##}")))}\"/></svg>\n");
    }

    /// <param name="legend">For each kind of mark: its class, a sign that looks like it, and its meaning.</param>
    public void Close(IEnumerable<(string Kind, string Sign, string Meaning)> legend)
    {
        page.Write($"</svg><figcaption>");
        foreach ((string kind, string sign, string meaning) in legend)
        {
            page.Write($"<span><b class=\"{kind}\">{sign}</b> {meaning}</span>");
        }

        page.Write($"</figcaption></figure>\n");
    }
}

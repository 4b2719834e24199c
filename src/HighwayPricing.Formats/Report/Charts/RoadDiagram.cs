using HighwayPricing.Model;

namespace HighwayPricing.Formats.Report;

/// <summary>A figure for each segment, in the network's order.</summary>
internal sealed record RoadColumn(string Heading, IReadOnlyList<decimal?> Values, Func<decimal, string> Show, bool HasBar = false)
{
    public static RoadColumn Of(string heading, IEnumerable<decimal> values, Func<decimal, string> show, bool hasBar = false) =>
        new(heading, [.. values.Select(value => (decimal?)value)], show, hasBar);
}

/// <summary>The road drawn down the page like a route strip, a station a row, so that any length stays readable and breaks across pages.</summary>
internal static class RoadDiagram
{
    private const int LaneWidth = 18;

    /// <summary>About what fits across a phone.</summary>
    private const int CharactersAcross = 58;

    public static void Write(HtmlPage page, RoadLayout layout, params RoadColumn[] columns)
    {
        RoadNetwork network = layout.Network;
        Tree tree = network.Tree;
        int width = (layout.Stops.Max(stop => stop.Lane) + 1) * LaneWidth;
        decimal[] largest = [.. columns.Select(column => column.Values.Max() ?? 0)];
        int across = network.Stations.Max(name => name.Length) + columns.Select((column, index) => Math.Max(8, column.Show(largest[index]).Length + 1)).Sum();
        page.Write($"<div class=\"scroll\"><table class=\"road{(across > CharactersAcross ? " stack" : "")}\" style=\"--lanes:{width}px\">");
        page.Write($"<thead><tr><th class=\"track\"></th><th class=\"name\">Station</th>");
        foreach (RoadColumn column in columns)
        {
            page.Write($"<th>{column.Heading}</th>");
            if (column.HasBar)
            {
                page.Write($"<th class=\"bar\"></th>");
            }
        }

        page.Write($"</tr></thead><tbody>\n");
        int previous = -1;
        foreach ((int node, int lane, bool branches) in layout.Stops)
        {
            page.Write($"<tr>");
            WriteTrack(page, width, lane, branches, starts: node == 0, ends: tree.End[node] == node + 1);
            FormattableString? from = tree.Parent[node] == previous ? null : HtmlPage.Markup($" <small>from {layout.Name(network.StationOf[tree.Parent[node]])}</small>");
            page.Write($"<td class=\"name\">{layout.Name(network.StationOf[node])}{from}</td>");
            int bars = 0, segment = network.SegmentAbove[node];
            for (int index = 0; index < columns.Length; index++)
            {
                decimal? value = node == 0 ? null : columns[index].Values[segment];
                page.Write($"<td>{(value is null ? "" : columns[index].Show(value.Value))}</td>");
                if (columns[index].HasBar)
                {
                    page.Write($"<td class=\"bar{(bars++ > 0 ? " second" : "")}\"><i style=\"width:{(value > 0 ? value / largest[index] * 100 : 0):0.#}%\"></i></td>");
                }
            }

            page.Write($"</tr>\n");
            previous = node;
        }

        page.Write($"</tbody></table></div>\n");
    }

    private static void WriteTrack(HtmlPage page, int width, int lane, bool branches, bool starts, bool ends)
    {
        int x = (lane * LaneWidth) + (LaneWidth / 2);
        page.Write($"<td class=\"track\"><svg viewBox=\"0 0 {width} 28\" preserveAspectRatio=\"none\"><path d=\"");
        for (int passing = LaneWidth / 2; passing < x; passing += LaneWidth)
        {
            page.Write($"M{passing} 0V28");
        }

        page.Write($"M{(branches ? x - LaneWidth : x)} {(starts ? 14 : 0)}L{x} 14V{(ends ? 14 : 28)}\"/></svg><i style=\"left:{100.0 * x / width:0.#}%\"></i></td>");
    }
}

using HighwayPricing.Model;

namespace HighwayPricing.Formats.Report;

/// <summary>A figure for each segment, in the network's order.</summary>
internal sealed record RoadColumn(string Heading, IReadOnlyList<decimal> Values, Func<decimal, string> Show, bool HasBar = false);

/// <summary>The road drawn down the page like a route strip, a station a row, so that any length stays readable and breaks across pages.</summary>
internal static class RoadDiagram
{
    private const int LaneWidth = 18;

    public static void Write(HtmlPage page, RoadNetwork network, params RoadColumn[] columns)
    {
        Tree tree = network.Tree;
        List<(int Node, int Lane, bool Branches)> stops = Lay(tree);
        int width = (stops.Max(stop => stop.Lane) + 1) * LaneWidth;
        decimal[] largest = [.. columns.Select(column => column.Values.Max())];
        page.Write($"<table class=\"road\"><thead><tr><th style=\"width:{width}px;min-width:{width}px\"></th><th class=\"name\">Station</th>");
        foreach (RoadColumn column in columns)
        {
            page.Write($"<th>{column.Heading}</th>");
            if (column.HasBar)
            {
                page.Write($"<th></th>");
            }
        }

        page.Write($"</tr></thead><tbody>\n");
        int previous = -1;
        foreach ((int node, int lane, bool branches) in stops)
        {
            page.Write($"<tr>");
            WriteTrack(page, width, lane, branches, starts: node == 0, ends: tree.End[node] == node + 1);
            string from = tree.Parent[node] == previous ? "" : "from " + network.Stations[network.StationOf[tree.Parent[node]]];
            page.Write($"<td class=\"name\">{network.Stations[network.StationOf[node]]} <small>{from}</small></td>");
            int bars = 0, segment = network.SegmentAbove[node];
            for (int index = 0; index < columns.Length; index++)
            {
                decimal value = node == 0 ? 0 : columns[index].Values[segment];
                page.Write($"<td>{(node == 0 ? "" : columns[index].Show(value))}</td>");
                if (columns[index].HasBar)
                {
                    page.Write($"<td class=\"bar{(bars++ > 0 ? " second" : "")}\"><i style=\"width:{(value <= 0 ? 0 : value / largest[index] * 100):0.#}%\"></i></td>");
                }
            }

            page.Write($"</tr>\n");
            previous = node;
        }

        page.Write($"</tbody></table>\n");
    }

    /// <summary>The largest branch keeps the lane and comes last, so a tree needs at most log2(stations) lanes.</summary>
    private static List<(int Node, int Lane, bool Branches)> Lay(Tree tree)
    {
        ILookup<int, int> children = Enumerable.Range(1, tree.Count - 1).OrderBy(node => node - tree.End[node]).ToLookup(node => tree.Parent[node]);
        List<(int Node, int Lane, bool Branches)> stops = [];
        Stack<(int Node, int Lane, bool Branches)> pending = new([(0, 0, false)]);
        while (pending.TryPop(out (int Node, int Lane, bool Branches) stop))
        {
            stops.Add(stop);
            bool branches = false;
            foreach (int child in children[stop.Node])
            {
                pending.Push((child, stop.Lane + (branches ? 1 : 0), branches));
                branches = true;
            }
        }

        return stops;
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

using HighwayPricing.Model;
using static HighwayPricing.Formats.Report.HtmlPage;

namespace HighwayPricing.Formats.Report;

/// <summary>A figure for each segment, in the network's order.</summary>
internal sealed record RoadColumn(string Heading, IReadOnlyList<decimal?> Values, Func<decimal, string> Show, bool HasBar = false)
{
    public decimal Largest { get; } = Values.Max() ?? 0;

    public static RoadColumn Of(string heading, IEnumerable<decimal> values, Func<decimal, string> show, bool hasBar = false) =>
        new(heading, [.. values.Select(value => (decimal?)value)], show, hasBar);
}

/// <summary>
/// The network drawn down the page like a route strip, a station a row, so that any length stays readable and breaks across pages.
/// A segment that closes a loop is a coloured line beside the strip, and has a row of its own under its lower end.
/// </summary>
internal sealed class RoadDiagram
{
    // In pixels. A row's drawing is stretched to the row's real height.
    private const int LaneWidth = 18, LinkLaneWidth = 7, RowHeight = 28, Middle = RowHeight / 2;

    private const int LinkColours = 4, RowsKeptTogether = 30;

    /// <summary>About what fits across a phone.</summary>
    private const int CharactersAcross = 58;

    private readonly HtmlPage _page;
    private readonly RoadLayout _layout;
    private readonly RoadColumn[] _columns;
    private readonly int _stripWidth;
    private readonly int _width;

    private RoadDiagram(HtmlPage page, RoadLayout layout, RoadColumn[] columns)
    {
        (_page, _layout, _columns) = (page, layout, columns);
        _stripWidth = (layout.Stops.Max(stop => stop.Lane) + 1) * LaneWidth;
        _width = _stripWidth + ((layout.Links.Max(link => link.Lane) + 1 ?? 0) * LinkLaneWidth);
    }

    public static string Caption(RoadLayout layout) => "Each row is the segment that leads to its station."
        + (layout.Links.Count > 0 ? " Coloured lines are the segments that close loops." : "");

    public static void Write(HtmlPage page, RoadLayout layout, params RoadColumn[] columns) => new RoadDiagram(page, layout, columns).Write();

    private static int XOf(int lane) => (lane * LaneWidth) + (LaneWidth / 2);

    private static string ColourOf(Link link) => FormattableString.Invariant($"link{link.Lane % LinkColours}");

    private void Write()
    {
        RoadNetwork network = _layout.Network;
        Tree tree = network.Tree;
        WriteHeading();
        ILookup<int, Link> ending = _layout.Links.ToLookup(link => link.Lower);
        for (int place = 0; place < _layout.Stops.Count; place++)
        {
            (int node, int lane, bool branches) = _layout.Stops[place];
            (int x, bool goesOn) = (XOf(lane), tree.End[node] > node + 1);
            bool followsParent = node == 0 || tree.Parent[node] == _layout.Stops[place - 1].Node;
            FormattableString? from = followsParent
                ? null
                : Markup($" <small>from {_layout.Name(network.StationOf[tree.Parent[node]])}</small>");
            FormattableString own = $"M{(branches ? x - LaneWidth : x)} {(node == 0 ? Middle : 0)}L{x} {Middle}V{(goesOn ? RowHeight : Middle)}";
            WriteRow(
                Track(LinksAt(place, x), lanesPassing: lane, own, dot: x),
                $"{_layout.Name(network.StationOf[node])}{from}",
                node == 0 ? null : network.SegmentAbove[node]);
            foreach (Link link in ending[place])
            {
                WriteRow(
                    Track(LinksBelow(place), lanesPassing: goesOn ? lane + 1 : lane, own: $"", dot: null),
                    $"<small class=\"{ColourOf(link)}\">&ensp;and from {_layout.Name(_layout.Stations[link.Upper])}</small>",
                    link.Segment);
            }
        }

        _page.Write($"</tbody></table></div>\n");
    }

    private void WriteHeading()
    {
        int across = _layout.Network.Stations.Max(name => name.Length)
            + _columns.Sum(column => Math.Max(8, column.Show(column.Largest).Length + 1));
        _page.Write($"<div class=\"scroll{(_layout.Stops.Count <= RowsKeptTogether ? " short" : "")}\">");
        _page.Write($"<table class=\"road{(across > CharactersAcross ? " stack" : "")}\" style=\"--lanes:{_width}px\">");
        _page.Write($"<thead><tr><th class=\"track\"></th><th class=\"name\">Station</th>");
        foreach (RoadColumn column in _columns)
        {
            _page.Write($"<th>{column.Heading}</th>{(column.HasBar ? Markup($"<th class=\"bar\"></th>") : null)}");
        }

        _page.Write($"</tr></thead><tbody>\n");
    }

    private void WriteRow(FormattableString track, FormattableString name, int? segment)
    {
        _page.Write($"<tr><td class=\"track\">{track}</td><td class=\"name\">{name}</td>");
        int bars = 0;
        foreach (RoadColumn column in _columns)
        {
            decimal? value = segment is null ? null : column.Values[segment.Value];
            _page.Write($"<td>{(value is null ? "" : column.Show(value.Value))}</td>");
            if (column.HasBar)
            {
                decimal? share = value > 0 ? value / column.Largest * 100 : 0;
                _page.Write($"<td class=\"bar{(bars++ > 0 ? " second" : "")}\"><i style=\"width:{share:0.#}%\"></i></td>");
            }
        }

        _page.Write($"</tr>\n");
    }

    private FormattableString Track(IEnumerable<FormattableString> links, int lanesPassing, FormattableString own, int? dot)
    {
        FormattableString passing = Join("", Enumerable.Range(0, lanesPassing).Select(lane => Markup($"M{XOf(lane)} 0V{RowHeight}")));
        FormattableString? station = dot is null ? null : Markup($"<i style=\"left:{100.0 * dot / _width:0.#}%\"></i>");
        FormattableString lines = $"{Join("", links)}<path d=\"{passing}{own}\"/>";
        return $"<svg viewBox=\"0 0 {_width} {RowHeight}\" preserveAspectRatio=\"none\">{lines}</svg>{station}";
    }

    /// <summary>In a station's row, a link leaves the station, reaches it, or passes.</summary>
    private IEnumerable<FormattableString> LinksAt(int place, int stationX) =>
        _layout.Links.Where(link => link.Lane is not null && link.Upper <= place && place <= link.Lower).Select(link => Line(
            link,
            place == link.Upper || place == link.Lower
                ? Markup($"M{stationX} {Middle}H{XOf(link)}V{(place == link.Upper ? RowHeight : 0)}")
                : $"M{XOf(link)} 0V{RowHeight}"));

    private IEnumerable<FormattableString> LinksBelow(int place) => _layout.Links
        .Where(link => link.Lane is not null && link.Upper <= place && place < link.Lower)
        .Select(link => Line(link, $"M{XOf(link)} 0V{RowHeight}"));

    private static FormattableString Line(Link link, FormattableString path) => $"<path class=\"{ColourOf(link)}\" d=\"{path}\"/>";

    private int XOf(Link link) => _stripWidth + (link.Lane!.Value * LinkLaneWidth) + (LinkLaneWidth / 2);
}

using HighwayPricing.Model;

namespace HighwayPricing.Formats.Report;

/// <summary>A segment that closes a loop, between two places of the route strip.</summary>
/// <param name="Lane">Beside the strip; null where so many cross that it is only listed.</param>
internal sealed record Link(int Segment, int Upper, int Lower, int? Lane = null);

/// <summary>The one order in which a report names stations: down the route strip, where each branch has a lane.</summary>
internal sealed class RoadLayout
{
    private const int MostLinkLanes = 32;

    /// <summary>The largest branch keeps the lane and comes last, so a tree needs at most log2(stations) lanes.</summary>
    public RoadLayout(RoadNetwork network)
    {
        Network = network;
        Tree tree = network.Tree;
        ILookup<int, int> children = Enumerable.Range(1, tree.Count - 1).OrderBy(node => node - tree.End[node]).ToLookup(node => tree.Parent[node]);
        PlaceOf = new int[tree.Count];
        Stack<(int Node, int Lane, bool Branches)> pending = new([(0, 0, false)]);
        while (pending.TryPop(out (int Node, int Lane, bool Branches) stop))
        {
            PlaceOf[network.StationOf[stop.Node]] = Stops.Count;
            Stops.Add(stop);
            bool branches = false;
            foreach (int child in children[stop.Node])
            {
                pending.Push((child, stop.Lane + (branches ? 1 : 0), branches));
                branches = true;
            }
        }

        Stations = [.. Stops.Select(stop => network.StationOf[stop.Node])];
        LayLinks();
    }

    public RoadNetwork Network { get; }

    public List<(int Node, int Lane, bool Branches)> Stops { get; } = [];

    public List<Link> Links { get; } = [];

    public int[] Stations { get; }

    /// <summary>Each station's place in <see cref="Stations"/>.</summary>
    public int[] PlaceOf { get; }

    public FormattableString Name(int station) => HtmlPage.Unbroken(Network.Stations[station]);

    /// <summary>The two ends of a trip in either direction.</summary>
    public FormattableString Between(int from, int to) => PlaceOf[from] > PlaceOf[to] ? Between(to, from) : $"{Name(from)} – {Name(to)}";

    /// <summary>Short links take the inner lanes, so that few lines cross.</summary>
    private void LayLinks()
    {
        IEnumerable<Link> links =
            from chord in Network.Chords
            let ends = (First: PlaceOf[Network.Segments[chord].From], Second: PlaceOf[Network.Segments[chord].To])
            orderby Math.Abs(ends.First - ends.Second)
            select new Link(chord, Math.Min(ends.First, ends.Second), Math.Max(ends.First, ends.Second));
        foreach (Link link in links)
        {
            IEnumerable<int?> taken = Links.Where(other => other.Upper <= link.Lower && link.Upper <= other.Lower).Select(other => other.Lane);
            Links.Add(link with { Lane = Enumerable.Range(0, MostLinkLanes).Select(lane => (int?)lane).Except(taken).FirstOrDefault() });
        }
    }
}

using HighwayPricing.Model;

namespace HighwayPricing.Formats.Report;

/// <summary>The one order in which a report names stations: down the route strip, where each branch has a lane.</summary>
internal sealed class RoadLayout
{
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
    }

    public RoadNetwork Network { get; }

    public List<(int Node, int Lane, bool Branches)> Stops { get; } = [];

    public int[] Stations { get; }

    /// <summary>Each station's place in <see cref="Stations"/>.</summary>
    public int[] PlaceOf { get; }

    public FormattableString Name(int station) => HtmlPage.Unbroken(Network.Stations[station]);

    /// <summary>The two ends of a trip in either direction.</summary>
    public FormattableString Between(int from, int to) => PlaceOf[from] > PlaceOf[to] ? Between(to, from) : $"{Name(from)} – {Name(to)}";
}

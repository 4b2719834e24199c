using HighwayPricing.Model;

namespace HighwayPricing.Curves;

/// <summary>Where a row lies in the tree. One with a weight of 0 plays no part.</summary>
internal struct WholeRow
{
    public const long NoLimit = long.MaxValue / 4;

    /// <summary>The nodes of its first leg, the earlier one first.</summary>
    public int From, To;

    /// <summary>For a row with further legs, its number among the <see cref="RowPlaces.Routes"/>, counted from 1.</summary>
    public int Route;

    public long Weight;

    /// <summary>The row gains nothing from a price above this, in whole units.</summary>
    public long Reach;
}

/// <summary>Where all the rows lie in the tree. Rows with the same legs share a route, in whichever direction they travel.</summary>
internal sealed class RowPlaces(RoadNetwork network, int count)
{
    private readonly Dictionary<(int From, int To, Leg[] MoreLegs), int> _routeAsGiven = [];
    private readonly Dictionary<Leg[], int> _routeOfLegs = new(new LegOrder());

    public WholeRow[] Rows { get; } = new WholeRow[count];

    /// <summary>All the legs of each route, between nodes and in order of travel.</summary>
    public List<Leg[]> Routes { get; } = [];

    public static IComparer<Leg[]> RouteOrder { get; } = new LegOrder();

    /// <summary>Places a row, which is given between stations.</summary>
    public ref WholeRow Place(int row, int from, int to, Leg[]? moreLegs = null)
    {
        (int one, int other) = (network.NodeOf[from], network.NodeOf[to]);
        Rows[row] = new WholeRow { From = Math.Min(one, other), To = Math.Max(one, other) };
        Rows[row].Route = moreLegs is { Length: > 0 } ? RouteOf(from, to, moreLegs) : 0;
        return ref Rows[row];
    }

    public void Renumber(int[] numberOf)
    {
        foreach (ref WholeRow row in Rows.AsSpan())
        {
            (row.From, row.To) = (numberOf[row.From], numberOf[row.To]);
        }

        foreach (Leg[] route in Routes)
        {
            foreach (ref Leg leg in route.AsSpan())
            {
                leg = new Leg(numberOf[leg.From], numberOf[leg.To]);
            }
        }
    }

    private int RouteOf(int from, int to, Leg[] moreLegs)
    {
        if (_routeAsGiven.TryGetValue((from, to, moreLegs), out int route))
        {
            return route;
        }

        Leg[] travelled = [new Leg(from, to), .. moreLegs];
        travelled = Array.ConvertAll(travelled, leg => new Leg(network.NodeOf[leg.From], network.NodeOf[leg.To]));
        Leg[] sorted = Array.ConvertAll(travelled, leg => leg.From < leg.To ? leg : new Leg(leg.To, leg.From));
        Array.Sort(sorted, LegOrder.Compare);
        if (!_routeOfLegs.TryGetValue(sorted, out route))
        {
            Routes.Add(travelled);
            route = _routeOfLegs[sorted] = Routes.Count;
        }
        else if (RouteOrder.Compare(travelled, Routes[route - 1]) < 0)
        {
            // The order of the rows must not decide which direction stands for both.
            Routes[route - 1] = travelled;
        }

        return _routeAsGiven[(from, to, moreLegs)] = route;
    }

    private sealed class LegOrder : IComparer<Leg[]>, IEqualityComparer<Leg[]>
    {
        public static int Compare(Leg one, Leg other) => one.From != other.From ? one.From - other.From : one.To - other.To;

        public int Compare(Leg[]? one, Leg[]? other)
        {
            int same = one.AsSpan().CommonPrefixLength(other);
            return same < Math.Min(one!.Length, other!.Length) ? Compare(one[same], other[same]) : one.Length - other.Length;
        }

        public bool Equals(Leg[]? one, Leg[]? other) => one.AsSpan().SequenceEqual(other);

        public int GetHashCode(Leg[] legs)
        {
            var hash = default(HashCode);
            foreach (Leg leg in legs)
            {
                hash.Add((leg.From << 16) + leg.To);
            }

            return hash.ToHashCode();
        }
    }
}

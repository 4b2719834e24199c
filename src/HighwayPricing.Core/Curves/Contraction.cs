using HighwayPricing.Model;

namespace HighwayPricing.Curves;

/// <summary>
/// The road without the stations that no row needs. Segments that always lie on the same paths become one, and dead
/// ends go, so that a few drivers on a long road are a small problem.
/// </summary>
internal sealed class Contraction
{
    private readonly Tree _full;
    private readonly long[] _headroom;
    private readonly int[] _kept;

    /// <param name="places">Their nodes are renumbered for the smaller tree.</param>
    /// <param name="headroom">The highest toll of each segment of the full tree.</param>
    public Contraction(Tree full, RowPlaces places, long[] headroom)
    {
        (_full, _headroom) = (full, headroom);
        bool[] isKept = FindNeeded(full, places);

        // For a node that goes, the number of the nearest one above it that stays.
        int[] number = new int[full.Count];
        List<int> kept = [0], parents = [-1];
        for (int node = 1; node < full.Count; node++)
        {
            number[node] = isKept[node] ? kept.Count : number[full.Parent[node]];
            if (isKept[node])
            {
                kept.Add(node);
                parents.Add(number[full.Parent[node]]);
            }
        }

        _kept = [.. kept];
        Tree = new Tree([.. parents]);
        places.Renumber(number);
    }

    public Tree Tree { get; }

    /// <summary>For each merged segment, the sum of its parts' amounts, up to <see cref="WholeRow.NoLimit"/>.</summary>
    public long[] Merge(long[] amounts)
    {
        long[] sums = new long[Tree.Count - 1];
        for (int segment = 0; segment < sums.Length; segment++)
        {
            for (int node = _kept[segment + 1]; node != _kept[Tree.Parent[segment + 1]]; node = _full.Parent[node])
            {
                sums[segment] = Math.Min(WholeRow.NoLimit, sums[segment] + amounts[node - 1]);
            }
        }

        return sums;
    }

    /// <summary>Charges each merged segment's toll on its last part, as far as that part's limit allows, and so on back.</summary>
    public long[] Spread(long[] tolls)
    {
        long[] parts = new long[_headroom.Length];
        for (int segment = 0; segment < tolls.Length; segment++)
        {
            long rest = tolls[segment];
            for (int node = _kept[segment + 1]; rest > 0; node = _full.Parent[node])
            {
                rest -= parts[node - 1] = Math.Min(rest, _headroom[node - 1]);
            }
        }

        return parts;
    }

    /// <summary>The root and its neighbour, the ends of legs, and the stations where the ways to those part.</summary>
    private static bool[] FindNeeded(Tree full, RowPlaces places)
    {
        bool[] isNeeded = new bool[full.Count];
        foreach (WholeRow row in places.Rows)
        {
            isNeeded[row.From] |= row.Weight > 0;
            isNeeded[row.To] |= row.Weight > 0;
        }

        foreach (Leg[] route in places.Routes)
        {
            Array.ForEach(route, leg => isNeeded[leg.From] = isNeeded[leg.To] = true);
        }

        int[] waysDown = new int[full.Count];
        for (int node = full.Count - 1; node > 0; node--)
        {
            isNeeded[node] |= waysDown[node] > 1 || (node == 1 && waysDown[node] == 0);
            waysDown[full.Parent[node]] += isNeeded[node] || waysDown[node] > 0 ? 1 : 0;
        }

        return isNeeded;
    }
}

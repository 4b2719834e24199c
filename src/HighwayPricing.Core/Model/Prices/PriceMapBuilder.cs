namespace HighwayPricing.Model;

/// <summary>Makes a price map, pair by pair.</summary>
internal sealed class PriceMapBuilder
{
    private readonly Tree _tree;
    private readonly List<Pair> _pairs = [];
    private readonly List<Pair> _furtherLegs = [];

    /// <summary>Starts with the items on their own.</summary>
    public PriceMapBuilder(Tree tree, int capacity = 0)
    {
        _tree = tree;
        _pairs.Capacity = capacity;
        _furtherLegs.Add(default);
        for (int node = 1; node < tree.Count; node++)
        {
            _pairs.Add(new Pair(tree.Parent[node], node, tree.Parent[node]));
        }
    }

    /// <summary>Starts with all the pairs of a map, which keep their numbers.</summary>
    public PriceMapBuilder(PriceMap map)
    {
        _tree = map.Tree;
        _pairs.AddRange(map.Pairs);
        _furtherLegs.AddRange(map.FurtherLegs);
    }

    public int Count => _pairs.Count;

    public Pair this[int pair] => _pairs[pair];

    /// <summary>Returns the number of the pair. The path of one segment has its item's.</summary>
    public int AddPath(int one, int other)
    {
        (int from, int to) = (Math.Min(one, other), Math.Max(one, other));
        if (_tree.Parent[to] == from)
        {
            return to - 1;
        }

        _pairs.Add(Pair.Between(_tree, from, to));
        return _pairs.Count - 1;
    }

    /// <param name="legs">Between nodes of the tree, in order of travel.</param>
    public int AddLegs(ReadOnlySpan<Leg> legs)
    {
        if (legs.Length == 1)
        {
            return AddPath(legs[0].From, legs[0].To);
        }

        int nextLeg = 0;
        for (int at = legs.Length - 1; at >= 0; at--)
        {
            List<Pair> list = at == 0 ? _pairs : _furtherLegs;
            list.Add(Pair.Between(_tree, legs[at].From, legs[at].To).FollowedBy(nextLeg));
            nextLeg = list.Count - 1;
        }

        return _pairs.Count - 1;
    }

    /// <param name="items">Different items, in order of travel. Neighbours that touch in the tree become one leg.</param>
    public int AddItems(ReadOnlySpan<int> items)
    {
        List<Leg> legs = [];
        bool isLastOneItem = false;
        foreach (int item in items)
        {
            bool Touches(int node) => node == item + 1 || node == _tree.Parent[item + 1];

            // A leg of one item has no direction yet.
            if (isLastOneItem && Touches(legs[^1].From))
            {
                legs[^1] = new Leg(legs[^1].To, legs[^1].From);
            }

            isLastOneItem = legs.Count == 0 || !Touches(legs[^1].To);
            if (isLastOneItem)
            {
                legs.Add(new Leg(_tree.Parent[item + 1], item + 1));
            }
            else
            {
                legs[^1] = legs[^1] with { To = _tree.Across(item, legs[^1].To) };
            }
        }

        return AddLegs([.. legs]);
    }

    public PriceMap Build() => new(_tree, [.. _pairs], [.. _furtherLegs]);
}

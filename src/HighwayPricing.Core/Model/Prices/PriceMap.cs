using System.Numerics;
using System.Runtime.CompilerServices;
using HighwayPricing.Running;

namespace HighwayPricing.Model;

/// <summary>
/// How tolls add up to prices. Every priced item is a segment of a tree, and item s lies above node s + 1. A pair pays for
/// a few paths in that tree, its legs, so its price is a few differences of sums from the root however long it is.
/// On a line or a tree each pair is one leg. An item off the road, such as an extra, a segment that closes a loop or a
/// chosen base fare, is a spur that a further leg crosses. The first pairs are the items on their own, in order.
/// </summary>
internal sealed class PriceMap
{
    private readonly Pair[] _furtherLegs;

    /// <param name="furtherLegs">What <see cref="Pair.NextLeg"/> points into. Its first entry is unused.</param>
    public PriceMap(Tree tree, Pair[] pairs, Pair[]? furtherLegs = null) => (Tree, Pairs, _furtherLegs) = (tree, pairs, furtherLegs ?? [default]);

    public Tree Tree { get; }

    public Pair[] Pairs { get; }

    public ReadOnlySpan<Pair> FurtherLegs => _furtherLegs;

    public int ItemCount => Tree.Count - 1;

    /// <summary>The map before <see cref="WithBaseFare"/>; null if no base fare is chosen.</summary>
    public PriceMap? WithoutBaseFare { get; private init; }

    /// <summary>Whether the last item is a base fare.</summary>
    public bool HasBaseFare => WithoutBaseFare is not null;

    /// <summary>Whether every pair is one path, apart from a base fare.</summary>
    public bool IsRoad => (WithoutBaseFare ?? this)._furtherLegs.Length == 1;

    /// <summary>Only then is the matrix totally unimodular, so that whole budgets have whole optimal tolls. A ring is no line.</summary>
    public bool IsLine => Tree.IsLine && _furtherLegs.Length == 1;

    /// <summary>Adds an item that every trip pays. The pairs are then the items, and after them all of this map's pairs with the base fare.</summary>
    public PriceMap WithBaseFare()
    {
        var spur = new Pair(0, Tree.Count, 0);
        Pair Paying(Pair leg) => leg.NextLeg == 0 ? leg.FollowedBy(_furtherLegs.Length) : leg;

        Pair[] pairs = [.. Pairs[..ItemCount], spur, .. Array.ConvertAll(Pairs, Paying)];
        return new PriceMap(new Tree([.. Tree.Parent, 0]), pairs, [.. Array.ConvertAll(_furtherLegs, Paying), spur]) { WithoutBaseFare = this };
    }

    /// <summary>Each node's sum of tolls up to the root.</summary>
    public long[] FromRoot(long[] tolls) => FromRoot(Tree, tolls);

    /// <inheritdoc cref="FromRoot(long[])"/>
    public static T[] FromRoot<T>(Tree tree, T[] tolls)
        where T : struct, INumberBase<T>
    {
        var fromRoot = new T[tree.Count];
        for (int node = 1; node < fromRoot.Length; node++)
        {
            fromRoot[node] = fromRoot[tree.Parent[node]] + tolls[node - 1];
        }

        return fromRoot;
    }

    /// <summary>The transpose of <see cref="FromRoot(long[])"/>: each item's total of the amounts that were spread. It uses the flow up.</summary>
    public static T[] Gather<T>(Tree tree, T[] flow)
        where T : struct, INumberBase<T>
    {
        for (int node = tree.Count - 1; node > 0; node--)
        {
            flow[tree.Parent[node]] += flow[node];
        }

        return flow[1..];
    }

    [MethodImpl(Jit.Inline)]
    public T PriceOf<T>(int pair, T[] fromRoot)
        where T : struct, INumberBase<T>
    {
        Pair leg = Pairs[pair];
        T price = leg.Along(fromRoot);
        while (leg.NextLeg != 0)
        {
            leg = _furtherLegs[leg.NextLeg];
            price += leg.Along(fromRoot);
        }

        return price;
    }

    [MethodImpl(Jit.Hot)]
    public long[] PricesAt(long[] tolls)
    {
        long[] fromRoot = FromRoot(tolls), prices = new long[Pairs.Length];
        for (int pair = 0; pair < prices.Length; pair++)
        {
            prices[pair] = PriceOf(pair, fromRoot);
        }

        return prices;
    }

    /// <summary>The transpose of <see cref="PriceOf"/>: charges an amount to every item of a pair. Returns the number of its legs.</summary>
    [MethodImpl(Jit.Inline)]
    public int Spread<T>(int pair, T amount, T[] flow)
        where T : struct, INumberBase<T>
    {
        Pair leg = Pairs[pair];
        leg.Spread(amount, flow);
        int legs = 1;
        for (; leg.NextLeg != 0; legs++)
        {
            leg = _furtherLegs[leg.NextLeg];
            leg.Spread(amount, flow);
        }

        return legs;
    }

    [MethodImpl(Jit.Inline)]
    public LegWalk LegsOf(int pair) => new(Pairs[pair], _furtherLegs);

    /// <summary>The number of a pair's items.</summary>
    [MethodImpl(Jit.Inline)]
    public int LengthOf(int pair) => PriceOf(pair, Tree.Depth);

    /// <summary>In order of travel.</summary>
    public int[] ItemsOf(int pair)
    {
        int[] items = new int[LengthOf(pair)];
        int first = 0;
        foreach (Pair leg in LegsOf(pair))
        {
            int beyond = first + leg.Along(Tree.Depth);
            for (int node = leg.From; node != leg.Meeting; node = Tree.Parent[node])
            {
                items[first++] = node - 1;
            }

            for (int node = leg.To, at = beyond; node != leg.Meeting; node = Tree.Parent[node])
            {
                items[--at] = node - 1;
            }

            first = beyond;
        }

        return items;
    }

    /// <summary>The highest-numbered of a pair's items.</summary>
    public int LastItemOf(int pair)
    {
        int lastNode = 0;
        foreach (Pair leg in LegsOf(pair))
        {
            lastNode = Math.Max(lastNode, Math.Max(leg.From, leg.To));
        }

        return lastNode - 1;
    }

    /// <summary>A pair's legs, for a foreach that allocates nothing.</summary>
    internal struct LegWalk(Pair first, Pair[] furtherLegs)
    {
        private bool _hasStarted;

        public Pair Current { get; private set; } = first;

        public readonly LegWalk GetEnumerator() => this;

        [MethodImpl(Jit.Inline)]
        public bool MoveNext()
        {
            if (!_hasStarted)
            {
                return _hasStarted = true;
            }

            int next = Current.NextLeg;
            Current = furtherLegs[next];
            return next != 0;
        }
    }
}

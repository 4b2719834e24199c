using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HighwayPricing.Running;

namespace HighwayPricing.Model;

/// <summary>One node's sum from the root, and how often it counts in a price.</summary>
internal readonly record struct PriceTerm(int Node, float Factor);

/// <summary>A price map as a sparse matrix over the nodes' sums from the root. A path has three terms at most, however long it is.</summary>
internal sealed class SparsePrices
{
    private readonly int[] _first;
    private readonly List<PriceTerm> _terms;

    [MethodImpl(Jit.Hot)]
    public SparsePrices(PriceMap map)
    {
        _first = new int[map.Pairs.Length + 1];
        _terms = new List<PriceTerm>((map.HasBaseFare ? 4 : 3) * map.Pairs.Length);
        int[] factors = new int[map.Tree.Count];
        for (int pair = 0; pair < map.Pairs.Length; pair++)
        {
            map.Spread(pair, 1, factors);
            foreach (Pair leg in map.LegsOf(pair))
            {
                Take(leg.From, factors, _first[pair]);
                Take(leg.To, factors, _first[pair]);
                Take(leg.Meeting, factors, _first[pair]);
            }

            _first[pair + 1] = _terms.Count;
            ProductCount += this[pair].Length * (this[pair].Length + 1) / 2;
        }
    }

    /// <summary>The number of pairs of terms, over all prices.</summary>
    public long ProductCount { get; }

    /// <summary>In the order of their nodes, and without the root, whose sum is 0.</summary>
    public ReadOnlySpan<PriceTerm> this[int pair] => CollectionsMarshal.AsSpan(_terms)[_first[pair].._first[pair + 1]];

    [MethodImpl(Jit.Inline)]
    private void Take(int node, int[] factors, int first)
    {
        if (node > 0 && factors[node] != 0)
        {
            int place = _terms.Count;
            while (place > first && _terms[place - 1].Node > node)
            {
                place--;
            }

            _terms.Insert(place, new PriceTerm(node, factors[node]));
        }

        factors[node] = 0;
    }
}

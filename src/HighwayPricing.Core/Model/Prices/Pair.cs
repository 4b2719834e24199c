using System.Numerics;
using System.Runtime.CompilerServices;
using HighwayPricing.Running;

namespace HighwayPricing.Model;

/// <summary>
/// The items that some trips pay for: a path between two nodes of a tree, and any further legs. On a road that is just a
/// pair of stations, with the earlier node first. Further legs are pairs too, and stand in a <see cref="PriceMap"/>.
/// </summary>
internal readonly struct Pair(int from, int to, int meeting, int nextLeg = 0)
{
    public readonly int From = from;
    public readonly int To = to;

    /// <summary>The node of the path that is nearest the root.</summary>
    public readonly int Meeting = meeting;

    /// <summary>Where the next leg stands among the map's further legs; 0 for none.</summary>
    public readonly int NextLeg = nextLeg;

    /// <summary>Whether the path climbs towards the root and then descends again.</summary>
    public bool IsBent => Meeting != From && Meeting != To;

    public static Pair Between(Tree tree, int from, int to) => new(from, to, tree.Meeting(from, to));

    public Pair FollowedBy(int leg) => new(From, To, Meeting, leg);

    /// <summary>The sum of the tolls on this one leg, from each node's sum of tolls up to the root.</summary>
    [MethodImpl(Jit.Inline)]
    public T Along<T>(T[] fromRoot)
        where T : struct, INumberBase<T> => fromRoot[From] - fromRoot[Meeting] + (fromRoot[To] - fromRoot[Meeting]);

    /// <summary>The transpose of <see cref="Along"/>. Afterwards, the flow in the subtree below a segment is the amount that crosses it.</summary>
    [MethodImpl(Jit.Inline)]
    public void Spread<T>(T amount, T[] flow)
        where T : struct, INumberBase<T>
    {
        flow[From] += amount;
        flow[To] += amount;
        flow[Meeting] -= amount + amount;
    }

    /// <summary><see cref="Along"/> for many tariffs at once: each node has a row of them, and their sums are added to the prices.</summary>
    [MethodImpl(Jit.Hot)]
    public void AddAlong(double[] rowsFromRoot, Span<double> prices)
    {
        ReadOnlySpan<double> from = rowsFromRoot.AsSpan(From * prices.Length, prices.Length);
        ReadOnlySpan<double> to = rowsFromRoot.AsSpan(To * prices.Length, prices.Length);
        ReadOnlySpan<double> meeting = rowsFromRoot.AsSpan(Meeting * prices.Length, prices.Length);
        for (int tariff = 0; tariff < prices.Length; tariff++)
        {
            prices[tariff] += from[tariff] + to[tariff] - (2 * meeting[tariff]);
        }
    }
}

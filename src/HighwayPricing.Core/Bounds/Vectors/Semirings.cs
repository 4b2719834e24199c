using System.Runtime.CompilerServices;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Vectors;

/// <summary>The two operations of a convolution: one joins a pair of entries, the other gathers the results.</summary>
internal interface ISemiring<TVector, TNumber>
    where TVector : unmanaged
    where TNumber : unmanaged
{
    /// <summary>What gathering starts from: no more than any two real entries joined.</summary>
    static abstract TNumber Floor { get; }

    /// <summary>Fills the space around a table. Joined with a real entry, it gives no more than the floor.</summary>
    static abstract TNumber Padding { get; }

    static abstract TVector Broadcast(TNumber number);

    static abstract TVector Gather(TVector left, TVector right);

    static abstract TVector JoinAndGather(TVector left, TVector right, TVector gathered);

    static abstract TNumber Gather(TNumber left, TNumber right);

    static abstract TNumber Join(TNumber left, TNumber right);
}

/// <summary>Exact maxima of sums, for entries within [-2^28, 1.25 * 2^28].</summary>
internal readonly struct MaxPlus<TLanes, TVector> : ISemiring<TVector, int>
    where TLanes : ILanes<TVector>
    where TVector : unmanaged
{
    public static int Floor => -(1 << 29);

    public static int Padding => -(13 << 26);

    [MethodImpl(Jit.Inline)]
    public static TVector Broadcast(int number) => TLanes.Int(number);

    [MethodImpl(Jit.Inline)]
    public static TVector Gather(TVector left, TVector right) => TLanes.Max(left, right);

    [MethodImpl(Jit.Inline)]
    public static TVector JoinAndGather(TVector left, TVector right, TVector gathered) => TLanes.Max(gathered, TLanes.Add(left, right));

    // Without a branch, which would be mispredicted half the time.
    [MethodImpl(Jit.Inline)]
    public static int Gather(int left, int right) => left - ((left - right) & ((left - right) >> 31));

    [MethodImpl(Jit.Inline)]
    public static int Join(int left, int right) => left + right;
}

/// <summary>Sums of products, for entries within [2^-500, 2^500], so that no result is denormal.</summary>
internal readonly struct SumProduct<TLanes, TVector> : ISemiring<TVector, double>
    where TLanes : ILanes<TVector>
    where TVector : unmanaged
{
    public static double Floor => 1e-305;

    public static double Padding => 0;

    [MethodImpl(Jit.Inline)]
    public static TVector Broadcast(double number) => TLanes.Double(number);

    [MethodImpl(Jit.Inline)]
    public static TVector Gather(TVector left, TVector right) => TLanes.AddDoubles(left, right);

    [MethodImpl(Jit.Inline)]
    public static TVector JoinAndGather(TVector left, TVector right, TVector gathered) => TLanes.MultiplyAddDoubles(left, right, gathered);

    [MethodImpl(Jit.Inline)]
    public static double Gather(double left, double right) => left + right;

    [MethodImpl(Jit.Inline)]
    public static double Join(double left, double right) => left * right;
}

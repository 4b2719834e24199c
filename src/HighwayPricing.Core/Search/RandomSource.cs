using System.Runtime.CompilerServices;
using HighwayPricing.Running;

namespace HighwayPricing.Search;

/// <summary>Seeded random numbers (SplitMix64) that are the same on every runtime version.</summary>
internal sealed class RandomSource(int seed, long stream)
{
    private ulong _state = ((ulong)seed * 0xD1342543DE82EF95) + ((ulong)stream * 0x2545F4914F6CDD1D);

    [MethodImpl(Jit.Inline)]
    public int Below(int limit) => (int)(((Next() >> 32) * (ulong)limit) >> 32);

    /// <summary>Strictly between 0 and 1.</summary>
    [MethodImpl(Jit.Inline)]
    public double Fraction() => ((long)(Next() >> 12) + 0.5) / (1L << 52);

    [MethodImpl(Jit.Inline)]
    private ulong Next()
    {
        ulong bits = _state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}

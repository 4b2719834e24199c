using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace HighwayPricing.Bounds.Vectors;

internal static class VectorWidth
{
    /// <summary>The 32-bit lanes of the widest vector. Tables are padded to a multiple of this.</summary>
    public const int MostLanes = 16;

    /// <summary>The widest vector of this processor, in bits.</summary>
    public static int Widest => Avx512F.IsSupported ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;

    public static int Pad(int length) => (length + MostLanes - 1) & -MostLanes;
}

using System.Runtime.CompilerServices;

namespace HighwayPricing.Running;

/// <summary>Compiler hints. A small solve ends before the runtime would get round to optimising its loops.</summary>
internal static class Jit
{
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
}

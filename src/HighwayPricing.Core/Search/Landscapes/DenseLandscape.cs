using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using HighwayPricing.Bounds.Vectors;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Search;

/// <summary>Weighs a move by adding slices of tabulated curves: a few vector additions for each pair.</summary>
internal static class DenseLandscape
{
    public static Landscape Create(Problem problem, PairIndex index, CurveTables tables, int width) => width switch
    {
        512 => new DenseLandscape<Lanes512, Vector512<int>>(problem, index, tables),
        256 => new DenseLandscape<Lanes256, Vector256<int>>(problem, index, tables),
        _ => new DenseLandscape<Lanes128, Vector128<int>>(problem, index, tables),
    };
}

internal sealed unsafe class DenseLandscape<TLanes, TVector>(Problem problem, PairIndex index, CurveTables tables)
    : Landscape(problem, index, tables.Cell)
    where TLanes : ILanes<TVector>
    where TVector : unmanaged
{
    public override int PairWork => 2;

    /// <summary>The stride is 1 or 2.</summary>
    [MethodImpl(Jit.Hot)]
    public override void Weigh(PairRuns runs, int first, long stride, float[] worth)
    {
        float* sums = stackalloc float[2 * Breadth];
        fixed (float* values = tables.Values)
        fixed (int* origins = tables.Origin, tops = tables.Top, pairs = Pairs)
        fixed (long* prices = Prices)
        {
            for (int part = 0; part < Breadth * stride; part += 2 * TLanes.Count)
            {
                float* slices = values + (first * stride) + part;
                TVector lower = default, upper = default;
                for (int edge = 0; edge < runs.EdgeCount; edge += 2)
                {
                    for (int* pair = pairs + runs.Edges[edge], end = pairs + runs.Edges[edge + 1]; pair < end; pair++)
                    {
                        long over = prices[*pair] - tops[*pair];
                        float* slice = slices + origins[*pair] + tops[*pair] + (over & (over >> 63));
                        lower = TLanes.AddFloats(lower, TLanes.Load(slice));
                        upper = TLanes.AddFloats(upper, TLanes.Load(slice + TLanes.Count));
                    }
                }

                ((TVector*)(sums + part))[0] = lower;
                ((TVector*)(sums + part))[1] = upper;
            }
        }

        for (int at = 0; at < Breadth; at++)
        {
            worth[at] = sums[at * stride];
        }
    }
}

using System.Runtime.CompilerServices;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Vectors;

/// <summary>The hot loop, once for every vector width and for both hard and soft maxima.</summary>
internal static unsafe class Convolution<TRing, TVector, TNumber>
    where TRing : ISemiring<TVector, TNumber>
    where TVector : unmanaged
    where TNumber : unmanaged
{
    /// <summary>The vectors of padding that a sliding table needs on each side, and of spare room after a result.</summary>
    public const int Margin = 4;

    private static int Lanes => sizeof(TVector) / sizeof(TNumber);

    /// <summary>result[i] gathers, over all j, kernel[j * stride] joined with sliding[i + j + shift].</summary>
    [MethodImpl(Jit.Hot)]
    public static void Run(
        TNumber* kernel, int kernelLength, nint stride, TNumber* sliding, int slidingLength, int shift, TNumber* result, int resultLength)
    {
        TVector floor = TRing.Broadcast(TRing.Floor);
        for (int start = 0; start < resultLength;)
        {
            // Four results at a time share each broadcast and hide the latency of gathering.
            int vectors = resultLength - start > 2 * Lanes ? 4 : 2;
            int first = Math.Max(0, 1 - shift - Math.Min(resultLength, start + (vectors * Lanes)));
            TNumber* entry = kernel + (first * stride);
            TNumber* window = sliding + start + shift + first;
            TNumber* end = sliding + Math.Min(slidingLength, start + shift + kernelLength);
            TVector sum0 = floor, sum1 = floor, sum2 = floor, sum3 = floor;
            var target = (TVector*)(result + start);
            if (vectors == 4)
            {
                for (; window < end; window++, entry += stride)
                {
                    TVector factor = TRing.Broadcast(*entry);
                    sum0 = TRing.JoinAndGather(factor, ((TVector*)window)[0], sum0);
                    sum1 = TRing.JoinAndGather(factor, ((TVector*)window)[1], sum1);
                    sum2 = TRing.JoinAndGather(factor, ((TVector*)window)[2], sum2);
                    sum3 = TRing.JoinAndGather(factor, ((TVector*)window)[3], sum3);
                }

                target[2] = sum2;
                target[3] = sum3;
            }
            else
            {
                for (; window + 1 < end; window += 2, entry += 2 * stride)
                {
                    TVector factor = TRing.Broadcast(*entry), next = TRing.Broadcast(entry[stride]);
                    sum0 = TRing.JoinAndGather(factor, ((TVector*)window)[0], sum0);
                    sum1 = TRing.JoinAndGather(factor, ((TVector*)window)[1], sum1);
                    sum2 = TRing.JoinAndGather(next, ((TVector*)(window + 1))[0], sum2);
                    sum3 = TRing.JoinAndGather(next, ((TVector*)(window + 1))[1], sum3);
                }

                if (window < end)
                {
                    sum0 = TRing.JoinAndGather(TRing.Broadcast(*entry), ((TVector*)window)[0], sum0);
                    sum1 = TRing.JoinAndGather(TRing.Broadcast(*entry), ((TVector*)window)[1], sum1);
                }

                sum0 = TRing.Gather(sum0, sum2);
                sum1 = TRing.Gather(sum1, sum3);
            }

            target[0] = sum0;
            target[1] = sum1;
            start += vectors * Lanes;
        }
    }

    /// <summary>Writes the padding that follows a sliding table.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Pad(TNumber* end)
    {
        TVector padding = TRing.Broadcast(TRing.Padding);
        ((TVector*)end)[0] = ((TVector*)end)[1] = ((TVector*)end)[2] = ((TVector*)end)[3] = padding;
    }
}

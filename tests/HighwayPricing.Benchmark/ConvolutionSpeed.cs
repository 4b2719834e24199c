using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using HighwayPricing.Bounds.Vectors;
using HighwayPricing.Running;

namespace HighwayPricing.Benchmark;

/// <summary>
/// The convolution at each width, against a plain loop and against the processor's peak. The peak is the same two
/// operations on registers alone, in enough independent chains to fill the pipelines.
/// </summary>
internal static unsafe class ConvolutionSpeed
{
    private const int Length = 128;
    private const int Repeats = 400;
    private const int Chains = 12;

    public static IEnumerable<Row> Measure() => new[]
    {
        Measure<Lanes128, Vector128<int>>(), Measure<Lanes256, Vector256<int>>(), Measure<Lanes512, Vector512<int>>(),
    }.SelectMany(rows => rows);

    private static Row[] Measure<TLanes, TVector>()
        where TLanes : ILanes<TVector>
        where TVector : unmanaged =>
        8 * sizeof(TVector) > VectorWidth.Widest
            ? []
            : [
                Measure<MaxPlus<TLanes, TVector>, TVector, int>("max-plus", random => random.Next(1 << 20), &PlainMaxPlus),
                Measure<SumProduct<TLanes, TVector>, TVector, double>("sum-product", random => random.NextDouble(), &PlainSumProduct),
            ];

    private static Row Measure<TRing, TVector, TNumber>(string kind, Func<Random, TNumber> draw, delegate*<TNumber*, TNumber*, TNumber*, void> plain)
        where TRing : ISemiring<TVector, TNumber>
        where TVector : unmanaged
        where TNumber : unmanaged
    {
        using var memory = new AlignedBuffer(8 * Length * sizeof(TNumber));
        TNumber* kernel = (TNumber*)memory.Start, sliding = kernel + (2 * Length), result = kernel + (6 * Length);
        var random = new Random(1);
        for (int at = 0; at < 8 * Length; at++)
        {
            kernel[at] = at < 5 * Length ? draw(random) : default;
        }

        double[] seconds = Timing.Fastest(
            30,
            () => Repeat(() => plain(kernel, sliding, result)),
            () => Repeat(() => Convolution<TRing, TVector, TNumber>.Run(kernel, Length, 1, sliding, 2 * Length, 0, result, Length)),
            () => Saturate<TRing, TVector, TNumber>((TVector*)sliding, (TVector*)(kernel + (5 * Length))));
        return new Row(kind, 8 * sizeof(TVector), 1e-9 * Repeats * Length * Length / seconds[1], seconds[0] / seconds[1], seconds[2] / seconds[1]);
    }

    private static void Repeat(Action action)
    {
        for (int repeat = 0; repeat < Repeats; repeat++)
        {
            action();
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void PlainMaxPlus(int* kernel, int* sliding, int* result)
    {
        for (int at = 0; at < Length; at++)
        {
            int best = int.MinValue;
            for (int offset = 0; offset < Length; offset++)
            {
                best = Math.Max(best, kernel[offset] + sliding[at + offset]);
            }

            result[at] = best;
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void PlainSumProduct(double* kernel, double* sliding, double* result)
    {
        for (int at = 0; at < Length; at++)
        {
            double sum = 0;
            for (int offset = 0; offset < Length; offset++)
            {
                sum += kernel[offset] * sliding[at + offset];
            }

            result[at] = sum;
        }
    }

    /// <summary>Each chain feeds on itself, so that the compiler cannot lift an operation out of the loop.</summary>
    [MethodImpl(Jit.Hot)]
    private static void Saturate<TRing, TVector, TNumber>(TVector* start, TVector* unknownZero)
        where TRing : ISemiring<TVector, TNumber>
        where TVector : unmanaged
        where TNumber : unmanaged
    {
        TVector zero = *unknownZero, a = start[0], b = start[1], c = start[2], d = start[3], e = start[4], f = start[5];
        TVector g = start[6], h = start[7], i = start[8], j = start[9], k = start[10], l = start[11];
        for (int left = Repeats * Length * Length / (sizeof(TVector) / sizeof(TNumber)) / Chains; left > 0; left--)
        {
            a = TRing.JoinAndGather(zero, a, a);
            b = TRing.JoinAndGather(zero, b, b);
            c = TRing.JoinAndGather(zero, c, c);
            d = TRing.JoinAndGather(zero, d, d);
            e = TRing.JoinAndGather(zero, e, e);
            f = TRing.JoinAndGather(zero, f, f);
            g = TRing.JoinAndGather(zero, g, g);
            h = TRing.JoinAndGather(zero, h, h);
            i = TRing.JoinAndGather(zero, i, i);
            j = TRing.JoinAndGather(zero, j, j);
            k = TRing.JoinAndGather(zero, k, k);
            l = TRing.JoinAndGather(zero, l, l);
        }

        (start[0], start[1], start[2], start[3], start[4], start[5]) = (a, b, c, d, e, f);
        (start[6], start[7], start[8], start[9], start[10], start[11]) = (g, h, i, j, k, l);
    }

    internal sealed record Row(string Kind, int Bits, double BillionTermsASecond, double Speedup, double ShareOfPeak);
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using HighwayPricing.Bounds.Vectors;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Triples;

/// <summary>
/// Updates one triple at a time; each thread has its own. Whatever new belief an update picks, the new message is that
/// belief less the cavity, in integers, so no rounding can break the invariant of <see cref="BeliefTables"/>.
/// With R for <see cref="Range"/>, beliefs stay in [-R, R/2] and messages and cavities in [-2R, 2.5R], always by
/// raising a value, which is safe. A sum of three, less the best such sum, therefore fits in 32 bits.
/// </summary>
internal abstract unsafe class TripleKernel
{
    public const int Range = 1 << 27;

    public const int LongestTable = 2048;

    private const int Margin = 5 * VectorWidth.MostLanes;
    private const int Slot = LongestTable + (2 * Margin);

    // Pinned, so that the pointers into it hold for as long as the kernel lives.
    private readonly double[] _memory = GC.AllocateArray<double>((11 * Slot) + 64, pinned: true);

    protected TripleKernel(int padding)
    {
        double* start = (double*)(((nint)Unsafe.AsPointer(ref _memory[0]) + 63) & ~63);
        Sides = (Side*)(start + (10 * Slot));
        new Span<int>(start, 2 * Slot).Fill(int.MaxValue);
        Edge = (int*)start + Slot;
        new Span<int>(Edge, Slot).Fill(padding);
        for (int index = 0; index < 3; index++)
        {
            double* slots = start + ((1 + (3 * index)) * Slot) + Margin;
            Sides[index].Cavity = (int*)slots;
            new Span<int>((int*)slots - Margin, Margin).Fill(padding);
            Sides[index].Support = slots + (2 * Slot);
        }
    }

    /// <summary>The two parts and the whole. The caller fills in their tables before each update.</summary>
    public Side* Sides { get; }

    /// <summary>Read from a table's length before this, it is a ceiling that turns the lanes past the table into padding.</summary>
    protected int* Edge { get; }

    public static TripleKernel Create(int width) => width switch
    {
        512 => new TripleKernel<Lanes512, Vector512<int>>(),
        256 => new TripleKernel<Lanes256, Vector256<int>>(),
        _ => new TripleKernel<Lanes128, Vector128<int>>(),
    };

    /// <summary>Hands each side its share of the best fitting sums. Returns a proved ceiling on minus the three new messages.</summary>
    public abstract int UpdateHard(int shift);

    /// <summary>The same with soft maxima, stepping <paramref name="stride"/> times as far. It proves nothing, but does not stall.</summary>
    /// <param name="temperature">The fall in belief that halves a price's likelihood, for a share of 1.</param>
    public abstract void UpdateSoft(int shift, float temperature, float stride);

    protected static double* SoftInput(Side* side) => (double*)side->Cavity + Slot;
}

internal sealed unsafe class TripleKernel<TLanes, TVector>() : TripleKernel(MaxPlus<TLanes, TVector>.Padding)
    where TLanes : ILanes<TVector>
    where TVector : unmanaged
{
    // The upper half of a double is nearly its logarithm to base 2, in units of 2^-20.
    private const int Octave = 1 << 20;
    private const int LargestInput = (1023 + 499) * Octave;
    private const int SoftOctaves = 998;

    [MethodImpl(Jit.Hot)]
    public override int UpdateHard(int shift)
    {
        Side* sides = Sides;
        int best = FindBestSums(shift);

        // Shortfalls are negative, so rounding towards zero and shares that total a little under 1 both err upwards.
        float perShare = 0.999999f / (sides[0].Share + sides[1].Share + sides[2].Share);
        TVector peak = TLanes.Int(best);
        for (Side* side = sides; side < sides + 3; side++)
        {
            TVector share = TLanes.Float(side->Share * perShare);
            int* sums = (int*)side->Support, cavity = side->Cavity, beliefs = side->Belief, messages = side->Message;
            for (nint at = 0, length = side->Length; at < length; at += TLanes.Count)
            {
                TVector shortfall = TLanes.ToFloat(TLanes.Subtract(TLanes.Load(sums + at), peak));
                Store(TLanes.ToInt(TLanes.MultiplyFloats(shortfall, share)), cavity + at, beliefs + at, messages + at);
            }
        }

        return best;
    }

    [MethodImpl(Jit.Hot)]
    public override void UpdateSoft(int shift, float temperature, float stride)
    {
        Side* sides = Sides;
        float shares = sides[0].Share + sides[1].Share + sides[2].Share;
        float octave = Math.Max(1, temperature * shares);
        TVector toLog = TLanes.Float(Octave / octave);
        TVector deepest = TLanes.Int((int)Math.Max(-5f * Range, -SoftOctaves * octave));
        int* peaks = stackalloc int[3];
        for (int index = 0; index < 3; index++)
        {
            Side* side = sides + index;
            TVector peak = TLanes.Int(peaks[index] = TLanes.LargestLane(FindCavity(side)));
            double* input = SoftInput(side);
            int* cavity = side->Cavity;
            for (nint at = 0, length = side->Length; at < length; at += TLanes.Count)
            {
                TVector fall = TLanes.Max(TLanes.Subtract(TLanes.Load(cavity + at), peak), deepest);
                TVector log = TLanes.Add(TLanes.ToInt(TLanes.MultiplyFloats(TLanes.ToFloat(fall), toLog)), TLanes.Int(LargestInput));
                TLanes.StoreUpperHalves(Bend(log, -0.30704f, -0.06547f, -0.01368f), input + at);
            }

            Convolution<SumProduct<TLanes, TVector>, TVector, double>.Pad(input + side->Length);
            side->Input = input;
        }

        TripleSupport<SumProduct<TLanes, TVector>, TVector, double>.Compute(sides, shift);
        TVector toBelief = TLanes.Float(octave / Octave);
        TVector noSupport = TLanes.Int((int)Math.Max(-2f * Octave * SoftOctaves, -4f * Range / octave * Octave));
        for (int index = 0; index < 3; index++)
        {
            Side* side = sides + index;

            // The sums overwrite the support, which is twice their size, behind the place where it is read.
            int* cavity = side->Cavity, sums = (int*)side->Support, edge = Edge - side->Length;
            double* support = (double*)side->Support;
            TVector peak = TLanes.Int(int.MinValue);
            for (nint at = 0, length = side->Length; at < length; at += TLanes.Count)
            {
                TVector log = Bend(TLanes.LoadUpperHalves(support + at), 0.43807f, -0.23669f, 0.08031f);
                log = TLanes.Max(TLanes.Subtract(log, TLanes.Int((1023 + 998) * Octave)), noSupport);
                TVector sum = TLanes.Add(TLanes.ToInt(TLanes.MultiplyFloats(TLanes.ToFloat(log), toBelief)), TLanes.Load(cavity + at));
                sum = TLanes.Min(sum, TLanes.Load(edge + at));
                *(TVector*)(sums + at) = sum;
                peak = TLanes.Max(peak, sum);
            }

            // Where the sides disagree by more than a double can span, the soft maximum is the hard one anyway.
            int best = TLanes.LargestLane(peak);
            if (index == 0 && peaks[0] - (float)best > 0.9f * SoftOctaves * octave)
            {
                best = FindBestSums(shift);
                for (side = sides; side < sides + 3; side++)
                {
                    StepTowards(side, best, stride * side->Share / shares, 1 - stride);
                }

                return;
            }

            StepTowards(side, best, stride * side->Share / shares, 1 - stride);
        }
    }

    /// <summary>Adds f(1 - f)(a + bf + cf^2) to the fraction f, which turns it into 2^f - 1 or back.</summary>
    [MethodImpl(Jit.Inline)]
    private static TVector Bend(TVector number, float a, float b, float c)
    {
        TVector fraction = TLanes.ToFloat(TLanes.And(number, TLanes.Int(Octave - 1)));
        TVector curve = TLanes.MultiplyAddFloats(fraction, TLanes.Float(c / Octave / Octave), TLanes.Float(b / Octave));
        curve = TLanes.MultiplyAddFloats(fraction, curve, TLanes.Float(a));
        TVector arch = TLanes.MultiplyFloats(fraction, TLanes.MultiplyAddFloats(fraction, TLanes.Float(-1f / Octave), TLanes.Float(1)));
        return TLanes.Add(number, TLanes.ToInt(TLanes.MultiplyFloats(arch, curve)));
    }

    [MethodImpl(Jit.Inline)]
    private static void StepTowards(Side* side, int best, float newPart, float oldPart)
    {
        int* sums = (int*)side->Support, cavity = side->Cavity, beliefs = side->Belief, messages = side->Message;
        TVector peak = TLanes.Int(best), fresh = TLanes.Float(newPart), kept = TLanes.Float(oldPart);
        for (nint at = 0, length = side->Length; at < length; at += TLanes.Count)
        {
            TVector shortfall = TLanes.Max(TLanes.Subtract(TLanes.Load(sums + at), peak), TLanes.Int(-6 * Range));
            TVector old = TLanes.MultiplyFloats(TLanes.ToFloat(TLanes.Load(beliefs + at)), kept);
            TVector belief = TLanes.ToInt(TLanes.MultiplyAddFloats(TLanes.ToFloat(shortfall), fresh, old));
            Store(TLanes.Min(belief, TLanes.Int(Range / 2)), cavity + at, beliefs + at, messages + at);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Store(TVector belief, int* cavityAt, int* beliefAt, int* messageAt)
    {
        TVector cavity = TLanes.Load(cavityAt);
        belief = TLanes.Max(TLanes.Max(belief, TLanes.Int(-Range)), TLanes.Subtract(cavity, TLanes.Int(2 * Range)));
        *(TVector*)beliefAt = belief;
        *(TVector*)messageAt = TLanes.Subtract(belief, cavity);
    }

    /// <summary>Leaves in each side's support the best sum of the three cavities for each of its prices. Returns the best of all.</summary>
    [MethodImpl(Jit.Hot)]
    private int FindBestSums(int shift)
    {
        Side* sides = Sides;
        for (Side* side = sides; side < sides + 3; side++)
        {
            FindCavity(side);
            Convolution<MaxPlus<TLanes, TVector>, TVector, int>.Pad(side->Cavity + side->Length);
            side->Input = side->Cavity;
        }

        TripleSupport<MaxPlus<TLanes, TVector>, TVector, int>.Compute(sides, shift);
        TVector peak = TLanes.Int(int.MinValue);
        for (Side* side = sides; side < sides + 3; side++)
        {
            int* cavity = side->Cavity, support = (int*)side->Support, edge = Edge - side->Length;
            for (nint at = 0, length = side->Length; at < length; at += TLanes.Count)
            {
                TVector sum = TLanes.Min(TLanes.Add(TLanes.Load(cavity + at), TLanes.Load(support + at)), TLanes.Load(edge + at));
                *(TVector*)(support + at) = sum;
                peak = TLanes.Max(peak, sum);
            }
        }

        return TLanes.LargestLane(peak);
    }

    /// <summary>Returns a vector that holds the cavity's peak.</summary>
    [MethodImpl(Jit.Inline)]
    private TVector FindCavity(Side* side)
    {
        int* cavity = side->Cavity, beliefs = side->Belief, messages = side->Message, edge = Edge - side->Length;
        TVector peak = TLanes.Int(int.MinValue);
        for (nint at = 0, length = side->Length; at < length; at += TLanes.Count)
        {
            TVector rest = TLanes.Max(TLanes.Subtract(TLanes.Load(beliefs + at), TLanes.Load(messages + at)), TLanes.Int(-2 * Range));
            rest = TLanes.Min(rest, TLanes.Load(edge + at));
            *(TVector*)(cavity + at) = rest;
            peak = TLanes.Max(peak, rest);
        }

        return peak;
    }
}

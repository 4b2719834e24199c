using System.Runtime.CompilerServices;
using HighwayPricing.Bounds.Vectors;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Triples;

/// <summary>One of a triple's three pairs, as an update sees it.</summary>
internal unsafe struct Side
{
    public int* Belief;
    public int* Message;
    public int Length;

    /// <summary>Whether the last entry stands for its own price and every higher one.</summary>
    public bool IsOpen;

    /// <summary>The pair's claim on what the triple hands out, and its temperature relative to other pairs.</summary>
    public float Share;

    /// <summary>Scratch tables: the belief less the message, the same as convolution input, and the convolution's result.</summary>
    public int* Cavity;
    public void* Input;
    public void* Support;
}

/// <summary>
/// For each price of each side of a triple, gathers the other two sides over the prices that fit it. Entries x and y
/// of the two parts fit entry x + y + shift of the whole, and open ends fit all that lies beyond them.
/// </summary>
internal static unsafe class TripleSupport<TRing, TVector, TNumber>
    where TRing : ISemiring<TVector, TNumber>
    where TVector : unmanaged
    where TNumber : unmanaged
{
    [MethodImpl(Jit.Hot)]
    public static void Compute(Side* sides, int shift)
    {
        Side* whole = sides + 2;
        for (int index = 0; index < 2; index++)
        {
            Side* part = sides + index, other = sides + 1 - index;
            Convolution<TRing, TVector, TNumber>.Run(
                Input(other), other->Length, 1, Input(whole), whole->Length, shift, Support(part), part->Length);
        }

        Side* shorter = sides[0].Length <= sides[1].Length ? sides : sides + 1, longer = shorter == sides ? sides + 1 : sides;
        Convolution<TRing, TVector, TNumber>.Run(
            Top(shorter), shorter->Length, -1, Input(longer), longer->Length, 1 - shorter->Length - shift, Support(whole), whole->Length);

        for (int index = 0; index < 2; index++)
        {
            Side* part = sides + index, other = sides + 1 - index;
            if (whole->IsOpen)
            {
                TNumber beyond = AddBeyond(*Top(whole), other, -1, part, 1, other->Length + shift - whole->Length);
                GatherAtTop(whole, index == 0 ? beyond : TRing.Floor);
            }

            if (part->IsOpen)
            {
                int lead = 1 - part->Length - shift;
                GatherAtTop(part, AddBeyond(*Top(part), whole, -1, other, -1, lead + whole->Length - other->Length));
                AddBeyond(*Top(part), other, 1, whole, 1, lead);
            }
        }
    }

    private static TNumber* Input(Side* side) => (TNumber*)side->Input;

    private static TNumber* Support(Side* side) => (TNumber*)side->Support;

    private static TNumber* Top(Side* side) => Input(side) + side->Length - 1;

    [MethodImpl(Jit.Inline)]
    private static void GatherAtTop(Side* side, TNumber value) =>
        Support(side)[side->Length - 1] = TRing.Gather(Support(side)[side->Length - 1], value);

    /// <summary>
    /// The combinations that only an open end allows. Walking each table in its direction, the i-th target fits the
    /// first i + lead sources. Returns what they add to the support of the open end itself.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private static TNumber AddBeyond(TNumber openEnd, Side* source, nint sourceStep, Side* target, nint targetStep, int lead)
    {
        int skipped = Math.Max(0, 1 - lead), remaining = target->Length - skipped;
        if (remaining <= 0)
        {
            return TRing.Floor;
        }

        TNumber* next = sourceStep > 0 ? Input(source) : Top(source);
        TNumber* last = next + ((source->Length - 1) * sourceStep);
        TNumber fitting = *next, total = TRing.Floor;
        for (int ahead = Math.Min(lead, source->Length); ahead > 1; ahead--)
        {
            fitting = TRing.Gather(fitting, *(next += sourceStep));
        }

        TNumber* input = Input(target), support = Support(target);
        for (nint at = targetStep > 0 ? skipped : remaining - 1; remaining > 0; remaining--, at += targetStep)
        {
            support[at] = TRing.Gather(support[at], TRing.Join(openEnd, fitting));
            total = TRing.Gather(total, TRing.Join(input[at], fitting));
            if (next != last)
            {
                fitting = TRing.Gather(fitting, *(next += sourceStep));
            }
        }

        return total;
    }
}

using CsCheck;
using HighwayPricing.Bounds.Triples;
using HighwayPricing.Bounds.Vectors;
using HighwayPricing.Core.Tests.Support;

namespace HighwayPricing.Core.Tests.Bounds;

/// <summary>Every vector width against plain loops over all combinations. A width the processor lacks runs in software.</summary>
public sealed unsafe class TripleKernelTests
{
    private static readonly Gen<Sides> Triples =
        Gen.Select(Gen.Int[1, 90].Array[3], Gen.Bool.Array[3], Gen.Int[-40, 40], Gen.Int, (lengths, open, shift, seed) => new Sides(lengths, open, shift, seed));

    public static TheoryData<int> Widths => [128, 256, 512];

    [Theory]
    [MemberData(nameof(Widths))]
    public void A_hard_update_gives_each_side_a_third_of_its_best_sums(int width)
    {
        var kernel = TripleKernel.Create(width);
        Triples.Check(120, sides =>
        {
            int best = 0;
            (int[][] cavities, int[][] beliefs) = Update(kernel, sides, 1_000_000, () => best = kernel.UpdateHard(sides.Shift));
            double[][] sums = PlainSums(sides, cavities, Math.Max);

            Assert.All(Entries(sums), entry =>
            {
                Assert.Equal(sums[0].Max(), best);
                Assert.InRange(beliefs[entry.Side][entry.At] - ((sums[entry.Side][entry.At] - best) / 3), 0, 8);
            });
        });
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void A_soft_update_gives_each_side_a_third_of_its_soft_sums(int width)
    {
        const double Octave = 30_000;
        var kernel = TripleKernel.Create(width);
        Triples.Check(60, sides =>
        {
            (int[][] cavities, int[][] beliefs) = Update(kernel, sides, 1_000_000, () => kernel.UpdateSoft(sides.Shift, (float)Octave / 3, 1));
            double[][] sums = PlainSums(
                sides, cavities, (left, right) => Math.Max(left, right) + (Octave * Math.Log2(1 + Math.Pow(2, -Math.Abs(left - right) / Octave))));

            Assert.All(Entries(sums), entry =>
                Assert.Equal((sums[entry.Side][entry.At] - sums[entry.Side].Max()) / 3, beliefs[entry.Side][entry.At], 0.001 * Octave));
        });
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void Entries_at_the_ends_of_their_range_do_not_overflow(int width)
    {
        var kernel = TripleKernel.Create(width);
        Triples.Check(60, sides =>
        {
            int best = 0;
            (int[][] cavities, int[][] beliefs) = Update(kernel, sides, TripleKernel.Range, () => best = kernel.UpdateHard(sides.Shift));

            Assert.All(beliefs.SelectMany(side => side), belief => Assert.InRange(belief, -TripleKernel.Range, TripleKernel.Range / 2));
            Assert.DoesNotContain(Combinations(sides), at => Enumerable.Range(0, 3).Sum(side => (long)cavities[side][at[side]] - beliefs[side][at[side]]) > best);
        });
    }

    private static IEnumerable<(int Side, int At)> Entries(double[][] sums) =>
        sums.SelectMany((side, index) => side.Index().Where(sum => double.IsFinite(sum.Item)).Select(sum => (index, sum.Index)));

    /// <summary>Where both parts are open, what lies beyond them is listed once for each, as the soft maximum counts it.</summary>
    private static IEnumerable<int[]> Combinations(Sides sides) =>
        from first in Enumerable.Range(0, sides.Lengths[0])
        from second in Enumerable.Range(0, sides.Lengths[1])
        let sum = sides.Open[2] ? Math.Min(first + second + sides.Shift, sides.Lengths[2] - 1) : first + second + sides.Shift
        let openEnds = (sides.Open[0] && first == sides.Lengths[0] - 1 ? 1 : 0) + (sides.Open[1] && second == sides.Lengths[1] - 1 ? 1 : 0)
        from whole in Enumerable.Range(sum, openEnds > 0 ? 200 : 1).Where(whole => whole >= 0 && whole < sides.Lengths[2])
        from time in Enumerable.Range(0, whole == sum ? 1 : openEnds)
        select new[] { first, second, whole };

    private static double[][] PlainSums(Sides sides, int[][] cavities, Func<double, double, double> gather)
    {
        double[][] sums = [.. sides.Lengths.Select(length => Enumerable.Repeat(double.NegativeInfinity, length).ToArray())];
        foreach (int[] at in Combinations(sides))
        {
            for (int side = 0; side < 3; side++)
            {
                sums[side][at[side]] = gather(sums[side][at[side]], (double)cavities[0][at[0]] + cavities[1][at[1]] + cavities[2][at[2]]);
            }
        }

        return sums;
    }

    /// <summary>Runs an update on random tables, with rubbish in the lanes past their ends. Returns the new beliefs and their cavities.</summary>
    private static (int[][] Cavities, int[][] Beliefs) Update(TripleKernel kernel, Sides sides, int range, Action update)
    {
        const int Room = 96;
        var random = new Random(sides.Seed);
        using var memory = new AlignedBuffer(6 * Room * sizeof(int));
        int[][] before = new int[3][], cavities = new int[3][], beliefs = new int[3][];
        for (int index = 0; index < 3; index++)
        {
            Side* side = kernel.Sides + index;
            side->Belief = (int*)memory.Start + (2 * index * Room);
            side->Message = side->Belief + Room;
            (side->Length, side->IsOpen, side->Share) = (sides.Lengths[index], sides.Open[index], 1);
            before[index] = new int[side->Length];
            for (int at = 0; at < Room; at++)
            {
                side->Belief[at] = at < side->Length ? random.Next(-range, range / 2) : random.Next();
                side->Message[at] = at < side->Length ? random.Next(-2 * range, 2 * range) : -random.Next();
                before[index][Math.Min(at, side->Length - 1)] += at < side->Length ? side->Belief[at] - side->Message[at] : 0;
            }
        }

        update();
        for (int index = 0; index < 3; index++)
        {
            Side side = kernel.Sides[index];
            beliefs[index] = new Span<int>(side.Belief, side.Length).ToArray();
            cavities[index] = [.. beliefs[index].Zip(new Span<int>(side.Message, side.Length).ToArray(), (belief, message) => belief - message)];
            Assert.Equal(before[index].Select(cavity => Math.Max(cavity, -2 * TripleKernel.Range)), cavities[index]);
        }

        return (cavities, beliefs);
    }

    private sealed record Sides(int[] Lengths, bool[] Open, int Shift, int Seed);
}

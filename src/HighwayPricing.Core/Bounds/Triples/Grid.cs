using System.Runtime.CompilerServices;
using HighwayPricing.Bounds.Vectors;
using HighwayPricing.Curves;
using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Triples;

/// <summary>The cells that one pair's table covers, and where it lies among the beliefs.</summary>
internal struct Axis
{
    public long FirstCell;
    public int Length;
    public int Offset;

    /// <summary>Whether the last entry stands for its own cell and every higher one.</summary>
    public bool IsOpen;
}

/// <summary>
/// A region on a grid of prices. Round any tariff to the grid at random, as <see cref="PriceRounding"/> describes: each
/// price keeps its mean, and lands on a neighbouring cell or a known number of cells further.
/// So if each curve is covered by a table whose mean over those cells is no lower (see <see cref="CurveCover"/>), the
/// best tariff on the grid is worth at least as much as the best true one.
/// </summary>
internal sealed class Grid
{
    private readonly Problem _problem;
    private readonly PriceRounding _rounding;

    /// <param name="ceilings">For each pair, the price from which on all prices share one entry. Any ceiling keeps the bound true.</param>
    [MethodImpl(Jit.Hot)]
    public Grid(Problem problem, TripleSet triples, Region region, long[] ceilings, long cell)
    {
        _problem = problem;
        _rounding = triples.Rounding;
        Cell = cell;
        IsExact = cell == 1 && !problem.IsContinuous;
        Axes = new Axis[triples.PairCount];
        for (int pair = 0; pair < Axes.Length; pair++)
        {
            Domain domain = region.Domains[pair];
            long first = LowestCell(pair, domain.Low), last = HighestCell(pair, domain.High);
            long top = Math.Min(last, Math.Max(first, HighestCell(pair, ceilings[pair]) + 1));
            Fits &= top - first < TripleKernel.LongestTable;
            int length = (int)Math.Min(TripleKernel.LongestTable, top - first + 1);
            Axes[pair] = new Axis { FirstCell = first, Length = length, Offset = (int)BeliefCount, IsOpen = first + length - 1 < last };
            BeliefCount += VectorWidth.Pad(length);
        }

        foreach (Triple triple in triples.Triples)
        {
            int entries = MessageCountOf(triple);
            MessageCount += entries;
            SweepWork += entries == 0 ? 0 : 60 + entries + (Axes[triple.First].Length * Axes[triple.Second].Length / 10);
        }
    }

    public long Cell { get; }

    /// <summary>Whether every allowed price is a cell, so that nothing is rounded.</summary>
    public bool IsExact { get; }

    /// <summary>False where a table had to be cut short of its ceiling.</summary>
    public bool Fits { get; } = true;

    public Axis[] Axes { get; }

    public long BeliefCount { get; }

    public long MessageCount { get; }

    public long Bytes => sizeof(int) * (BeliefCount + MessageCount);

    /// <summary>The cost of one sweep, in rough nanoseconds.</summary>
    public long SweepWork { get; } = 1;

    /// <summary>Zero for a triple that has nothing left to decide.</summary>
    [MethodImpl(Jit.Inline)]
    public int MessageCountOf(Triple triple)
    {
        int first = Axes[triple.First].Length, second = Axes[triple.Second].Length, whole = Axes[triple.Whole].Length;
        return first + second + whole == 3 ? 0 : VectorWidth.Pad(first) + VectorWidth.Pad(second) + VectorWidth.Pad(whole);
    }

    /// <summary>How many cells beyond its neighbours a pair's price can land.</summary>
    [MethodImpl(Jit.Inline)]
    public int Spill(int pair) => IsExact ? 0 : _rounding.SpillOf(pair);

    [MethodImpl(Jit.Inline)]
    public long LowestCell(int pair, long price) => Math.Max(0, (price / Cell) - Spill(pair));

    [MethodImpl(Jit.Inline)]
    public long HighestCell(int pair, long price) => ((price + Cell - 1) / Cell) + Spill(pair);

    /// <summary>The most that a pair's price is off in the root mean square.</summary>
    [MethodImpl(Jit.Inline)]
    public double Deviation(int pair) => IsExact ? 0 : _rounding.DeviationOf(pair) * Cell;

    /// <summary>A pair's curve on its cells, raised enough to cover the rounding of prices and of doubles.</summary>
    public void Tabulate(int pair, in Domain domain, Span<double> values)
    {
        values.Clear();
        if (pair < _problem.Pairs.Length)
        {
            new CurveCover(_problem, this, pair, domain, values).Write();
        }
    }
}

using System.Runtime.CompilerServices;
using HighwayPricing.Bounds.Vectors;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Triples;

/// <summary>
/// The state of the triple bound: a table of beliefs for each pair, and three messages for each triple, all integers.
/// The invariant is that for every tariff on the grid,
///     value * Scale &lt;= Base + (sum of the pairs' beliefs) - (sum of the triples' messages).
/// It holds for any messages whatever. A hard sweep finds a ceiling on each triple's part, and those ceilings and the
/// beliefs' peaks then add up to a proved bound. A sweep costs the product of two table lengths for each triple.
/// This is max-product linear programming (MPLP): Globerson and Jaakkola, "Fixing Max-Product" (NIPS 2007), on the
/// clusters of three of Sontag and others, "Tightening LP Relaxations for MAP using Message Passing" (UAI 2008).
/// </summary>
internal sealed unsafe class BeliefTables : IDisposable
{
    private const double HighestPeak = TripleKernel.Range;

    private readonly AlignedBuffer _memory;
    private readonly long[] _firstMessage;

    /// <summary>Reserves the tables. <see cref="TableFiller"/> gives them their content.</summary>
    public BeliefTables(TripleSet triples, Grid grid, double highestValue)
    {
        Triples = triples;
        Grid = grid;
        Scale = Math.ScaleB(1, Math.ILogB(HighestPeak / Math.Max(1, highestValue)));
        _memory = new AlignedBuffer(grid.Bytes);
        _firstMessage = new long[triples.FirstTriple.Length];
        _firstMessage[0] = grid.BeliefCount;
        for (int task = 1; task < _firstMessage.Length; task++)
        {
            _firstMessage[task] = _firstMessage[task - 1];
            for (int triple = triples.FirstTriple[task - 1]; triple < triples.FirstTriple[task]; triple++)
            {
                _firstMessage[task] += grid.MessageCountOf(triples.Triples[triple]);
            }
        }
    }

    public TripleSet Triples { get; }

    public Grid Grid { get; }

    /// <summary>Units of belief in a unit of value; a power of two, so converting is exact.</summary>
    public double Scale { get; }

    public long Base { get; set; }

    [MethodImpl(Jit.Inline)]
    public int* BeliefsOf(int pair) => (int*)_memory.Start + Grid.Axes[pair].Offset;

    public ReadOnlySpan<int> Beliefs(int pair) => new(BeliefsOf(pair), Grid.Axes[pair].Length);

    /// <summary>The messages of a task's triples, one after another, each padded to whole vectors.</summary>
    public int* MessagesOf(int task) => (int*)_memory.Start + _firstMessage[task];

    [MethodImpl(Jit.Hot)]
    public int PeakOf(int pair)
    {
        int peak = int.MinValue;
        foreach (int belief in Beliefs(pair))
        {
            peak = Math.Max(peak, belief);
        }

        return peak;
    }

    public void Dispose() => _memory.Dispose();
}

using System.Numerics;
using System.Runtime.CompilerServices;
using HighwayPricing.Bounds.Vectors;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Triples;

/// <summary>
/// Nesterov's acceleration: between sweeps, every message goes on a share of the way it has just come. It is stable
/// only if each forward sweep is followed by a backward one. Beliefs move by exactly what their messages do.
/// </summary>
internal sealed unsafe class Momentum(Sweeper sweeper, BeliefTables tables) : IDisposable
{
    private readonly AlignedBuffer _previous = new(sizeof(int) * tables.Grid.MessageCount);

    // So that the leaps of all a pair's triples cannot make its belief overflow before it is levelled.
    private readonly int _longestLeap = (1 << 30) / sweeper.Triples.MostOfAPair;

    /// <summary>The first call must have a share of 0, since there is no way yet to go on.</summary>
    public void Leap(float share)
    {
        sweeper.ForEachTask(tables.Grid, (task, _) => Leap(task, share));
        Level();
    }

    public void Dispose() => _previous.Dispose();

    [MethodImpl(Jit.Hot)]
    private void Leap(int task, float share)
    {
        int* message = tables.MessagesOf(task), previous = (int*)_previous.Start + (message - tables.MessagesOf(0));
        Vector<int> longest = new(share == 0 ? 0 : _longestLeap), limit = new(2 * TripleKernel.Range);
        for (int index = tables.Triples.FirstTriple[task]; index < tables.Triples.FirstTriple[task + 1]; index++)
        {
            Triple triple = tables.Triples.Triples[index];
            for (int side = tables.Grid.MessageCountOf(triple) > 0 ? 0 : 3; side < 3; side++)
            {
                int* belief = tables.BeliefsOf(triple[side]), end = message + VectorWidth.Pad(tables.Grid.Axes[triple[side]].Length);
                for (; message < end; message += Vector<int>.Count, previous += Vector<int>.Count, belief += Vector<int>.Count)
                {
                    Vector<int> now = Vector.Load(message);
                    Vector<int> leap = Vector.ConvertToInt32(Vector.ConvertToSingle(now - Vector.Load(previous)) * share);
                    leap = Vector.Min(Vector.Max(leap, -longest), longest);
                    leap = Vector.ConditionalSelect(Vector.GreaterThan(Vector.Abs(now + leap), limit), Vector<int>.Zero, leap);
                    now.Store(previous);
                    (now + leap).Store(message);
                    (Vector.Load(belief) + leap).Store(belief);
                }
            }
        }
    }

    /// <summary>Brings the beliefs back into their range: each peak goes to the base, and the lowest entries are raised.</summary>
    [MethodImpl(Jit.Hot)]
    private void Level()
    {
        for (int pair = 0; pair < tables.Grid.Axes.Length; pair++)
        {
            int peak = tables.PeakOf(pair);
            tables.Base += peak;
            Vector<int> top = new(peak), floor = new(peak - TripleKernel.Range);
            for (int* belief = tables.BeliefsOf(pair), end = belief + tables.Grid.Axes[pair].Length; belief < end; belief += Vector<int>.Count)
            {
                (Vector.Max(Vector.Load(belief), floor) - top).Store(belief);
            }
        }
    }
}

using System.Runtime.CompilerServices;
using HighwayPricing.Bounds.Vectors;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Triples;

/// <summary>Updates every triple once, batch by batch, on the threads it is given.</summary>
/// <param name="shares">Each pair's share, with a mean of about 1.</param>
internal sealed unsafe class Sweeper(TripleSet triples, float[] shares, Workers workers, Deadline deadline, int vectorWidth)
{
    /// <summary>In a batch with less work than this, handing out tasks costs more than it saves.</summary>
    private const long LeastSharedWork = 20_000;

    private readonly TripleKernel?[] _kernels = new TripleKernel[workers.ThreadCount];

    public TripleSet Triples => triples;

    public Deadline Deadline => deadline;

    /// <summary>Moves the beliefs towards the best that the triples can prove. The temperature is in units of value.</summary>
    public void SweepSoft(BeliefTables tables, double temperature, double stride, bool backwards)
    {
        float heat = (float)Math.Clamp(temperature * tables.Scale, 1, TripleKernel.Range / 64);
        ForEachTask(tables.Grid, (task, thread) => Update(tables, task, thread, heat, (float)stride, backwards), backwards);
    }

    /// <summary>Returns a proved bound on the value of the tables' region; infinity if time ran out.</summary>
    public double SweepHard(BeliefTables tables)
    {
        long total = tables.Base;
        if (!ForEachTask(tables.Grid, (task, thread) => Interlocked.Add(ref total, Update(tables, task, thread, 0, 1, backwards: false))))
        {
            return double.PositiveInfinity;
        }

        for (int pair = 0; pair < shares.Length; pair++)
        {
            total += tables.PeakOf(pair);
        }

        return total / tables.Scale;
    }

    /// <summary>Never runs two tasks that share a pair at once. False if time ran out first.</summary>
    public bool ForEachTask(Grid grid, Action<int, int> body, bool backwards = false)
    {
        int[] firstTask = triples.FirstTask;
        Workers team = grid.SweepWork < LeastSharedWork * firstTask.Length ? Workers.Single : workers;
        for (int done = 0; done + 1 < firstTask.Length; done++)
        {
            if (deadline.HasPassed)
            {
                return false;
            }

            int batch = backwards ? firstTask.Length - 2 - done : done, first = firstTask[batch];
            team.For(firstTask[batch + 1] - first, (index, thread) => body(first + index, thread));
        }

        return true;
    }

    [MethodImpl(Jit.Hot)]
    private long Update(BeliefTables tables, int task, int thread, float temperature, float stride, bool backwards)
    {
        TripleKernel kernel = _kernels[thread] ??= TripleKernel.Create(vectorWidth);
        Axis[] axes = tables.Grid.Axes;
        int* next = tables.MessagesOf(backwards ? task + 1 : task);
        long ceilings = 0;
        for (int done = 0, first = triples.FirstTriple[task], count = triples.FirstTriple[task + 1] - first; done < count; done++)
        {
            Triple triple = triples.Triples[first + (backwards ? count - 1 - done : done)];
            int size = tables.Grid.MessageCountOf(triple);
            if (size == 0)
            {
                continue;
            }

            int* message = backwards ? next - size : next;
            next += backwards ? -size : size;
            for (int place = 0; place < 3; place++)
            {
                int pair = triple[place];
                Side* side = kernel.Sides + place;
                side->Belief = tables.BeliefsOf(pair);
                side->Message = message;
                side->Length = axes[pair].Length;
                side->IsOpen = axes[pair].IsOpen;
                side->Share = shares[pair];
                message += VectorWidth.Pad(side->Length);
            }

            // Beyond this distance no two tables overlap, so all further shifts act alike.
            const long Apart = 3 * TripleKernel.LongestTable;
            int shift = (int)Math.Clamp(axes[triple.First].FirstCell + axes[triple.Second].FirstCell - axes[triple.Whole].FirstCell, -Apart, Apart);
            if (temperature > 0)
            {
                kernel.UpdateSoft(shift, temperature, stride);
            }
            else
            {
                ceilings += kernel.UpdateHard(shift);
            }
        }

        return ceilings;
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using HighwayPricing.Bounds.Vectors;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Triples;

/// <summary>
/// Makes tables for a region, carrying over the messages of other tables, which may be on another grid. The beliefs
/// are added up afresh, so the invariant holds however roughly the messages were carried.
/// </summary>
internal static unsafe class TableFiller
{
    /// <summary>Null if time ran out.</summary>
    public static BeliefTables? Create(Sweeper sweeper, Region region, Grid grid, BeliefTables? source, LinearMessages? lines = null)
    {
        // Doubles hold these sums of integers exactly.
        using var memory = new AlignedBuffer(sizeof(double) * grid.BeliefCount);
        double* sums = (double*)memory.Start;
        double highest = Tabulate(region, grid, sums, sweeper.Deadline);
        var tables = new BeliefTables(sweeper.Triples, grid, highest);
        RoundUp(sums, grid.BeliefCount, tables.Scale);
        if (sweeper.ForEachTask(grid, (task, _) => CarryMessages(source, lines, tables, task, sums)))
        {
            SetBeliefs(tables, sums);
            return tables;
        }

        tables.Dispose();
        return null;
    }

    [MethodImpl(Jit.Hot)]
    private static double Tabulate(Region region, Grid grid, double* sums, Deadline deadline)
    {
        double highest = 0;
        for (int pair = 0; pair < grid.Axes.Length && ((pair & 1023) != 0 || !deadline.HasPassed); pair++)
        {
            Axis axis = grid.Axes[pair];
            var values = new Span<double>(sums + axis.Offset, VectorWidth.Pad(axis.Length));
            values[axis.Length..].Clear();
            grid.Tabulate(pair, region.Domains[pair], values[..axis.Length]);
            foreach (double value in values)
            {
                highest = value > highest ? value : highest;
            }
        }

        return highest;
    }

    [MethodImpl(Jit.Hot)]
    private static void RoundUp(double* values, long count, double scale)
    {
        for (long at = 0; at < count; at += Vector<double>.Count)
        {
            Vector.Ceiling(Vector.Load(values + at) * scale).Store(values + at);
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void CarryMessages(BeliefTables? source, LinearMessages? lines, BeliefTables tables, int task, double* sums)
    {
        int* message = tables.MessagesOf(task), old = source is null ? null : source.MessagesOf(task);
        for (int index = tables.Triples.FirstTriple[task]; index < tables.Triples.FirstTriple[task + 1]; index++)
        {
            Triple triple = tables.Triples.Triples[index];
            bool isWanted = tables.Grid.MessageCountOf(triple) > 0, isKnown = source?.Grid.MessageCountOf(triple) > 0;
            for (int side = 0; side < 3; side++)
            {
                int pair = triple[side];
                Axis axis = tables.Grid.Axes[pair];
                int padded = isWanted ? VectorWidth.Pad(axis.Length) : 0;
                new Span<int>(message, padded).Clear();
                if (isWanted && isKnown)
                {
                    Resample(source!, old, tables, message, pair);
                    Add(message, sums + axis.Offset, padded);
                }
                else if (isWanted && lines is not null)
                {
                    DrawLine(tables, message, pair, lines.Slopes[index] * (side == 2 ? -1 : 1), lines.Prices[pair]);
                    Add(message, sums + axis.Offset, padded);
                }

                message += padded;
                old += isKnown ? VectorWidth.Pad(source!.Grid.Axes[pair].Length) : 0;
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void DrawLine(BeliefTables tables, int* message, int pair, double slope, long price)
    {
        Axis axis = tables.Grid.Axes[pair];
        double rise = slope * tables.Scale * tables.Grid.Cell, value = slope * tables.Scale * ((axis.FirstCell * tables.Grid.Cell) - price);
        for (int at = 0; at < axis.Length; at++, value += rise)
        {
            message[at] = (int)Math.Clamp(value, -2 * TripleKernel.Range, 2 * TripleKernel.Range);
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void Resample(BeliefTables source, int* old, BeliefTables tables, int* message, int pair)
    {
        Axis from = source.Grid.Axes[pair], to = tables.Grid.Axes[pair];
        long start = to.FirstCell - from.FirstCell;
        if (source.Grid.Cell == tables.Grid.Cell && source.Scale == tables.Scale && start >= 0 && start + to.Length <= from.Length)
        {
            new Span<int>(old + start, to.Length).CopyTo(new Span<int>(message, to.Length));
            return;
        }

        double step = (double)tables.Grid.Cell / source.Grid.Cell, gain = tables.Scale / source.Scale;
        double place = (double)((to.FirstCell * tables.Grid.Cell) - (from.FirstCell * source.Grid.Cell)) / source.Grid.Cell;
        for (int at = 0, last = from.Length - 1; at < to.Length; at++, place += step)
        {
            int below = place <= 0 ? 0 : place >= last ? last : (int)place;
            double value = old[below];
            value += place > 0 && below < last ? (place - below) * (old[below + 1] - value) : 0;
            message[at] = (int)Math.Clamp((long)(value * gain), -2 * TripleKernel.Range, 2 * TripleKernel.Range);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Add(int* message, double* sums, int length)
    {
        for (int at = 0; at < length; at += Vector<int>.Count)
        {
            Vector.Widen(Vector.Load(message + at), out Vector<long> lower, out Vector<long> upper);
            (Vector.Load(sums + at) + Vector.ConvertToDouble(lower)).Store(sums + at);
            (Vector.Load(sums + at + Vector<long>.Count) + Vector.ConvertToDouble(upper)).Store(sums + at + Vector<long>.Count);
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void SetBeliefs(BeliefTables tables, double* sums)
    {
        for (int pair = 0; pair < tables.Grid.Axes.Length; pair++)
        {
            Axis axis = tables.Grid.Axes[pair];
            double* values = sums + axis.Offset;
            double peak = values[0];
            for (int at = 1; at < axis.Length; at++)
            {
                peak = values[at] > peak ? values[at] : peak;
            }

            tables.Base += (long)peak;
            int* beliefs = tables.BeliefsOf(pair);
            for (int at = 0; at < VectorWidth.Pad(axis.Length); at++)
            {
                beliefs[at] = at < axis.Length ? (int)Math.Max((long)(values[at] - peak), -TripleKernel.Range) : 0;
            }
        }
    }
}

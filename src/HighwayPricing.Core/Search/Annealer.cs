using System.Runtime.CompilerServices;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Search;

/// <summary>One run of simulated annealing. Each move weighs all its amounts at once and draws one by its gain.</summary>
internal sealed class Annealer(Problem problem, PairIndex index, RandomSource random, Deadline deadline)
{
    private const int Half = Landscape.Breadth / 2;
    private const int MoveWork = 120;
    private const int NoiseCount = 4096;

    // The largest gain after adding temperature * Gumbel noise is a draw in proportion to exp(gain / temperature).
    private static readonly float[] Noise = DrawNoise();

    private readonly Move _move = new(problem.Tree, index);
    private readonly float[] _gains = new float[Landscape.Breadth];
    private readonly float[] _worth = new float[Landscape.Breadth];

    /// <summary>Cools geometrically from one temperature to the other, and returns the best tolls on the way.</summary>
    [MethodImpl(Jit.Hot)]
    public long[] Run(Landscape landscape, long[] start, double hot, double cold, long work)
    {
        long[] highest = new long[start.Length], tolls = ToCells(start, landscape.Cell, highest), best = [.. tolls];
        landscape.Load(tolls);
        double aheadOfBest = 0;
        float temperature = 0;
        for (long done = 0, nextCheck = 0; done < work; done += MoveWork / 4)
        {
            if (done >= nextCheck)
            {
                if (deadline.HasPassed)
                {
                    break;
                }

                temperature = hot > 0 ? (float)(hot * Math.Pow(cold / hot, (double)done / work)) : 0;
                nextCheck = done + Math.Min(work / 256, 1_000_000);
            }

            _move.Draw(random);
            FindRange(tolls, highest, out long down, out long up);
            if (down + up == 0)
            {
                continue;
            }

            done += MoveWork + ((long)_move.FindPairs() * landscape.PairWork);
            long step = Math.Min(landscape.DrawStride(_move, random), Math.Max(down, up));
            int amount = DrawAmount(landscape, step, -(int)Math.Min(Half, down / step), (int)Math.Min(Half - 1, up / step), temperature);
            if (amount != 0)
            {
                Apply(landscape, tolls, amount * step);
                aheadOfBest += (double)_gains[Half + amount] - _gains[Half];
                if (aheadOfBest >= 0)
                {
                    aheadOfBest = 0;
                    Array.Copy(tolls, best, tolls.Length);
                }
            }
        }

        for (int segment = 0; segment < best.Length; segment++)
        {
            best[segment] *= landscape.Cell;
        }

        return best;
    }

    private static float[] DrawNoise()
    {
        var random = new RandomSource(0, 0);
        float[] noise = new float[NoiseCount + Landscape.Breadth];
        for (int at = 0; at < noise.Length; at++)
        {
            noise[at] = (float)-Math.Log(-Math.Log(random.Fraction()));
        }

        return noise;
    }

    /// <summary>Rounds the distances from the root, not the tolls, so that errors do not add up along a path.</summary>
    private long[] ToCells(long[] tolls, long cell, long[] highest)
    {
        long[] fromRoot = Problem.FromRoot(problem.Tree, tolls), cells = new long[tolls.Length];
        for (int segment = 0; segment < cells.Length; segment++)
        {
            highest[segment] = problem.HighestToll[segment] / cell;
            cells[segment] = Math.Min(highest[segment], (fromRoot[segment + 1] / cell) - (fromRoot[problem.Tree.Parent[segment + 1]] / cell));
        }

        return cells;
    }

    [MethodImpl(Jit.Inline)]
    private void FindRange(long[] tolls, long[] highest, out long down, out long up)
    {
        down = tolls[_move.Segments[0]];
        up = highest[_move.Segments[0]] - down;
        for (int at = 1; at < _move.SegmentCount; at++)
        {
            int segment = _move.Segments[at];
            up = Math.Min(up, tolls[segment]);
            down = Math.Min(down, highest[segment] - tolls[segment]);
        }
    }

    [MethodImpl(Jit.Hot)]
    private int DrawAmount(Landscape landscape, long step, int least, int most, float temperature)
    {
        float[] gains = _gains, worth = _worth;
        landscape.Weigh(_move.Runs[0], -Half, step, gains);
        for (int falling = 1; falling < _move.Runs.Length; falling++)
        {
            if (_move.Runs[falling].EdgeCount > 0)
            {
                landscape.Weigh(_move.Runs[falling], 1 - Half, falling * step, worth);
                for (int amount = least; amount <= most; amount++)
                {
                    gains[Half + amount] += worth[Half - 1 - amount];
                }
            }
        }

        ReadOnlySpan<float> noise = Noise.AsSpan(random.Below(NoiseCount), Landscape.Breadth);
        float present = gains[Half], best = temperature * noise[Half];
        int chosen = 0;
        for (int amount = least; amount <= most; amount++)
        {
            float score = gains[Half + amount] - present + (temperature * noise[Half + amount]);
            if (score > best)
            {
                best = score;
                chosen = amount;
            }
        }

        return chosen;
    }

    [MethodImpl(Jit.Inline)]
    private void Apply(Landscape landscape, long[] tolls, long cells)
    {
        for (int at = 0; at < _move.SegmentCount; at++)
        {
            tolls[_move.Segments[at]] += at == 0 ? cells : -cells;
        }

        foreach (PairRuns runs in _move.Runs)
        {
            landscape.Shift(runs, runs.Factor * cells);
        }
    }
}

using System.Runtime.CompilerServices;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Search;

/// <summary>Tolls, in cells, that change one <see cref="Move"/> at a time. A move weighs all its amounts at once.</summary>
internal sealed class Walk
{
    /// <summary>Amount a has the place Half + a among a move's gains.</summary>
    public const int Half = Landscape.Breadth / 2;

    private const int MoveWork = 120;
    private const int NoiseCount = 4096;

    // The largest gain after adding temperature * Gumbel noise is a draw in proportion to exp(gain / temperature).
    private static readonly float[] Noise = DrawNoise();

    private readonly Move _move;
    private readonly RandomSource _random;
    private readonly long[] _highest;
    private readonly float[] _worth = new float[Landscape.Breadth];
    private long _step;

    /// <summary>Rounds the distances from the root to cells, not the tolls, so that errors do not add up along a path.</summary>
    public Walk(Problem problem, PairIndex index, RandomSource random, long[] start, long cell)
    {
        (_move, _random) = (index.NewMove(), random);
        long[] fromRoot = problem.Map.FromRoot(start);
        (Tolls, _highest) = (new long[start.Length], new long[start.Length]);
        for (int segment = 0; segment < start.Length; segment++)
        {
            _highest[segment] = problem.HighestToll[segment] / cell;
            Tolls[segment] = Math.Min(_highest[segment], (fromRoot[segment + 1] / cell) - (fromRoot[problem.Tree.Parent[segment + 1]] / cell));
        }
    }

    public long[] Tolls { get; }

    public long Work { get; private set; }

    /// <summary>The present move's lowest amount.</summary>
    public int Least { get; private set; }

    public int Most { get; private set; }

    /// <summary>Draws the next move and its stride. False if the tolls leave it no room.</summary>
    [MethodImpl(Jit.Inline)]
    public bool Draw(Landscape landscape)
    {
        _move.Draw(_random);
        Work += MoveWork / 4;
        long down = Tolls[_move.Segments[0]], up = _highest[_move.Segments[0]] - down;
        for (int at = 1; at < _move.SegmentCount; at++)
        {
            int segment = _move.Segments[at];
            up = Math.Min(up, Tolls[segment]);
            down = Math.Min(down, _highest[segment] - Tolls[segment]);
        }

        if (down + up == 0)
        {
            return false;
        }

        Work += MoveWork + ((long)_move.FindPairs() * landscape.PairWork);
        _step = Math.Min(landscape.DrawStride(_move, _random), Math.Max(down, up));
        (Least, Most) = (-(int)Math.Min(Half, down / _step), (int)Math.Min(Half - 1, up / _step));
        return true;
    }

    /// <summary>Sets each amount's gain, up to a constant.</summary>
    [MethodImpl(Jit.Inline)]
    public void Weigh(Landscape landscape, float[] gains)
    {
        float[] worth = _worth;
        landscape.Weigh(_move.Runs[0], -Half, _step, gains);
        for (int falling = 1; falling < _move.Runs.Length; falling++)
        {
            if (_move.Runs[falling].EdgeCount > 0)
            {
                landscape.Weigh(_move.Runs[falling], 1 - Half, falling * _step, worth);
                for (int amount = Least, most = Most; amount <= most; amount++)
                {
                    gains[Half + amount] += worth[Half - 1 - amount];
                }
            }
        }
    }

    /// <summary>Draws an amount by its gain.</summary>
    [MethodImpl(Jit.Inline)]
    public int Choose(float[] gains, float temperature)
    {
        ReadOnlySpan<float> noise = Noise.AsSpan(_random.Below(NoiseCount), Landscape.Breadth);
        float present = gains[Half], best = temperature * noise[Half];
        int chosen = 0;
        for (int amount = Least, most = Most; amount <= most; amount++)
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
    public void Take(int amount, Landscape landscape, Landscape? another = null)
    {
        long cells = amount * _step;
        for (int at = 0; at < _move.SegmentCount; at++)
        {
            Tolls[_move.Segments[at]] += at == 0 ? cells : -cells;
        }

        foreach (PairRuns runs in _move.Runs)
        {
            landscape.Shift(runs, runs.Factor * cells);
            another?.Shift(runs, runs.Factor * cells);
        }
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
}

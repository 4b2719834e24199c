using System.Runtime.CompilerServices;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Search;

/// <summary>
/// Anneals along the edge of a target: the most of one value while another stays at a level. Their Lagrangian finds
/// only tariffs on their convex hull, and this finds those in between.
/// </summary>
/// <param name="multiplier">What a unit of the side is worth in the objective, near the target.</param>
internal sealed class TargetClimber(Problem objective, Problem side, PairIndex index, double need, double multiplier, Deadline deadline)
{
    /// <summary>A shortfall costs this share more than the multiplier, and a surplus earns this share less.</summary>
    private const double Pull = 0.4;

    private const double Cooling = 0.02;

    /// <summary>The best tolls on the way that seemed to meet the target; null if there were none.</summary>
    [MethodImpl(Jit.Hot)]
    public long[]? Run(long[] start, RandomSource random, double hot, long work)
    {
        var walk = new Walk(objective, index, random, start, 1);
        long stride = Math.Max(objective.Grain, (long)(start.Average() / 16));
        Problem unlimited = side with { Limits = null };
        Landscape values = new SparseLandscape(objective, index, stride, new Wall(objective));
        Landscape sides = new SparseLandscape(unlimited, index, stride, new Wall(unlimited));
        values.Load(start);
        sides.Load(start);
        float[] gains = new float[Landscape.Breadth], sideGains = new float[Landscape.Breadth], scores = new float[Landscape.Breadth];
        double surplus = (double)unlimited.Evaluate(start).Value - need, value = 0, bestValue = double.NegativeInfinity;
        long[]? best = null;
        for (int moves = 0; walk.Work < work && ((++moves & 63) != 0 || !deadline.HasPassed);)
        {
            if (!walk.Draw(values))
            {
                continue;
            }

            walk.Weigh(values, gains);
            walk.Weigh(sides, sideGains);
            for (int at = Walk.Half + walk.Least; at <= Walk.Half + walk.Most; at++)
            {
                scores[at] = (float)(gains[at] + Credit(surplus + sideGains[at]) - Credit(surplus));
            }

            if (walk.Choose(scores, (float)(hot * Math.Pow(Cooling, (double)walk.Work / work))) is int amount and not 0)
            {
                walk.Take(amount, values, sides);
                (value, surplus) = (value + gains[Walk.Half + amount], surplus + sideGains[Walk.Half + amount]);
                (best, bestValue) = surplus >= 0 && value > bestValue ? ([.. walk.Tolls], value) : (best, bestValue);
            }
        }

        return best;
    }

    [MethodImpl(Jit.Inline)]
    private double Credit(double surplus) => multiplier * (surplus - (Pull * Math.Abs(surplus)));
}

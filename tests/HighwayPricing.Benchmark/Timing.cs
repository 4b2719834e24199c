using System.Diagnostics;

namespace HighwayPricing.Benchmark;

internal static class Timing
{
    /// <summary>The least seconds of each action. They take turns, so that a noisy spell hits all alike.</summary>
    public static double[] Fastest(int turns, params Action[] actions)
    {
        double[] seconds = [.. actions.Select(_ => double.MaxValue)];
        for (int turn = 0; turn < turns * actions.Length; turn++)
        {
            long start = Stopwatch.GetTimestamp();
            actions[turn % actions.Length]();
            seconds[turn % actions.Length] = Math.Min(seconds[turn % actions.Length], Stopwatch.GetElapsedTime(start).TotalSeconds);
        }

        return seconds;
    }
}

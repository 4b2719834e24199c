using System.Diagnostics;
using HighwayPricing.Model;
using HighwayPricing.Running;
using HighwayPricing.Solving;

namespace HighwayPricing.PowerShell.Shell;

/// <summary>Compiling the solver takes longer than a small solve, so a spare core does it, on a toy road, while the rows are read.</summary>
internal static class WarmUp
{
    private static int _hasStarted;
    private static int _hasStartedSmooth;

    public static void Start()
    {
        if (Interlocked.Exchange(ref _hasStarted, 1) == 0)
        {
            Solve(spread: 0);
        }
    }

    /// <summary>With the part for smooth curves.</summary>
    public static void StartSmooth()
    {
        if (Interlocked.Exchange(ref _hasStartedSmooth, 1) == 0)
        {
            Solve(spread: 50);
        }
    }

    private static void Solve(int spread)
    {
        if (Environment.ProcessorCount > 1)
        {
            _ = Task.Factory.StartNew(() => Price(spread), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
    }

    private static void Price(int spread)
    {
        Driver[] drivers = [new(0, 1, 301, 1), new(1, 2, 407, 2), new(0, 2, 503, 1, DriverTerms.Of(spread)), new(1, 3, 911, 1), new(0, 3, 709, 1), new(2, 3, 101, 3)];
        var instance = new HighwayInstance(null, RoadNetwork.Line(["A", "B", "C", "D"]), drivers, null, new TollRules());
        new SolveRequest(new SolverOptions { ThreadCount = 1 }, null, Stopwatch.StartNew()).Price(instance);
    }
}

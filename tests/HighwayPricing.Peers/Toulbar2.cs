using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using HighwayPricing.Model;
using HighwayPricing.Running;
using static System.FormattableString;

namespace HighwayPricing.Peers;

/// <summary>
/// The program toulbar2, on one thread, for lines: a variable for each station's distance from the first, and a table of
/// costs for each pair. The tables grow with the square of the total toll, so on all but tiny roads the module gives it
/// a limit on that, a quarter above the total of its own tariff, and bounds the tariffs beyond the limit itself. The
/// bound is the higher of the two, and so is true of all tariffs. The module's time is not counted.
/// </summary>
internal static partial class Toulbar2
{
    private const double Headroom = 1.25;

    /// <summary>Tables with fewer entries than the first need no limit, and those with more than the second are not tried.</summary>
    private const double FewEntries = 2e6, MostEntries = 4e7;

    private static readonly string? Program = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
        .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? "toulbar2.exe" : "toulbar2")).FirstOrDefault(File.Exists);

    public static bool IsInstalled => Program is not null;

    public static Outcome Solve(PeerRequest request)
    {
        PeerProblem problem = request.Problem;
        double Entries(double total) => (problem.Pairs.Length + problem.Lowest.Length) * total * total / 2;
        SolverOptions Within(double share) => new() { Epsilon = 0, TimeLimit = request.Limit * share, ThreadCount = request.Threads };
        var own = Stopwatch.StartNew();
        double most = problem.Highest.Sum();
        double total = Entries(most) <= FewEntries ? most : Math.Min(most, Math.Ceiling(Headroom * (double)(request.SolveOurselves(null, Within(0.1)).Tolls.Sum() / problem.Unit)));
        if (Entries(total) > MostEntries)
        {
            return Outcome.None;
        }

        double beyond = total < most ? (double)request.SolveOurselves((decimal)(total + 1) * problem.Unit, Within(0.3)).UpperBound : 0;
        TimeSpan untimed = own.Elapsed;
        Outcome within = SolveUpTo((int)total, request);
        return within with { Bound = Math.Max(within.Bound, beyond), IsOptimal = within.IsOptimal && beyond <= within.Objective, Untimed = untimed };
    }

    private static Outcome SolveUpTo(int total, PeerRequest request)
    {
        var tables = new CostTables(request.Network, request.Problem, total);
        string file = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid():N}.wcsp");
        try
        {
            tables.Write(file);

            // It prints each solution, and picks variables by their mean costs, which closes the gap sooner than its default.
            using Process run = Process.Start(new ProcessStartInfo(Program!, [file, "-s", "-m=1", Invariant($"-timer={Math.Ceiling(request.Limit.TotalSeconds)}")])
            {
                RedirectStandardOutput = true,
            })!;
            string log = run.StandardOutput.ReadToEnd();
            run.WaitForExit();
            return run.ExitCode == 0 ? Read(log, tables, request.Network) : throw new InvalidOperationException($"toulbar2 ended with code {run.ExitCode}: {log}");
        }
        finally
        {
            File.Delete(file);
        }
    }

    private static Outcome Read(string log, CostTables tables, RoadNetwork network)
    {
        static long Number(string text) => long.Parse(text, CultureInfo.InvariantCulture);
        double bound = LeastCost().Matches(log).Select(line => tables.WorthAt(Number(line.Groups[1].Value))).DefaultIfEmpty(double.PositiveInfinity).Min();
        if (Solution().Matches(log) is not [.., Match best])
        {
            return Outcome.None with { Bound = bound };
        }

        long[] distances = Array.ConvertAll(best.Groups[2].Value.Split(' ', StringSplitOptions.RemoveEmptyEntries), Number);
        double[] tolls = new double[network.Segments.Count];
        for (int node = 1; node < distances.Length; node++)
        {
            tolls[network.SegmentAbove[node]] = distances[node] - distances[node - 1];
        }

        return new Outcome(tolls, tables.WorthAt(Number(best.Groups[1].Value)), bound, log.Contains("\nOptimum: ", StringComparison.Ordinal));
    }

    [GeneratedRegex(@"^(?:Optimum: |(?:Optimality gap|Initial lower and upper bounds): \[)(\d+)[ ,]", RegexOptions.Multiline)]
    private static partial Regex LeastCost();

    [GeneratedRegex(@"^New solution: (\d+) .*\n([ \d]+)\r?\n", RegexOptions.Multiline)]
    private static partial Regex Solution();
}

using System.Globalization;

namespace HighwayPricing.Running;

/// <summary>How many bytes the solver's tables may take.</summary>
internal static class MemoryBudget
{
    /// <summary>More would hardly prove more in a minute. Any process with a few gigabytes gets this, so its runs repeat.</summary>
    public const long Ample = 1L << 30;

    /// <summary>With less, there is only the search.</summary>
    public const long Least = 1L << 20;

    /// <summary>For the runtime, which ends the process if it cannot get memory of its own.</summary>
    private const long Reserve = 32L << 20;

    /// <summary>Half of what the process can still get, as a power of two.</summary>
    public static long Measure()
    {
        long spare = Math.Min(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes - GC.GetTotalMemory(false), SpareUnderDataLimit()) - Reserve;
        return spare >= 2 * Ample ? Ample : 1L << (int)Math.Log2(Math.Max(Least, spare / 2));
    }

    /// <summary>The collector knows of containers and of its own limit, but not of ulimit -d.</summary>
    private static long SpareUnderDataLimit() => OperatingSystem.IsLinux() && NumberAfter("/proc/self/limits", "Max data size") is long limit
        ? limit - (1024 * NumberAfter("/proc/self/status", "VmData:") ?? 0)
        : long.MaxValue;

    private static long? NumberAfter(string file, string label)
    {
        try
        {
            string? word = File.ReadLines(file).FirstOrDefault(line => line.StartsWith(label, StringComparison.Ordinal))?[label.Length..]
                .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).FirstOrDefault();
            return long.TryParse(word, CultureInfo.InvariantCulture, out long number) ? number : null;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // A sandbox may hide these files. A failed allocation is then what shows the limit.
            return null;
        }
    }
}

using System.Diagnostics;

namespace HighwayPricing.Running;

/// <summary>When to stop. Reading it is cheap enough for inner loops. It never steers a run, so runs repeat.</summary>
internal sealed class Deadline(TimeSpan limit, CancellationToken cancellation = default)
{
    private readonly long _start = Stopwatch.GetTimestamp();

    public static Deadline Never { get; } = new(TimeSpan.MaxValue);

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_start);

    public TimeSpan Remaining => limit - Elapsed;

    /// <summary>True once time is up or the user has cancelled.</summary>
    public bool HasPassed => cancellation.IsCancellationRequested || Elapsed >= limit;

    public void ThrowIfCancelled() => cancellation.ThrowIfCancellationRequested();
}

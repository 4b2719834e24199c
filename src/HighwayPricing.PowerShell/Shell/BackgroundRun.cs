using System.Diagnostics;
using System.Globalization;
using System.Management.Automation;
using System.Runtime.ExceptionServices;
using HighwayPricing.Running;

namespace HighwayPricing.PowerShell.Shell;

/// <summary>Solves on a thread of its own, while the pipeline's thread, which alone may write, passes on what it reports.</summary>
internal sealed class BackgroundRun(Cmdlet cmdlet, string activity, string valueName)
{
    private const int ProgressId = 0x4877;
    private const int MillisecondsBetweenBars = 200;

    private readonly Queue<(string Text, bool IsWarning)> _lines = new();
    private SolverProgress? _progress;
    private bool _isDone;

    /// <param name="clock">Has run since the time limit began.</param>
    public T Run<T>(SolverOptions options, Stopwatch clock, Func<SolverOptions, T> solve)
        where T : class
    {
        T? result = null;
        ExceptionDispatchInfo? failure = null;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(options.Cancellation);
        options = options with
        {
            Cancellation = stop.Token,
            OnPhase = line => Report(() => _lines.Enqueue((line, false))),
            OnFalseBound = warning => Report(() => _lines.Enqueue((warning, true))),
            OnProgress = progress => Report(() => _progress = progress),
        };
        new Thread(() =>
        {
            try
            {
                result = solve(options);
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }

            Report(() => _isDone = true);
        })
        { IsBackground = true, Name = "HighwayPricing solver" }.Start();

        try
        {
            Relay(options, clock);
        }
        finally
        {
            // Whatever ends the pipeline must end the solver too.
            stop.Cancel();
        }

        failure?.Throw();
        return result!;
    }

    private void Report(Action change)
    {
        lock (_lines)
        {
            change();
            Monitor.Pulse(_lines);
        }
    }

    private void Relay(SolverOptions options, Stopwatch clock)
    {
        long lastBar = -MillisecondsBetweenBars;
        for (bool isDone = false; !isDone;)
        {
            (string Text, bool IsWarning)[] lines;
            SolverProgress? progress;
            lock (_lines)
            {
                if (!_isDone && _lines.Count == 0)
                {
                    Monitor.Wait(_lines, 50);
                }

                (lines, progress, isDone) = (_lines.ToArray(), _progress, _isDone);
                _lines.Clear();
            }

            options.Cancellation.ThrowIfCancellationRequested();
            foreach ((string text, bool isWarning) in lines)
            {
                Action<string> write = isWarning ? cmdlet.WriteWarning : cmdlet.WriteVerbose;
                write(text);
            }

            if (progress is SolverProgress shown && clock.ElapsedMilliseconds >= lastBar + MillisecondsBetweenBars)
            {
                lastBar = clock.ElapsedMilliseconds;
                cmdlet.WriteProgress(new ProgressRecord(ProgressId, activity, Describe(shown))
                {
                    CurrentOperation = shown.Phase,
                    PercentComplete = (int)Math.Min(100, 100 * (clock.Elapsed / options.TimeLimit)),
                });
            }
        }

        if (lastBar >= 0)
        {
            cmdlet.WriteProgress(new ProgressRecord(ProgressId, activity, "Done") { RecordType = ProgressRecordType.Completed });
        }
    }

    private string Describe(SolverProgress progress) => progress.UpperBound is double bound
        ? string.Create(CultureInfo.InvariantCulture, $"{valueName} {progress.Value:0.##}, bound {bound:0.##}, gap {(bound > 0 ? 1 - (progress.Value / bound) : 0):P2}")
        : string.Create(CultureInfo.InvariantCulture, $"{progress.Phase}, value {progress.Value:0.##}");
}

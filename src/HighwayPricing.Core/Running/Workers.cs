using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace HighwayPricing.Running;

/// <summary>
/// A parallel loop for batches that last only microseconds, which is less than the thread pool takes to wake. Idle
/// threads spin briefly and then sleep. The caller works too, and never waits for a thread that has claimed nothing.
/// </summary>
internal sealed class Workers(int threadCount) : IDisposable
{
    private const int SpinsBeforeSleep = 4_000;

    private readonly object _gate = new();
    private volatile Batch? _batch;
    private volatile bool _disposed;
    private int _started = 1;
    private int _sleepers;

    /// <summary>Runs every loop on the calling thread, so any number of threads may share it.</summary>
    public static Workers Single { get; } = new(1);

    public int ThreadCount { get; } = Math.Clamp(threadCount, 1, Environment.ProcessorCount * 4);

    /// <summary>Calls <paramref name="body"/> with each index and the number of the thread that runs it. Loops do not nest.</summary>
    [MethodImpl(Jit.Hot)]
    public void For(int count, Action<int, int> body)
    {
        if (ThreadCount == 1 || count <= 1)
        {
            for (int index = 0; index < count; index++)
            {
                body(index, 0);
            }

            return;
        }

        var batch = new Batch(count, body);
        _batch = batch;
        Interlocked.MemoryBarrier();
        if (Volatile.Read(ref _sleepers) > 0 || _started < Math.Min(count, ThreadCount))
        {
            Rouse(Math.Min(count, ThreadCount));
        }

        batch.Work(0);
        batch.Wait();
    }

    public void Dispose()
    {
        _disposed = true;
        Rouse(0);
    }

    private void Rouse(int wanted)
    {
        while (_started < wanted)
        {
            int thread = _started++;
            try
            {
                new Thread(() => Serve(thread)) { IsBackground = true, Name = "HighwayPricing worker" }.Start();
            }
            catch (OutOfMemoryException)
            {
                // The threads that there are do its share.
            }
        }

        lock (_gate)
        {
            Monitor.PulseAll(_gate);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Serve(int thread)
    {
        Batch? served = null;
        for (int spins = 0; !_disposed; spins++)
        {
            if (_batch != served)
            {
                served = _batch;
                served!.Work(thread);
                spins = 0;
            }
            else if (spins < SpinsBeforeSleep)
            {
                Thread.SpinWait(1);
            }
            else
            {
                Sleep(served);
            }
        }
    }

    private void Sleep(Batch? served)
    {
        lock (_gate)
        {
            Interlocked.Increment(ref _sleepers);
            while (_batch == served && !_disposed)
            {
                Monitor.Wait(_gate);
            }

            Interlocked.Decrement(ref _sleepers);
        }
    }

    private sealed class Batch(int count, Action<int, int> body)
    {
        private int _claimed;
        private int _finished;
        private ExceptionDispatchInfo? _failure;

        [MethodImpl(Jit.Hot)]
        public void Work(int thread)
        {
            for (int index; (index = Interlocked.Increment(ref _claimed) - 1) < count; Interlocked.Increment(ref _finished))
            {
                try
                {
                    if (_failure is null)
                    {
                        body(index, thread);
                    }
                }
                catch (Exception failure)
                {
                    _failure = ExceptionDispatchInfo.Capture(failure);
                }
            }
        }

        [MethodImpl(Jit.Hot)]
        public void Wait()
        {
            for (int spins = 0; Volatile.Read(ref _finished) < count; spins++)
            {
                if (spins < SpinsBeforeSleep)
                {
                    Thread.SpinWait(1);
                }
                else
                {
                    Thread.Sleep(spins < 3 * SpinsBeforeSleep ? 0 : 1);
                }
            }

            _failure?.Throw();
        }
    }
}

namespace SortingBuffer.OrTools;

/// <summary>Passes a cancellation on to a native solver.</summary>
internal static class Interruption
{
    private const int PauseMilliseconds = 10;

    /// <summary>
    /// A solver forgets, as it starts, that it was interrupted. So once cancelled it is interrupted again and again
    /// until it returns, and never after that, when it may have been freed.
    /// </summary>
    public static T Around<T>(Func<T> solve, Action interrupt, CancellationToken cancellation)
    {
        using var ended = new ManualResetEventSlim();
        void Watch()
        {
            while (!ended.Wait(PauseMilliseconds, CancellationToken.None))
            {
                if (cancellation.IsCancellationRequested)
                {
                    interrupt();
                }
            }
        }

        var watcher = new Thread(Watch) { IsBackground = true };
        watcher.Start();
        try
        {
            return solve();
        }
        finally
        {
            ended.Set();
            watcher.Join();
        }
    }
}

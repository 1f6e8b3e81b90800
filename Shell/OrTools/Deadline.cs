using System.Diagnostics;

namespace SortingBuffer.OrTools;

/// <summary>A time limit and a caller's token as one signal, counted from when a call began.</summary>
internal sealed class Deadline : IDisposable
{
    // A longer limit than a timer can hold counts as none.
    private const int MostDays = 49;

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly TimeSpan? limit;
    private readonly CancellationTokenSource source;

    public Deadline(TimeSpan? timeLimit, CancellationToken cancellation)
    {
        var isEndless = timeLimit == Timeout.InfiniteTimeSpan || timeLimit?.TotalDays > MostDays;
        limit = isEndless ? null : timeLimit;
        source = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Token = source.Token;
        if (limit > TimeSpan.Zero)
        {
            source.CancelAfter(limit.Value);
        }
    }

    public CancellationToken Token { get; }

    public TimeSpan? Left => limit - Stopwatch.GetElapsedTime(started);

    public bool HasPassed => Token.IsCancellationRequested || Left <= TimeSpan.Zero;

    /// <summary>Also stops whatever is still running.</summary>
    public void Dispose()
    {
        source.Cancel();
        source.Dispose();
    }
}

namespace SortingBuffer.Streaming;

/// <summary>Scratch for the asynchronous loop: says when held items have waited long enough.</summary>
internal sealed class FlushTimer(StreamOptions options, TimeProvider clock)
{
    // A timer counts whole milliseconds, and one of 0 would ring before any read could end.
    private static readonly TimeSpan ShortestDelay = TimeSpan.FromMilliseconds(1);

    // The system's clock is the only one in the runtime's own library.
    private readonly bool isSystemClock = clock.GetType().Assembly == typeof(TimeProvider).Assembly;

    // When the first item came since nothing was held. No item that is held now is older.
    private long holdingSince;

    public void FirstItemArrived() => holdingSince = clock.GetTimestamp();

    /// <summary>Reads while items are held, until the read ends or they are due.</summary>
    /// <returns>
    /// The read, or null if none was begun, and whether what is held must be released before its item is taken.
    /// </returns>
    public async ValueTask<(Task<bool>? Reading, bool IsDue)> Race(Func<Task<bool>> read)
    {
        var left = options.MaxWait - clock.GetElapsedTime(holdingSince);
        if (left <= TimeSpan.Zero)
        {
            return (null, true);
        }

        var patience = left is null || options.QuietPeriod < left ? options.QuietPeriod!.Value : left.Value;
        var due = new TaskCompletionSource();
        var delay = patience < ShortestDelay ? ShortestDelay : patience;
        using var timer = clock.CreateTimer(_ => due.TrySetResult(), null, delay, Timeout.InfiniteTimeSpan);
        var reading = BeginApart(read, due.Task);
        var first = await Task.WhenAny(due.Task, reading).ConfigureAwait(false);
        return (reading, first == due.Task);
    }

    /// <summary>Calls the source on another thread, since it may block the one that calls it.</summary>
    private Task<bool> BeginApart(Func<Task<bool>> read, Task due)
    {
        var call = Task.Factory.StartNew(
            read,
            CancellationToken.None,
            TaskCreationOptions.DenyChildAttach,
            TaskScheduler.Default
        );
        if (!isSystemClock)
        {
            // A test moves its clock as soon as it has control again. By then all that is ready must have been read.
            Task.WaitAny(call, due);
        }

        return call.IsCompletedSuccessfully ? call.Result : call.Unwrap();
    }
}

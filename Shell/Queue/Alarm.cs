namespace SortingBuffer;

/// <summary>A timer for the dispatcher's next deadline. Its owner's lock guards it.</summary>
internal sealed class Alarm(TimeProvider clock, Action ring) : IDisposable
{
    // A timer rounds down to milliseconds and cannot wait for months. One that rings early is simply set again.
    private static readonly TimeSpan Shortest = TimeSpan.FromMilliseconds(1);
    private static readonly TimeSpan Longest = TimeSpan.FromDays(1);

    private ITimer? timer;
    private TimeSpan? setFor;

    /// <summary>Makes sure that it rings by the deadline, if there is one.</summary>
    public void RingBy(TimeSpan? deadline, TimeSpan now)
    {
        if (deadline is not { } time || time >= setFor)
        {
            return;
        }

        setFor = time;
        timer ??= Detached.Start(NewTimer);
        timer.Change(
            TimeSpan.FromTicks(Math.Clamp((time - now).Ticks, Shortest.Ticks, Longest.Ticks)),
            Timeout.InfiniteTimeSpan
        );
    }

    public void HasRung() => setFor = null;

    public void Dispose()
    {
        try
        {
            timer?.Dispose();
        }
        catch (Exception)
        {
            // The user's clock failed. The queue has ended, so a timer that still rings finds nothing to do.
        }
    }

    private ITimer NewTimer() =>
        clock.CreateTimer(_ => ring(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
}

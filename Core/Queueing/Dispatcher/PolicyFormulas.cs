namespace SortingBuffer.Queueing;

/// <summary>
/// What a queue was started with, and the formulas of its policies. docs/queue.md gives their reasons.
/// </summary>
internal sealed record PolicyFormulas<TKey>(
    DispatchOptions Options,
    KeyComparer<TKey> Comparer,
    Func<TKey, TKey, TimeSpan>? ChangeTimes
)
{
    // An arrival is remembered for about so many changes.
    private const double MemoryInChanges = 20;

    // A key's mean duration moves this share of the way to each duration seen.
    private const double Learning = 0.2;

    // Each worker at a key divides its claim on another by this much more.
    private const double Crowding = 3;

    // An item that others were left to serve goes to an idle worker once it has waited for so many changes.
    private const double PatienceInChanges = 4;

    // A worker that joins others at a key costs its change, and often another later to restore what it gave up.
    private const double ChangesToJoin = 1.5;

    // Stands in for a change that takes no time, wherever one is divided by.
    private const double LeastSeconds = 0.001;

    public static double Memory(double changeSeconds) => MemoryInChanges * Math.Max(changeSeconds, 1);

    public static double Learned(double meanDuration, double duration) =>
        meanDuration + (Learning * (duration - meanDuration));

    /// <summary>How long a change takes. From a key to itself it is that of a first load.</summary>
    public double ChangeSeconds(TKey from, TKey to) =>
        Math.Max(0, (ChangeTimes?.Invoke(from, to) ?? Options.ChangeTime).TotalSeconds);

    /// <summary>
    /// A key's claim on a worker that would have to change, or -1 if those at work on it will be done sooner.
    /// </summary>
    public double Worth(int waiting, int busy, double meanDuration, double changeSeconds)
    {
        if (Options.Policy != QueuePolicy.Weighed)
        {
            return 0;
        }

        var backlogSeconds = waiting * meanDuration;
        if (changeSeconds > 0 && busy > 0 && backlogSeconds <= ChangesToJoin * busy * changeSeconds)
        {
            return -1;
        }

        return waiting / (Math.Max(changeSeconds, LeastSeconds) + backlogSeconds) / (1 + (Crowding * busy));
    }

    /// <summary>The longest that an item waits while a worker is idle.</summary>
    public TimeSpan Patience(double changeSeconds)
    {
        var most = Options.MaxWait ?? TimeSpan.MaxValue;
        var seconds = PatienceInChanges * changeSeconds;
        return seconds < most.TotalSeconds / 2 ? TimeSpan.FromSeconds(seconds) : most / 2;
    }
}

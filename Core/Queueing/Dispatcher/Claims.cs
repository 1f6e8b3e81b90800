namespace SortingBuffer.Queueing;

/// <summary>Which key has the strongest claim on a worker that would have to change. docs/queue.md explains.</summary>
internal static class Claims
{
    // Each worker at a key divides its claim on another by this much more.
    private const double Crowding = 3;

    // An item that has just come counts as if it had waited for so many changes. So among young keys, numbers decide.
    private const double HeadStartInChanges = 3;

    // An item that others were left to serve goes to an idle worker once it has waited for so many changes.
    private const double PatienceInChanges = 4;

    // A worker that joins others at a key costs its change, and often another later to restore what it gave up.
    private const double ChangesToJoin = 1.5;

    // One with room gives up nothing. It joins if the items that come during one change would wait so many, in all.
    private const double ChangesToJoinWithRoom = 3;

    /// <summary>Null if every open key is left to those who hold it.</summary>
    public static Backlog<T, TKey>? Strongest<T, TKey>(in DispatcherState<T, TKey> state, TimeSpan now)
    {
        var (steepest, _, oldest) = state.Backlogs.Candidates;
        var strongest = Stronger(Of(state, steepest, default, now), Of(state, oldest, default, now));
        Crew[]? crews = null;
        foreach (var backlog in state.Backlogs.Held)
        {
            if (backlog is { IsOpen: true })
            {
                crews ??= Crew.OfHeldKeys(state);
                strongest = Stronger(strongest, Of(state, backlog, crews[backlog.HeldIndex], now));
            }
        }

        return strongest?.Backlog;
    }

    /// <summary>When the first key that was left to its holders will claim an asking worker after all.</summary>
    public static TimeSpan? NextDeadline<T, TKey>(in DispatcherState<T, TKey> state, TimeSpan now)
    {
        if (state.Asking == 0)
        {
            return null;
        }

        TimeSpan? first = null;
        foreach (var backlog in state.Backlogs.Held)
        {
            if (backlog is { IsOpen: true })
            {
                var deadline = Deadline(backlog, ChangeChoice.QuickestSeconds(state, backlog, now));
                first = first < deadline ? first : deadline;
            }
        }

        return first;
    }

    private static Claim<T, TKey>? Of<T, TKey>(
        in DispatcherState<T, TKey> state,
        Backlog<T, TKey>? backlog,
        Crew crew,
        TimeSpan now
    )
    {
        if (backlog is null)
        {
            return null;
        }

        if (state.Options.Policy != QueuePolicy.Weighed)
        {
            return new(backlog, Strength: 0);
        }

        var changeSeconds = ChangeChoice.QuickestSeconds(state, backlog, now);
        if (crew.Hands > 0 && IsLeftToCrew(state, backlog, crew, changeSeconds, now))
        {
            return null;
        }

        var age = backlog.MeanAge(now) + (HeadStartInChanges * changeSeconds);
        var itemsPerSecond = backlog.ItemsPerSecond(changeSeconds, state.DurationOf(backlog));
        return new(backlog, age * itemsPerSecond / (1 + (Crowding * crew.Hands)));
    }

    /// <summary>Whether those who have a key will be done so soon that another's change would not pay.</summary>
    private static bool IsLeftToCrew<T, TKey>(
        in DispatcherState<T, TKey> state,
        Backlog<T, TKey> backlog,
        Crew crew,
        double changeSeconds,
        TimeSpan now
    )
    {
        // A full queue hides how much work there is, and durations are only estimates.
        if (state.IsFullFor(backlog) || now >= Deadline(backlog, changeSeconds))
        {
            return false;
        }

        var wait = crew.Seconds / crew.Hands;
        if (wait > ChangesToJoin * changeSeconds)
        {
            return false;
        }

        var arrivals = changeSeconds * backlog.Statistics.ArrivalsPerSecond(now.TotalSeconds, backlog.ChangeSeconds);
        var roomWouldPay = arrivals * wait > ChangesToJoinWithRoom * changeSeconds;
        return !(roomWouldPay && ChangeChoice.AnyHasRoom(state));
    }

    /// <summary>An item with a priority waits beside an idle worker no longer than one change takes.</summary>
    private static TimeSpan Deadline<T, TKey>(Backlog<T, TKey> backlog, double changeSeconds)
    {
        var changes = backlog.Priority > 0 ? 1 : PatienceInChanges;
        var seconds = changes * changeSeconds;
        var most = (backlog.Options.MaxWait ?? TimeSpan.MaxValue) / 2;
        return backlog.WaitingSince + (seconds < most.TotalSeconds ? TimeSpan.FromSeconds(seconds) : most);
    }

    private static Claim<T, TKey>? Stronger<T, TKey>(Claim<T, TKey>? x, Claim<T, TKey>? y)
    {
        if (x is not { } one || y is not { } other)
        {
            return x ?? y;
        }

        return one.Rank.CompareTo(other.Rank) >= 0 ? one : other;
    }

    private readonly record struct Claim<T, TKey>(Backlog<T, TKey> Backlog, double Strength)
    {
        /// <summary>A priority beats any strength, and ties go to the oldest item.</summary>
        public (int, double, long) Rank => (Backlog.Priority, Strength, -Backlog.Oldest);
    }
}

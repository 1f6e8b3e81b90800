namespace SortingBuffer.Queueing;

/// <summary>
/// The dispatcher's one decision: which asking worker takes which key next. It looks at each worker's keys and at two
/// others, and at no queue of items.
/// </summary>
internal static class WorkerMatching
{
    /// <summary>Null if no asking worker should take anything now.</summary>
    public static (int Worker, Backlog<T, TKey> Backlog)? Next<T, TKey>(in DispatcherState<T, TKey> state, TimeSpan now)
    {
        if (state.Asking == 0 || state.Count == 0)
        {
            return null;
        }

        var overdue = Overdue(state, now);
        if (state.Options.Policy != QueuePolicy.InOrder)
        {
            var urgent = overdue is null && HasPriorities(state) ? Claims.Strongest(state, now) : null;
            if (Keeper(state, overdue, urgent) is { } keeper)
            {
                return keeper;
            }
        }

        var wanted = overdue ?? Claims.Strongest(state, now);
        return wanted is null ? null : (ChangeChoice.Taker(state, wanted, now), wanted);
    }

    private static bool HasPriorities<T, TKey>(in DispatcherState<T, TKey> state) =>
        state.Backlogs.Candidates.Steepest?.Priority > 0 || state.Backlogs.Held.Any(backlog => backlog?.Priority > 0);

    private static Backlog<T, TKey>? Overdue<T, TKey>(in DispatcherState<T, TKey> state, TimeSpan now)
    {
        if (state.Options.MaxWait is not { } most)
        {
            return null;
        }

        var neglected = Neglected(state, now.TotalSeconds - most.TotalSeconds);
        return now - neglected?.WaitingSince >= most ? neglected : null;
    }

    /// <summary>
    /// The backlog that may claim a worker once it is overdue. While the very oldest items are being served, younger
    /// ones wait their turn, unless that service is stuck in a batch that began before <paramref name="longAgo"/>.
    /// </summary>
    private static Backlog<T, TKey>? Neglected<T, TKey>(in DispatcherState<T, TKey> state, double longAgo)
    {
        var oldest = state.Backlogs.Candidates.Oldest;
        var oldestUnserved = oldest;
        foreach (var backlog in state.Backlogs.Held)
        {
            if (backlog is { IsOpen: true })
            {
                oldest = Candidates<T, TKey>.Older(oldest, backlog);
                oldestUnserved = Candidates<T, TKey>.Older(oldestUnserved, backlog.Busy == 0 ? backlog : null);
            }
        }

        if (state.Options.Policy == QueuePolicy.InOrder)
        {
            return oldest;
        }

        foreach (var workerState in state.Workers.Items)
        {
            var isGettingOn = workerState.InFlight > 0 && workerState.WorkBegins >= longAgo;
            if (isGettingOn && workerState.LatestKey == oldest?.HeldIndex)
            {
                return null;
            }
        }

        return oldestUnserved;
    }

    /// <summary>A worker that goes on with one of its own keys.</summary>
    private static (int, Backlog<T, TKey>)? Keeper<T, TKey>(
        in DispatcherState<T, TKey> state,
        Backlog<T, TKey>? overdue,
        Backlog<T, TKey>? urgent
    )
    {
        // A worker that should yield may stay after all, if an idle one can take the key that presses.
        (int Worker, Backlog<T, TKey> Backlog)? yielding = null;
        var idle = 0;
        for (var worker = 0; worker < state.Workers.Length; worker++)
        {
            var workerState = state.Workers[worker];
            if (!workerState.IsAsking)
            {
                continue;
            }

            if (FirstOwn(state, workerState) is not { } own)
            {
                idle++;
                continue;
            }

            // Under overload all items are overdue. Without the gate each would then force a change.
            var mustYield = overdue is null
                ? urgent?.Priority > own.Priority
                : !ReferenceEquals(overdue, own) && own.Oldest >= workerState.Gate;
            if (!mustYield)
            {
                return (worker, own);
            }

            yielding ??= (worker, own);
        }

        return idle > 0 ? yielding : null;
    }

    /// <summary>Of a worker's open keys, that with the highest priority, and then the oldest item.</summary>
    private static Backlog<T, TKey>? FirstOwn<T, TKey>(in DispatcherState<T, TKey> state, in WorkerState workerState)
    {
        Backlog<T, TKey>? first = null;
        foreach (var heldIndex in workerState.Keys.Items)
        {
            var own = state.Held(heldIndex);
            if (!own.IsOpen || own.Priority < first?.Priority)
            {
                continue;
            }

            first = own.Priority > first?.Priority ? own : Candidates<T, TKey>.Older(first, own);
        }

        return first;
    }
}

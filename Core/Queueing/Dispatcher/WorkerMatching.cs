namespace SortingBuffer.Queueing;

/// <summary>
/// The dispatcher's one decision: which asking worker takes which key next. It looks at each worker, and at no queue.
/// </summary>
internal static class WorkerMatching
{
    /// <summary>Null if no asking worker should take anything now.</summary>
    public static (int Worker, Backlog<T, TKey> Backlog)? Next<T, TKey>(in DispatcherState<T, TKey> state, TimeSpan now)
    {
        if (state.Asking == 0 || state.Backlogs.Candidates is not { Oldest: { } oldest } candidates)
        {
            return null;
        }

        var options = state.Formulas.Options;
        var overdue = Overdue(state, candidates, now);
        var impatient = now - oldest.WaitingSince >= state.Formulas.Patience(oldest.ChangeSeconds) ? oldest : null;
        var wanted = overdue ?? candidates.Best ?? impatient;
        if (options.Policy != QueuePolicy.InOrder && Keeper(state, overdue, wanted) is { } keeper)
        {
            return keeper;
        }

        return wanted is null ? null : (Taker(state, wanted, now), wanted);
    }

    private static Backlog<T, TKey>? Overdue<T, TKey>(
        in DispatcherState<T, TKey> state,
        Candidates<T, TKey> candidates,
        TimeSpan now
    )
    {
        if (state.Formulas.Options.MaxWait is not { } most)
        {
            return null;
        }

        var neglected = Neglected(state, candidates, now.TotalSeconds - most.TotalSeconds);
        return now - neglected?.WaitingSince >= most ? neglected : null;
    }

    /// <summary>
    /// The backlog that may claim a worker once it is overdue. While the very oldest items are being served, younger
    /// ones wait their turn, unless that service is stuck in a batch that began before <paramref name="longAgo"/>.
    /// </summary>
    private static Backlog<T, TKey>? Neglected<T, TKey>(
        in DispatcherState<T, TKey> state,
        Candidates<T, TKey> candidates,
        double longAgo
    )
    {
        if (state.Formulas.Options.Policy == QueuePolicy.InOrder)
        {
            return candidates.Oldest;
        }

        foreach (var workerState in state.Workers)
        {
            if (
                workerState.InFlight > 0
                && workerState.WorkBegins >= longAgo
                && ReferenceEquals(state.BacklogOf(workerState), candidates.Oldest)
            )
            {
                return null;
            }
        }

        return candidates.OldestUnserved;
    }

    /// <summary>A worker that goes on with its own key.</summary>
    private static (int, Backlog<T, TKey>)? Keeper<T, TKey>(
        in DispatcherState<T, TKey> state,
        Backlog<T, TKey>? overdue,
        Backlog<T, TKey>? wanted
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

            if (state.BacklogOf(workerState) is not { IsOpen: true } own)
            {
                idle++;
                continue;
            }

            // Under overload all items are overdue. Without the gate each would then force a change.
            var mustYield = overdue is null
                ? wanted?.Priority > own.Priority
                : !ReferenceEquals(overdue, own) && own.Oldest >= workerState.Gate;
            if (!mustYield)
            {
                return (worker, own);
            }

            yielding ??= (worker, own);
        }

        return idle > 0 ? yielding : null;
    }

    /// <summary>The asking worker that has the key, or else the one that loses least by changing.</summary>
    private static int Taker<T, TKey>(in DispatcherState<T, TKey> state, Backlog<T, TKey> wanted, TimeSpan now)
    {
        var taker = -1;
        var leastLoss = double.PositiveInfinity;
        for (var worker = 0; worker < state.Workers.Length; worker++)
        {
            var workerState = state.Workers[worker];
            if (!workerState.IsAsking)
            {
                continue;
            }

            var own = state.BacklogOf(workerState);
            if (ReferenceEquals(own, wanted) || state.Asking == 1)
            {
                return worker;
            }

            var loss =
                state.Formulas.Options.Policy == QueuePolicy.Weighed
                    ? LossOfChange(state.Formulas, own, wanted, now)
                    : LastUse(workerState);
            if (taker < 0 || loss < leastLoss)
            {
                taker = worker;
                leastLoss = loss;
            }
        }

        return taker;
    }

    private static double LastUse(WorkerState workerState) =>
        workerState.IsLoaded ? workerState.WorkBegins : double.NegativeInfinity;

    /// <summary>
    /// The seconds of this change, and of the change back by the chance that the old key will be missed.
    /// </summary>
    private static double LossOfChange<T, TKey>(
        PolicyFormulas<TKey> formulas,
        Backlog<T, TKey>? own,
        Backlog<T, TKey> wanted,
        TimeSpan now
    )
    {
        if (own is null)
        {
            return double.NegativeInfinity;
        }

        // A key that other workers have too is missed that much less.
        var heat = own.Statistics.HeatBy(now.TotalSeconds, PolicyFormulas<TKey>.Memory(own.ChangeSeconds)) / own.Loaded;
        var chance = heat / (1 + heat);
        return formulas.ChangeSeconds(own.Key.Value, wanted.Key.Value) + (chance * Math.Max(own.ChangeSeconds, 1));
    }
}

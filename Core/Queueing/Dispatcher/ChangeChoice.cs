namespace SortingBuffer.Queueing;

/// <summary>Which asking worker takes a key, and which key it gives up for that.</summary>
internal static class ChangeChoice
{
    /// <summary>The asking worker that has the key, or else the one that loses least by changing.</summary>
    public static int Taker<T, TKey>(in DispatcherState<T, TKey> state, Backlog<T, TKey> wanted, TimeSpan now)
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

            if (state.Asking == 1 || workerState.Holds(wanted.HeldIndex))
            {
                return worker;
            }

            var loss = Loss(state, workerState, wanted, now);
            if (taker < 0 || loss < leastLoss)
            {
                taker = worker;
                leastLoss = loss;
            }
        }

        return taker;
    }

    /// <summary>
    /// The key that a worker would give up for another, or null while it has room. It is the one that would be missed
    /// least, or under the simple policies the one least recently used. Keys with waiting items go last.
    /// </summary>
    public static Backlog<T, TKey>? Spare<T, TKey>(
        in DispatcherState<T, TKey> state,
        in WorkerState workerState,
        TimeSpan now
    )
    {
        if (workerState.Keys.Length < state.Options.KeysPerWorker)
        {
            return null;
        }

        var spare = state.Held(workerState.Keys[0]);
        if (state.Options.Policy != QueuePolicy.Weighed)
        {
            return spare;
        }

        foreach (var heldIndex in workerState.Keys.Items.AsSpan()[1..])
        {
            var own = state.Held(heldIndex);
            var need = (own.Count > 0, Demand(own, now));
            if (need.CompareTo((spare.Count > 0, Demand(spare, now))) < 0)
            {
                spare = own;
            }
        }

        return spare;
    }

    /// <summary>Whether an asking worker could load a key without giving one up.</summary>
    public static bool AnyHasRoom<T, TKey>(in DispatcherState<T, TKey> state)
    {
        var most = state.Options.KeysPerWorker;
        return state.Workers.Items.Any(workerState => workerState.IsAsking && workerState.Keys.Length < most);
    }

    /// <summary>The seconds of the quickest change to a key that an asking worker could make.</summary>
    public static double QuickestSeconds<T, TKey>(
        in DispatcherState<T, TKey> state,
        Backlog<T, TKey> wanted,
        TimeSpan now
    )
    {
        if (state.Settings.ChangeTimes is null)
        {
            return wanted.ChangeSeconds;
        }

        var quickest = double.PositiveInfinity;
        foreach (var workerState in state.Workers.Items)
        {
            if (workerState.IsAsking)
            {
                var from = Spare(state, workerState, now) ?? wanted;
                quickest = Math.Min(quickest, state.Settings.ChangeSeconds(from.Key.Value, wanted.Key.Value));
            }
        }

        return quickest;
    }

    /// <summary>A key's recent arrivals. Each other worker that has it makes a copy count for much less.</summary>
    private static double Demand<T, TKey>(Backlog<T, TKey> backlog, TimeSpan now) =>
        backlog.Statistics.HeatBy(now.TotalSeconds, backlog.ChangeSeconds) / (backlog.Loaded * backlog.Loaded);

    /// <summary>
    /// The seconds of this change, and of the change back by the chance that the old key will be missed. The simple
    /// policies take the worker least recently used. Under all, a worker with room goes first, the emptiest of them.
    /// </summary>
    private static double Loss<T, TKey>(
        in DispatcherState<T, TKey> state,
        in WorkerState workerState,
        Backlog<T, TKey> wanted,
        TimeSpan now
    )
    {
        if (Spare(state, workerState, now) is not { } spare)
        {
            return double.MinValue / (1 + workerState.Keys.Length);
        }

        if (state.Options.Policy != QueuePolicy.Weighed)
        {
            return workerState.WorkBegins;
        }

        var demand = Demand(spare, now);
        var chance = demand / (1 + demand);
        var changeSeconds = state.Settings.ChangeSeconds(spare.Key.Value, wanted.Key.Value);
        return changeSeconds + (chance * Math.Max(spare.ChangeSeconds, 1));
    }
}

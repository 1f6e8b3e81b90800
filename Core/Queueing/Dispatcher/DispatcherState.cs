namespace SortingBuffer.Queueing;

/// <summary>
/// All that a dispatcher knows, and how each fact changes it. <see cref="WorkerMatching"/> makes the decisions.
/// </summary>
internal readonly record struct DispatcherState<T, TKey>(QueueSettings<TKey> Settings, ValueArray<WorkerState> Workers)
{
    public BacklogSet<T, TKey> Backlogs { get; init; } = new([], Others: null);

    public DepartedKeys Departed { get; init; } = DepartedKeys.None;

    /// <summary>How many items wait.</summary>
    public int Count { get; init; }

    /// <summary>How many workers ask for work.</summary>
    public int Asking { get; init; }

    public long NextTicket { get; init; }

    /// <summary>About how long an item of any key takes.</summary>
    public RunningMean Duration { get; init; }

    public DispatchOptions Options => Settings.Options;

    public Backlog<T, TKey> Held(int heldIndex) => Backlogs.Held[heldIndex]!;

    public Backlog<T, TKey>? Find(TKey key) => Backlogs.Find(new(key), HashOf(key), Settings.Comparer);

    /// <summary>
    /// About how long an item of a key takes. A key that was never served is taken to be like the others, and before
    /// any was served, to take as long as its change.
    /// </summary>
    public double DurationOf(Backlog<T, TKey> backlog) =>
        backlog.Statistics.Duration.Or(Duration.Or(backlog.ChangeSeconds));

    /// <summary>Whether no more items of a key fit, by the limit of the queue or of one key.</summary>
    public bool IsFullFor(Backlog<T, TKey>? backlog) =>
        Count >= Settings.Capacity || backlog?.Count >= Options.MaxItemsPerKey;

    public DispatcherState<T, TKey> Added(TKey key, QueuedItem<T> item, TimeSpan now)
    {
        var backlog = Find(key) ?? NewBacklog(key);
        var since = item.Since.TotalSeconds;
        var statistics = new KeyStatistics(
            Heat: 1 + backlog.Statistics.HeatBy(since, backlog.ChangeSeconds),
            HeatAt: since,
            backlog.Statistics.Duration with
            {
                Seconds = DurationOf(backlog),
            }
        );
        return this with
        {
            Backlogs = Backlogs.With(backlog.With(new(item, NextTicket, now), statistics), Settings.Comparer),
            Count = Count + 1,
            NextTicket = NextTicket + 1,
        };
    }

    /// <summary>Without the item of a ticket, and whether that was waiting.</summary>
    public (DispatcherState<T, TKey> State, bool WasWaiting) Withdrawn(TKey key, long ticket)
    {
        if (Find(key) is not { } backlog || ticket < backlog.Oldest)
        {
            return (this, false);
        }

        var shorter = backlog.Without(ticket);
        var gone = backlog.Count - shorter.Count;
        return (Replaced(backlog, shorter) with { Count = Count - gone }, gone > 0);
    }

    /// <summary>A worker has finished what it had, if anything, and asks for more or does not.</summary>
    public DispatcherState<T, TKey> Freed(int worker, bool asks, TimeSpan now)
    {
        var workerState = Workers[worker];
        var freed = WithWorker(worker, workerState with { IsAsking = asks, InFlight = 0 });
        if (workerState.InFlight == 0)
        {
            return freed;
        }

        var backlog = Held(workerState.LatestKey);
        var duration = Math.Max(0, now.TotalSeconds - workerState.WorkBegins) / workerState.InFlight;
        var statistics = backlog.Statistics with { Duration = backlog.Statistics.Duration.With(duration) };
        var lessBusy = backlog with { Busy = backlog.Busy - 1, Statistics = statistics };
        return freed with { Backlogs = Backlogs.With(lessBusy, Settings.Comparer), Duration = Duration.With(duration) };
    }

    /// <summary>A worker does not have the key of its batch after all. Its time says nothing of the items'.</summary>
    public DispatcherState<T, TKey> Failed(int worker)
    {
        var workerState = Workers[worker];
        var stopped = WithWorker(worker, workerState with { IsAsking = false, InFlight = 0 });
        if (workerState.InFlight == 0)
        {
            return stopped;
        }

        var backlog = Held(workerState.LatestKey);
        var lessBusy = stopped.Replaced(backlog, backlog with { Busy = backlog.Busy - 1 });
        return lessBusy.Unloaded(worker, backlog.HeldIndex);
    }

    /// <summary>A worker that is not at work gives up all its keys.</summary>
    public DispatcherState<T, TKey> WithoutKeys(int worker) =>
        Workers[worker].Keys.Items.Aggregate(this, (state, heldIndex) => state.Unloaded(worker, heldIndex));

    /// <summary>An asking worker takes a batch from an open backlog, after giving up a key if one is named.</summary>
    public (DispatcherState<T, TKey> State, WorkAssignment<T, TKey> Assignment) Assigned(
        int worker,
        Backlog<T, TKey> backlog,
        Backlog<T, TKey>? spare,
        TimeSpan now
    )
    {
        var key = backlog.Key.Value;
        if (Workers[worker].Holds(backlog.HeldIndex))
        {
            var (kept, ownItems) = Handed(worker, backlog.HeldIndex, now.TotalSeconds);
            return (kept, new(worker, key, ownItems, isChange: false));
        }

        var from = (spare ?? backlog).Key.Value;
        var changeSeconds = Settings.ChangeSeconds(from, key);
        var withRoom = spare is null ? this : Unloaded(worker, spare.HeldIndex);
        var loaded = withRoom.Loaded(worker, backlog, changeSeconds);
        var (changed, items) = loaded.Handed(
            worker,
            loaded.Workers[worker].LatestKey,
            now.TotalSeconds + changeSeconds
        );
        var assignment = new WorkAssignment<T, TKey>(worker, key, items, isChange: true)
        {
            MustUnload = spare is not null,
            KeyToUnload = spare is null ? default : from,
        };
        return (changed, assignment);
    }

    /// <summary>Without any waiting item. The workers keep their keys and their work.</summary>
    public DispatcherState<T, TKey> Emptied() =>
        this with
        {
            Count = 0,
            Backlogs = new([.. Backlogs.Held.Select(backlog => backlog?.Emptied())], Others: null),
        };

    /// <summary>A worker gives up a key on which it is not at work.</summary>
    private DispatcherState<T, TKey> Unloaded(int worker, int heldIndex)
    {
        var workerState = Workers[worker];
        var backlog = Held(heldIndex);
        var lessHeld = backlog with
        {
            Loaded = backlog.Loaded - 1,
            HeldIndex = backlog.Loaded > 1 ? heldIndex : BacklogSet<T, TKey>.NotHeld,
        };
        var keys = workerState.Keys.Items.Remove(heldIndex);
        return WithWorker(worker, workerState with { Keys = keys }).Replaced(backlog, lessHeld);
    }

    /// <summary>A worker with room takes up the key of a backlog.</summary>
    private DispatcherState<T, TKey> Loaded(int worker, Backlog<T, TKey> backlog, double changeSeconds)
    {
        var workerState = Workers[worker];
        var heldIndex = backlog.Loaded > 0 ? backlog.HeldIndex : Backlogs.FreeHeldIndex;
        var held = backlog with { Loaded = backlog.Loaded + 1, HeldIndex = heldIndex, ChangeSeconds = changeSeconds };
        var loaded = workerState with { Keys = workerState.KeysEndingIn(heldIndex), Gate = NextTicket };
        return WithWorker(worker, loaded).Replaced(backlog, held);
    }

    /// <summary>An asking worker takes a batch of one of its own keys.</summary>
    private (DispatcherState<T, TKey>, ImmutableArray<QueuedItem<T>>) Handed(
        int worker,
        int heldIndex,
        double workBegins
    )
    {
        var workerState = Workers[worker];
        var (shorter, items) = Held(heldIndex).Served();
        var working = workerState with
        {
            Keys = workerState.KeysEndingIn(heldIndex),
            IsAsking = false,
            InFlight = items.Length,
            WorkBegins = workBegins,
        };
        var state = WithWorker(worker, working) with
        {
            Backlogs = Backlogs.With(shorter, Settings.Comparer),
            Count = Count - items.Length,
        };
        return (state, items);
    }

    /// <summary>With a new version of a backlog. One with neither items nor a worker goes.</summary>
    private DispatcherState<T, TKey> Replaced(Backlog<T, TKey> old, Backlog<T, TKey> changed)
    {
        if (changed.Count == 0 && changed.Loaded == 0)
        {
            return this with
            {
                Backlogs = Backlogs.Without(old, Settings.Comparer),
                Departed = Departed.With(changed.Hash, changed.Statistics),
            };
        }

        var others = old.HeldIndex == changed.HeldIndex ? Backlogs : Backlogs.Without(old, Settings.Comparer);
        return this with { Backlogs = others.With(changed, Settings.Comparer) };
    }

    /// <summary>Nobody knows yet which worker will change to it, so the first one stands in.</summary>
    private Backlog<T, TKey> NewBacklog(TKey key)
    {
        var hash = HashOf(key);
        var first = Workers[0];
        var from = first.Keys.Length < Options.KeysPerWorker ? key : Held(first.Keys[0]).Key.Value;
        return new(new(key), hash, Options)
        {
            Statistics = Departed.Find(hash) ?? default,
            ChangeSeconds = Settings.ChangeSeconds(from, key),
        };
    }

    private int HashOf(TKey key) => Settings.Comparer.GetHashCode(new(key));

    private DispatcherState<T, TKey> WithWorker(int worker, WorkerState workerState)
    {
        var asking = Asking - Branchless.OneIf(Workers[worker].IsAsking) + Branchless.OneIf(workerState.IsAsking);
        return this with { Workers = Workers.Items.SetItem(worker, workerState), Asking = asking };
    }
}

namespace SortingBuffer.Queueing;

/// <summary>
/// All that a dispatcher knows, and how each fact changes it. <see cref="WorkerMatching"/> makes the decisions.
/// </summary>
internal readonly record struct DispatcherState<T, TKey>(
    PolicyFormulas<TKey> Formulas,
    ImmutableArray<WorkerState> Workers
)
{
    public BacklogSet<T, TKey> Backlogs { get; init; } =
        new(new Backlog<T, TKey>?[Workers.Length].Freeze(), Others: null);

    public DepartedKeys Departed { get; init; } = DepartedKeys.None;

    /// <summary>How many items wait.</summary>
    public int Count { get; init; }

    /// <summary>How many workers ask for work.</summary>
    public int Asking { get; init; }

    public long NextTicket { get; init; }

    /// <summary>About how long an item of any key takes, in seconds. A new key starts from this.</summary>
    public double? MeanDuration { get; init; }

    public Backlog<T, TKey>? BacklogOf(in WorkerState workerState) =>
        workerState.IsLoaded ? Backlogs.Held[workerState.HeldIndex] : null;

    public DispatcherState<T, TKey> Added(TKey key, QueuedItem<T> item)
    {
        var hash = Formulas.Comparer.GetHashCode(new(key));
        var backlog = Backlogs.Find(new(key), hash, Formulas.Comparer) ?? NewBacklog(key, hash);
        var since = item.Since.TotalSeconds;
        var heat = 1 + backlog.Statistics.HeatBy(since, PolicyFormulas<TKey>.Memory(backlog.ChangeSeconds));
        var longer = backlog with
        {
            Tickets = backlog.Tickets.Enqueue(new(item, NextTicket)),
            Count = backlog.Count + 1,
            Oldest = backlog.Count == 0 ? NextTicket : backlog.Oldest,
            Urgent = item.Priority > 0 ? WithUrgent(backlog.Urgent, item.Priority, NextTicket) : backlog.Urgent,
            Statistics = new(heat, since, backlog.Statistics.MeanDuration),
            IsOpen = IsOpen(backlog.Count + 1, backlog.Busy),
            Worth = Formulas.Worth(
                backlog.Count + 1,
                backlog.Busy,
                backlog.Statistics.MeanDuration,
                backlog.ChangeSeconds
            ),
        };
        return this with
        {
            Backlogs = Backlogs.With(longer, Formulas.Comparer),
            Count = Count + 1,
            NextTicket = NextTicket + 1,
        };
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

        var backlog = BacklogOf(workerState)!;
        var duration = Math.Max(0, now.TotalSeconds - workerState.WorkBegins) / workerState.InFlight;
        var statistics = backlog.Statistics with
        {
            MeanDuration = PolicyFormulas<TKey>.Learned(backlog.Statistics.MeanDuration, duration),
        };
        var overall = PolicyFormulas<TKey>.Learned(MeanDuration ?? duration, duration);
        var lessBusy = backlog with
        {
            Busy = backlog.Busy - 1,
            Statistics = statistics,
            IsOpen = IsOpen(backlog.Count, backlog.Busy - 1),
            Worth = Formulas.Worth(backlog.Count, backlog.Busy - 1, statistics.MeanDuration, backlog.ChangeSeconds),
        };
        return freed with { Backlogs = Backlogs.With(lessBusy, Formulas.Comparer), MeanDuration = overall };
    }

    /// <summary>A worker that is not at work gives up its key, if it has one.</summary>
    public DispatcherState<T, TKey> Unloaded(int worker)
    {
        var workerState = Workers[worker];
        if (BacklogOf(workerState) is not { } backlog)
        {
            return this;
        }

        var unloaded = WithWorker(worker, new() { IsAsking = workerState.IsAsking });
        if (backlog.Loaded > 1)
        {
            return unloaded with
            {
                Backlogs = Backlogs.With(backlog with { Loaded = backlog.Loaded - 1 }, Formulas.Comparer),
            };
        }

        // A backlog with neither items nor a worker goes.
        var others = Backlogs.Without(backlog, Formulas.Comparer);
        if (backlog.Count == 0)
        {
            return unloaded with { Backlogs = others, Departed = Departed.With(backlog.Hash, backlog.Statistics) };
        }

        var unheld = backlog with { Loaded = 0, HeldIndex = BacklogSet<T, TKey>.NotHeld };
        return unloaded with { Backlogs = others.With(unheld, Formulas.Comparer) };
    }

    /// <summary>An asking worker takes a batch from an open backlog.</summary>
    public (DispatcherState<T, TKey> State, WorkAssignment<T, TKey> Assignment) Assigned(
        int worker,
        Backlog<T, TKey> backlog,
        TimeSpan now
    )
    {
        var own = BacklogOf(Workers[worker]);
        if (ReferenceEquals(own, backlog))
        {
            return Handed(worker, now.TotalSeconds, isChange: false);
        }

        var changeSeconds = Formulas.ChangeSeconds((own ?? backlog).Key.Value, backlog.Key.Value);
        var changed = Unloaded(worker).Loaded(worker, backlog, changeSeconds);
        return changed.Handed(worker, now.TotalSeconds + changeSeconds, isChange: true);
    }

    /// <summary>Without any waiting item. The workers keep their keys and their work.</summary>
    public DispatcherState<T, TKey> Emptied()
    {
        static Backlog<T, TKey>? Empty(Backlog<T, TKey>? backlog) =>
            backlog is null ? null : backlog with { Tickets = [], Count = 0, Urgent = [], IsOpen = false };
        return this with { Count = 0, Backlogs = new([.. Backlogs.Held.Select(Empty)], Others: null) };
    }

    /// <summary>An asking worker without a key takes up that of a backlog.</summary>
    private DispatcherState<T, TKey> Loaded(int worker, Backlog<T, TKey> backlog, double changeSeconds)
    {
        var heldIndex = backlog.Loaded > 0 ? backlog.HeldIndex : Backlogs.FreeHeldIndex;
        var held = backlog with { Loaded = backlog.Loaded + 1, HeldIndex = heldIndex, ChangeSeconds = changeSeconds };
        var workerState = new WorkerState
        {
            IsAsking = true,
            IsLoaded = true,
            HeldIndex = heldIndex,
            Gate = NextTicket,
        };
        return WithWorker(worker, workerState) with
        {
            Backlogs = Backlogs.Without(backlog, Formulas.Comparer).With(held, Formulas.Comparer),
        };
    }

    /// <summary>An asking worker takes a batch of its own key.</summary>
    private (DispatcherState<T, TKey>, WorkAssignment<T, TKey>) Handed(int worker, double workBegins, bool isChange)
    {
        var workerState = Workers[worker];
        var backlog = BacklogOf(workerState)!;
        var items = Batch(backlog, out var rest);
        var left = backlog.Count - items.Length;
        var oldest = rest.IsEmpty ? long.MaxValue : rest.Peek().Number;
        var shorter = backlog with
        {
            Tickets = rest,
            Count = left,
            Oldest = oldest,
            Urgent = backlog.Urgent.IsEmpty ? backlog.Urgent : StillUrgent(backlog.Urgent, oldest),
            Busy = backlog.Busy + 1,
            IsOpen = IsOpen(left, backlog.Busy + 1),
            Worth = Formulas.Worth(left, backlog.Busy + 1, backlog.Statistics.MeanDuration, backlog.ChangeSeconds),
        };
        var working = workerState with { IsAsking = false, InFlight = items.Length, WorkBegins = workBegins };
        var state = WithWorker(worker, working) with
        {
            Backlogs = Backlogs.With(shorter, Formulas.Comparer),
            Count = Count - items.Length,
        };
        return (state, new(worker, backlog.Key.Value, items, isChange));
    }

    private static ImmutableArray<(int, long)> WithUrgent(
        ImmutableArray<(int Priority, long Until)> urgent,
        int priority,
        long ticket
    ) => urgent.RemoveAll(entry => entry.Priority <= priority).Add((priority, ticket));

    private static ImmutableArray<(int, long)> StillUrgent(
        ImmutableArray<(int Priority, long Until)> urgent,
        long oldest
    ) => urgent.RemoveAll(entry => entry.Until < oldest);

    /// <summary>In arrival order, a batch takes only items that came directly after each other.</summary>
    private ImmutableArray<QueuedItem<T>> Batch(Backlog<T, TKey> backlog, out ImmutableQueue<Ticket<T>> rest)
    {
        var most = Math.Min(backlog.Count, Formulas.Options.MaxBatchSize);
        var mayPass = Formulas.Options.Policy != QueuePolicy.InOrder;
        if (most == 1)
        {
            rest = backlog.Tickets.Dequeue(out var only);
            return [only.Queued];
        }

        var items = ImmutableArray.CreateBuilder<QueuedItem<T>>(mayPass ? most : 1);
        rest = backlog.Tickets;
        while (items.Count < most && (mayPass || rest.Peek().Number == backlog.Oldest + items.Count))
        {
            rest = rest.Dequeue(out var ticket);
            items.Add(ticket.Queued);
        }

        return items.DrainToImmutable();
    }

    private Backlog<T, TKey> NewBacklog(TKey key, int hash)
    {
        var from = BacklogOf(Workers[0]) is { } first ? first.Key.Value : key;
        var changeSeconds = Formulas.ChangeSeconds(from, key);
        var statistics = Departed.Find(hash) ?? new(Heat: 0, HeatAt: 0, MeanDuration ?? changeSeconds);
        return new(new(key), hash) { Statistics = statistics, ChangeSeconds = changeSeconds };
    }

    private bool IsOpen(int waiting, int busy) => waiting > 0 && !(Formulas.Options.StrictKeyOrder && busy > 0);

    private DispatcherState<T, TKey> WithWorker(int worker, WorkerState workerState)
    {
        var asking = Asking - Branchless.OneIf(Workers[worker].IsAsking) + Branchless.OneIf(workerState.IsAsking);
        return this with { Workers = Workers.SetItem(worker, workerState), Asking = asking };
    }
}

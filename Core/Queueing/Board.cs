namespace SortingBuffer.Queueing;

/// <summary>
/// All that a dispatcher knows, and how each fact changes it. <see cref="Matching"/> makes the decisions.
/// </summary>
internal readonly record struct Board<T, TKey>(Weighing<TKey> Weighing, ImmutableArray<Seat> Seats)
{
    public Shelves<T, TKey> Lanes { get; init; } = new(new Lane<T, TKey>?[Seats.Length].Freeze(), Others: null);

    public Departed Departed { get; init; } = Departed.None;

    /// <summary>How many items wait.</summary>
    public int Count { get; init; }

    /// <summary>How many workers ask for work.</summary>
    public int Asking { get; init; }

    public long NextTicket { get; init; }

    /// <summary>About how long an item of any key takes, in seconds. A new key starts from this.</summary>
    public double? MeanDuration { get; init; }

    public Lane<T, TKey>? LaneOf(in Seat seat) => seat.IsLoaded ? Lanes.Held[seat.Shelf] : null;

    public Board<T, TKey> Added(TKey key, QueuedItem<T> item)
    {
        var hash = Weighing.Comparer.GetHashCode(new(key));
        var lane = Lanes.Find(new(key), hash, Weighing.Comparer) ?? NewLane(key, hash);
        var since = item.Since.TotalSeconds;
        var heat = 1 + lane.Habits.HeatBy(since, Weighing<TKey>.Memory(lane.ChangeSeconds));
        var longer = lane with
        {
            Tickets = lane.Tickets.Enqueue(new(item, NextTicket)),
            Count = lane.Count + 1,
            Oldest = lane.Count == 0 ? NextTicket : lane.Oldest,
            Urgent = item.Priority > 0 ? WithUrgent(lane.Urgent, item.Priority, NextTicket) : lane.Urgent,
            Habits = new(heat, since, lane.Habits.MeanDuration),
            IsOpen = IsOpen(lane.Count + 1, lane.Busy),
            Worth = Weighing.Worth(lane.Count + 1, lane.Busy, lane.Habits.MeanDuration, lane.ChangeSeconds),
        };
        return this with
        {
            Lanes = Lanes.With(longer, Weighing.Comparer),
            Count = Count + 1,
            NextTicket = NextTicket + 1,
        };
    }

    /// <summary>A worker has finished what it had, if anything, and asks for more or does not.</summary>
    public Board<T, TKey> Freed(int worker, bool asks, TimeSpan now)
    {
        var seat = Seats[worker];
        var freed = Seated(worker, seat with { IsAsking = asks, InFlight = 0 });
        if (seat.InFlight == 0)
        {
            return freed;
        }

        var lane = LaneOf(seat)!;
        var duration = Math.Max(0, now.TotalSeconds - seat.WorkBegins) / seat.InFlight;
        var habits = lane.Habits with { MeanDuration = Weighing<TKey>.Learned(lane.Habits.MeanDuration, duration) };
        var overall = Weighing<TKey>.Learned(MeanDuration ?? duration, duration);
        var lessBusy = lane with
        {
            Busy = lane.Busy - 1,
            Habits = habits,
            IsOpen = IsOpen(lane.Count, lane.Busy - 1),
            Worth = Weighing.Worth(lane.Count, lane.Busy - 1, habits.MeanDuration, lane.ChangeSeconds),
        };
        return freed with { Lanes = Lanes.With(lessBusy, Weighing.Comparer), MeanDuration = overall };
    }

    /// <summary>A worker that is not at work gives up its key, if it has one.</summary>
    public Board<T, TKey> Unloaded(int worker)
    {
        var seat = Seats[worker];
        if (LaneOf(seat) is not { } lane)
        {
            return this;
        }

        var unloaded = Seated(worker, new() { IsAsking = seat.IsAsking });
        if (lane.Loaded > 1)
        {
            return unloaded with { Lanes = Lanes.With(lane with { Loaded = lane.Loaded - 1 }, Weighing.Comparer) };
        }

        // A lane with neither items nor a worker goes.
        var others = Lanes.Without(lane, Weighing.Comparer);
        if (lane.Count == 0)
        {
            return unloaded with { Lanes = others, Departed = Departed.With(lane.Hash, lane.Habits) };
        }

        var unheld = lane with { Loaded = 0, Shelf = Shelves<T, TKey>.NoShelf };
        return unloaded with { Lanes = others.With(unheld, Weighing.Comparer) };
    }

    /// <summary>An asking worker takes a batch from an open lane.</summary>
    public (Board<T, TKey> Board, WorkAssignment<T, TKey> Assignment) Assigned(
        int worker,
        Lane<T, TKey> lane,
        TimeSpan now
    )
    {
        var own = LaneOf(Seats[worker]);
        if (ReferenceEquals(own, lane))
        {
            return Handed(worker, now.TotalSeconds, isChange: false);
        }

        var changeSeconds = Weighing.ChangeSeconds((own ?? lane).Key.Value, lane.Key.Value);
        var changed = Unloaded(worker).Loaded(worker, lane, changeSeconds);
        return changed.Handed(worker, now.TotalSeconds + changeSeconds, isChange: true);
    }

    /// <summary>Without any waiting item. The workers keep their keys and their work.</summary>
    public Board<T, TKey> Emptied()
    {
        static Lane<T, TKey>? Empty(Lane<T, TKey>? lane) =>
            lane is null ? null : lane with { Tickets = [], Count = 0, Urgent = [], IsOpen = false };
        return this with { Count = 0, Lanes = new([.. Lanes.Held.Select(Empty)], Others: null) };
    }

    /// <summary>An asking worker without a key takes up that of a lane.</summary>
    private Board<T, TKey> Loaded(int worker, Lane<T, TKey> lane, double changeSeconds)
    {
        var shelf = lane.Loaded > 0 ? lane.Shelf : Lanes.FreeShelf;
        var held = lane with { Loaded = lane.Loaded + 1, Shelf = shelf, ChangeSeconds = changeSeconds };
        var seat = new Seat
        {
            IsAsking = true,
            IsLoaded = true,
            Shelf = shelf,
            Gate = NextTicket,
        };
        return Seated(worker, seat) with
        {
            Lanes = Lanes.Without(lane, Weighing.Comparer).With(held, Weighing.Comparer),
        };
    }

    /// <summary>An asking worker takes a batch of its own key.</summary>
    private (Board<T, TKey>, WorkAssignment<T, TKey>) Handed(int worker, double workBegins, bool isChange)
    {
        var seat = Seats[worker];
        var lane = LaneOf(seat)!;
        var items = Batch(lane, out var rest);
        var left = lane.Count - items.Length;
        var oldest = rest.IsEmpty ? long.MaxValue : rest.Peek().Number;
        var shorter = lane with
        {
            Tickets = rest,
            Count = left,
            Oldest = oldest,
            Urgent = lane.Urgent.IsEmpty ? lane.Urgent : StillUrgent(lane.Urgent, oldest),
            Busy = lane.Busy + 1,
            IsOpen = IsOpen(left, lane.Busy + 1),
            Worth = Weighing.Worth(left, lane.Busy + 1, lane.Habits.MeanDuration, lane.ChangeSeconds),
        };
        var working = seat with { IsAsking = false, InFlight = items.Length, WorkBegins = workBegins };
        var board = Seated(worker, working) with
        {
            Lanes = Lanes.With(shorter, Weighing.Comparer),
            Count = Count - items.Length,
        };
        return (board, new(worker, lane.Key.Value, items, isChange));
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
    private ImmutableArray<QueuedItem<T>> Batch(Lane<T, TKey> lane, out ImmutableQueue<Ticket<T>> rest)
    {
        var most = Math.Min(lane.Count, Weighing.Options.MaxBatchSize);
        var mayPass = Weighing.Options.Policy != QueuePolicy.InOrder;
        if (most == 1)
        {
            rest = lane.Tickets.Dequeue(out var only);
            return [only.Queued];
        }

        var items = ImmutableArray.CreateBuilder<QueuedItem<T>>(mayPass ? most : 1);
        rest = lane.Tickets;
        while (items.Count < most && (mayPass || rest.Peek().Number == lane.Oldest + items.Count))
        {
            rest = rest.Dequeue(out var ticket);
            items.Add(ticket.Queued);
        }

        return items.DrainToImmutable();
    }

    private Lane<T, TKey> NewLane(TKey key, int hash)
    {
        var from = LaneOf(Seats[0]) is { } first ? first.Key.Value : key;
        var changeSeconds = Weighing.ChangeSeconds(from, key);
        var habits = Departed.Find(hash) ?? new(Heat: 0, HeatAt: 0, MeanDuration ?? changeSeconds);
        return new(new(key), hash) { Habits = habits, ChangeSeconds = changeSeconds };
    }

    private bool IsOpen(int waiting, int busy) => waiting > 0 && !(Weighing.Options.StrictKeyOrder && busy > 0);

    private Board<T, TKey> Seated(int worker, Seat seat)
    {
        var asking = Asking - Branchless.OneIf(Seats[worker].IsAsking) + Branchless.OneIf(seat.IsAsking);
        return this with { Seats = Seats.SetItem(worker, seat), Asking = asking };
    }
}

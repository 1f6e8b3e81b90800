using System.Runtime.CompilerServices;

namespace SortingBuffer.Queueing;

/// <summary>
/// All that a dispatcher knows, and how each fact changes it. <see cref="Matching"/> makes the decisions.
/// </summary>
internal readonly record struct Board<T, TKey>(Weighing<TKey> Weighing, ImmutableArray<Seat<TKey>> Seats)
{
    public LaneIndex<T, TKey>? Index { get; init; }

    public Departed Departed { get; init; } = Departed.None;

    /// <summary>How many items wait.</summary>
    public int Count { get; init; }

    /// <summary>How many workers ask for work.</summary>
    public int Asking { get; init; }

    public long NextTicket { get; init; }

    /// <summary>About how long an item of any key takes, in seconds. A new key starts from this.</summary>
    public double? MeanDuration { get; init; }

    public Lane<T, TKey>? LaneOf(in Seat<TKey> seat) =>
        seat.IsLoaded ? LaneIndex<T, TKey>.Find(Index, seat.Key, seat.Hash, Weighing.Comparer) : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Board<T, TKey> Added(TKey key, QueuedItem<T> item)
    {
        var hash = Weighing.Comparer.GetHashCode(new(key));
        var lane = LaneIndex<T, TKey>.Find(Index, new(key), hash, Weighing.Comparer) ?? NewLane(key, hash);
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
            Index = LaneIndex<T, TKey>.With(Index, longer, keeps: true, Weighing.Comparer),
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
        return freed.With(lane with { Busy = lane.Busy - 1, Habits = habits }) with { MeanDuration = overall };
    }

    /// <summary>A worker that is not at work gives up its key, if it has one.</summary>
    public Board<T, TKey> Unloaded(int worker)
    {
        var seat = Seats[worker];
        if (LaneOf(seat) is not { } lane)
        {
            return this;
        }

        return Seated(worker, new() { IsAsking = seat.IsAsking }).With(lane with { Loaded = lane.Loaded - 1 });
    }

    /// <summary>An asking worker takes a batch from an open lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Board<T, TKey> Board, WorkAssignment<T, TKey> Assignment) Assigned(
        int worker,
        Lane<T, TKey> lane,
        TimeSpan now
    )
    {
        var seat = Seats[worker];
        var isChange = !ReferenceEquals(LaneOf(seat), lane);
        var items = Batch(lane, out var rest);
        var changeSeconds = isChange
            ? Weighing.ChangeSeconds(seat.IsLoaded ? seat.Key.Value : lane.Key.Value, lane.Key.Value)
            : 0;
        var working = new Seat<TKey>
        {
            IsLoaded = true,
            Key = lane.Key,
            Hash = lane.Hash,
            InFlight = items.Length,
            WorkBegins = now.TotalSeconds + changeSeconds,
            Gate = isChange ? NextTicket : seat.Gate,
        };
        var oldest = rest.IsEmpty ? long.MaxValue : rest.Peek().Number;
        var shorter = lane with
        {
            Tickets = rest,
            Count = lane.Count - items.Length,
            Oldest = oldest,
            Urgent = lane.Urgent.IsEmpty ? lane.Urgent : StillUrgent(lane.Urgent, oldest),
            Loaded = lane.Loaded + Branchless.OneIf(isChange),
            Busy = lane.Busy + 1,
            ChangeSeconds = isChange ? changeSeconds : lane.ChangeSeconds,
        };
        var board = (isChange ? Unloaded(worker) : this).Seated(worker, working).With(shorter);
        return (board with { Count = Count - items.Length }, new(worker, lane.Key.Value, items, isChange));
    }

    /// <summary>Without any waiting item. The workers keep their keys and their work.</summary>
    public Board<T, TKey> Emptied() =>
        (Index?.Lanes ?? []).Aggregate(this with { Count = 0 }, (board, lane) =>
            board.With(lane with { Tickets = [], Count = 0, Urgent = [] })
        );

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
        var first = Seats[0];
        var changeSeconds = Weighing.ChangeSeconds(first.IsLoaded ? first.Key.Value : key, key);
        var habits = Departed.Find(hash) ?? new(Heat: 0, HeatAt: 0, MeanDuration ?? changeSeconds);
        return new(new(key), hash) { Habits = habits, ChangeSeconds = changeSeconds };
    }

    private bool IsOpen(int waiting, int busy) => waiting > 0 && !(Weighing.Options.StrictKeyOrder && busy > 0);

    private Board<T, TKey> Seated(int worker, Seat<TKey> seat)
    {
        var asking = Asking - Branchless.OneIf(Seats[worker].IsAsking) + Branchless.OneIf(seat.IsAsking);
        return this with { Seats = Seats.SetItem(worker, seat), Asking = asking };
    }

    /// <summary>Weighs a lane anew and stores it, or lets it go if it has neither items nor a worker.</summary>
    private Board<T, TKey> With(Lane<T, TKey> lane)
    {
        var keeps = lane.Count > 0 || lane.Loaded > 0;
        var weighed = lane with
        {
            IsOpen = IsOpen(lane.Count, lane.Busy),
            Worth = Weighing.Worth(lane.Count, lane.Busy, lane.Habits.MeanDuration, lane.ChangeSeconds),
        };
        return this with
        {
            Index = LaneIndex<T, TKey>.With(Index, weighed, keeps, Weighing.Comparer),
            Departed = keeps ? Departed : Departed.With(lane.Hash, lane.Habits),
        };
    }
}

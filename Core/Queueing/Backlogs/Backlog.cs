namespace SortingBuffer.Queueing;

/// <summary>A key that has waiting items or a worker, with those items.</summary>
internal sealed record Backlog<T, TKey>(Key<TKey> Key, int Hash, DispatchOptions Options)
{
    // Stands in for a change that takes no time, where one is divided by.
    private const double LeastSeconds = 0.001;

    public TicketLine<T> Tickets { get; init; } = TicketLine<T>.Empty;

    public int Count { get; init; }

    /// <summary>The number of the oldest ticket.</summary>
    public long Oldest { get; init; } = long.MaxValue;

    /// <summary>The sum of the ticks at which its items entered. In whole numbers, it cannot drift.</summary>
    public Int128 EntrySum { get; init; }

    public Priorities Priorities { get; init; }

    /// <summary>How many workers have this key.</summary>
    public int Loaded { get; init; }

    /// <summary>How many of them are at work on it.</summary>
    public int Busy { get; init; }

    /// <summary>Its index in <see cref="BacklogSet{T, TKey}.Held"/> while a worker has its key.</summary>
    public int HeldIndex { get; init; } = BacklogSet<T, TKey>.NotHeld;

    public KeyStatistics Statistics { get; init; }

    /// <summary>About how many seconds a change to this key takes.</summary>
    public double ChangeSeconds { get; init; }

    public int Priority => Priorities.Highest;

    /// <summary>Whether a worker may be handed its items now.</summary>
    public bool IsOpen => Count > 0 && !(Busy > 0 && Options.StrictKeyOrder);

    public TimeSpan WaitingSince => Tickets.First.Queued.Since;

    /// <summary>How fast its claim grows while nobody has its key. Only one policy weighs claims.</summary>
    public double Growth =>
        Options.Policy == QueuePolicy.Weighed ? ItemsPerSecond(ChangeSeconds, Statistics.Duration.Seconds) : 0;

    /// <summary>The items for each second of a visit that changes to this key and serves them all.</summary>
    public double ItemsPerSecond(double changeSeconds, double duration) =>
        Count / (Math.Max(changeSeconds, LeastSeconds) + (Count * duration));

    /// <summary>
    /// The seconds that its items have been in the queue, on average. Waits outside a full queue do not count: they are
    /// alike for all keys, and would drown the differences.
    /// </summary>
    public double MeanAge(TimeSpan now)
    {
        var ticks = ((Int128)now.Ticks * Count) - EntrySum;
        return Math.Max(0, (double)ticks / Count / TimeSpan.TicksPerSecond);
    }

    public bool IsFor(Key<TKey> key, int hash, KeyComparer<TKey> comparer) => Hash == hash && comparer.Equals(Key, key);

    /// <summary>With one more item, and what is known of the key by now.</summary>
    public Backlog<T, TKey> With(Ticket<T> ticket, KeyStatistics statistics) =>
        this with
        {
            Tickets = Tickets.With(ticket),
            Count = Count + 1,
            Oldest = Math.Min(Oldest, ticket.Number),
            EntrySum = EntrySum + ticket.Entered.Ticks,
            Priorities = Priorities.With(ticket.Queued.Priority, ticket.Number),
            Statistics = statistics,
        };

    /// <summary>Without the item of a ticket, if that waits here.</summary>
    public Backlog<T, TKey> Without(long number)
    {
        var (rest, withdrawn) = Tickets.Without(number);
        if (withdrawn is not { } ticket)
        {
            return this with { Tickets = rest };
        }

        return this with
        {
            Tickets = rest,
            Count = Count - 1,
            Oldest = OldestOf(rest),
            EntrySum = EntrySum - ticket.Entered.Ticks,
            Priorities = Priorities.Without(ticket.Queued.Priority, number),
        };
    }

    /// <summary>One more worker is at work on it, with a batch of its oldest items.</summary>
    public (Backlog<T, TKey> Shorter, ImmutableArray<QueuedItem<T>> Batch) Served()
    {
        var batch = new QueuedItem<T>[BatchLength()];
        var rest = Tickets;
        var entrySum = EntrySum;
        var priorities = Priorities;
        for (var place = 0; place < batch.Length; place++)
        {
            var (item, number, entered) = rest.First;
            batch[place] = item;
            rest = rest.WithoutFirst();
            entrySum -= entered.Ticks;
            priorities = priorities.Without(item.Priority, number);
        }

        var shorter = this with
        {
            Tickets = rest,
            Count = Count - batch.Length,
            Oldest = OldestOf(rest),
            EntrySum = entrySum,
            Priorities = priorities,
            Busy = Busy + 1,
        };
        return (shorter, batch.Freeze());
    }

    public Backlog<T, TKey> Emptied() =>
        this with
        {
            Tickets = TicketLine<T>.Empty,
            Count = 0,
            Oldest = long.MaxValue,
            EntrySum = 0,
            Priorities = default,
        };

    private static long OldestOf(TicketLine<T> tickets) => tickets.IsEmpty ? long.MaxValue : tickets.First.Number;

    /// <summary>In arrival order, a batch takes only items that came directly after each other.</summary>
    private int BatchLength()
    {
        var most = Math.Min(Count, Options.MaxBatchSize);
        if (most == 1 || Options.Policy != QueuePolicy.InOrder)
        {
            return most;
        }

        var length = 0;
        for (var rest = Tickets; length < most && rest.First.Number == Oldest + length; rest = rest.WithoutFirst())
        {
            length++;
        }

        return length;
    }
}

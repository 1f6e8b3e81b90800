using System.Runtime.CompilerServices;

namespace SortingBuffer.Queueing;

/// <summary>What is remembered of a key's past. Times are in seconds.</summary>
/// <param name="Heat">Its arrivals, each fading with its age, as of <paramref name="HeatAt"/>.</param>
/// <param name="HeatAt">Its latest arrival.</param>
/// <param name="MeanDuration">About how long one of its items takes.</param>
internal readonly record struct KeyStatistics(double Heat, double HeatAt, double MeanDuration)
{
    /// <summary>
    /// An arrival counts 1 / (1 + x + x^2 / 2) after x times the memory: close to exp(-x), and the same on every CPU.
    /// </summary>
    public double HeatBy(double now, double memory)
    {
        var age = Math.Max(0, now - HeatAt) / memory;
        return Heat / (1 + age + (age * age / 2));
    }
}

/// <summary>An item with its place in the order of all arrivals.</summary>
internal readonly record struct Ticket<T>(QueuedItem<T> Queued, long Number);

/// <summary>A key that has waiting items or a worker, with those items.</summary>
internal sealed record Backlog<T, TKey>(Key<TKey> Key, int Hash)
{
    public ImmutableQueue<Ticket<T>> Tickets { get; init; } = [];

    public int Count { get; init; }

    /// <summary>The number of the oldest ticket.</summary>
    public long Oldest { get; init; }

    /// <summary>
    /// The priorities above 0 that wait, falling, each with its latest ticket. A later and higher one hides the others.
    /// </summary>
    public ImmutableArray<(int Priority, long Until)> Urgent { get; init; } = [];

    /// <summary>The workers that have this key, and of them those that are at work.</summary>
    public int Loaded { get; init; }

    public int Busy { get; init; }

    /// <summary>Its index in <see cref="BacklogSet{T, TKey}.Held"/> while a worker has its key.</summary>
    public int HeldIndex { get; init; } = BacklogSet<T, TKey>.NotHeld;

    public KeyStatistics Statistics { get; init; }

    /// <summary>About how many seconds a change to this key takes.</summary>
    public double ChangeSeconds { get; init; }

    /// <summary>Whether a worker may be handed its items now.</summary>
    public bool IsOpen { get; init; }

    /// <summary>Its claim on a worker that would have to change. The highest wins, and below 0 there is none.</summary>
    public double Worth { get; init; }

    public int Priority
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Urgent.IsEmpty ? 0 : Urgent[0].Priority;
    }

    public TimeSpan WaitingSince => Tickets.Peek().Queued.Since;

    public bool IsFor(Key<TKey> key, int hash, KeyComparer<TKey> comparer) => Hash == hash && comparer.Equals(Key, key);
}

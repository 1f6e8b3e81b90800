namespace SortingBuffer;

/// <summary>A key that has items waiting in a stream's buffer. Positions count the source's items from 0.</summary>
/// <param name="Key">The key.</param>
/// <param name="Count">How many of its items wait.</param>
/// <param name="Oldest">The position of the first of them.</param>
/// <param name="Newest">The position of the last of them.</param>
public readonly record struct WaitingKey<TKey>(TKey Key, int Count, long Oldest, long Newest);

/// <summary>What a policy sees when a stream needs its next key. It never changes, so it may be kept.</summary>
public sealed record StreamChoice<TKey>
{
    private readonly ValueArray<WaitingKey<TKey>> waiting;

    /// <summary>A choice with no key loaded. Make one to test a policy without a stream.</summary>
    public StreamChoice(IEnumerable<WaitingKey<TKey>> waiting, long arrived)
    {
        ArgumentNullException.ThrowIfNull(waiting);
        this.waiting = waiting.OrderBy(key => key.Oldest).ToImmutableArray();
        Arrived = arrived;
    }

    /// <summary>The keys to pick from, the one with the oldest item first. A stream offers at least one.</summary>
    public ImmutableArray<WaitingKey<TKey>> Waiting => waiting.Items;

    /// <summary>How many items have been read, which is the position of the next.</summary>
    public long Arrived { get; }

    /// <summary>False before the first run, unless there is a start key.</summary>
    public bool HasLoadedKey { get; private init; }

    /// <summary>The key of the last run, or the start key, if <see cref="HasLoadedKey"/>. None of it waits.</summary>
    public TKey? LoadedKey { get; private init; }

    /// <summary>A copy with another <see cref="LoadedKey"/>.</summary>
    public StreamChoice<TKey> WithLoadedKey(TKey key) => this with { HasLoadedKey = true, LoadedKey = key };

    /// <summary>What is loaded, and what waits.</summary>
    public override string ToString() => HasLoadedKey ? $"after {LoadedKey}: {waiting}" : $"at first: {waiting}";
}

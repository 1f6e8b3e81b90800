using LanguageExt;
using SortingBuffer.Streaming;

namespace SortingBuffer;

/// <summary>Makes an <see cref="OnlineBuffer{T, TKey}"/>.</summary>
public static class OnlineBuffer
{
    /// <summary>An empty buffer.</summary>
    /// <param name="keySelector">An item's color. Called once for each push, and may return null.</param>
    /// <param name="bufferSize">The number of slots, at least 1.</param>
    /// <param name="options">The policy, its seed and a limit on overtaking; the defaults if null.</param>
    /// <param name="comparer">Decides which keys are one color; the default comparer if null.</param>
    public static Either<SortingError, OnlineBuffer<T, TKey>> Create<T, TKey>(
        Func<T, TKey> keySelector,
        int bufferSize,
        StreamOptions? options = null,
        IEqualityComparer<TKey>? comparer = null
    )
    {
        ArgumentNullException.ThrowIfNull(keySelector);
        options ??= StreamOptions.Default;
        if (options.Check(bufferSize, canLookAhead: false, givesRuns: false, isAsync: false) is { } error)
        {
            return error;
        }

        var keyComparer = new NumberedKeyComparer<TKey>(new KeyComparer<TKey>(comparer));
        return new OnlineBuffer<T, TKey>(keySelector, bufferSize, options, keyComparer);
    }
}

/// <summary>
/// An immutable sorting buffer for items that come one at a time. Every state stays usable, and is safe to share
/// between threads. It releases the items in the same order as the batch policy of the same name.
/// </summary>
public sealed record OnlineBuffer<T, TKey>
{
    private readonly Func<T, TKey> keySelector;
    private readonly int bufferSize;
    private readonly int? maxOvertakes;
    private readonly NumberedKeyComparer<TKey> comparer;

    internal OnlineBuffer(
        Func<T, TKey> keySelector,
        int bufferSize,
        StreamOptions options,
        NumberedKeyComparer<TKey> comparer
    )
    {
        this.keySelector = keySelector;
        this.bufferSize = bufferSize;
        this.comparer = comparer;
        maxOvertakes = options.MaxOvertakes;
        State = new StreamState(options.FirstPolicy());
        Contents = PersistentRoom<T, TKey>.Empty(comparer);
    }

    /// <summary>How many items are waiting: always fewer than the buffer has slots.</summary>
    public int Count => (int)(State.Arrived - State.Released);

    private StreamState State { get; init; }

    private PersistentRoom<T, TKey>.Contents Contents { get; init; }

    /// <summary>
    /// Adds an item. It leaves at once if it continues the current run; if it fills the buffer, a new run leaves.
    /// </summary>
    public BufferStep<T, TKey> Push(T item) =>
        Step(
            (transition, room) =>
            {
                // No key has this item's position for its number yet, so a new key can take it.
                var probe = comparer.Probe(keySelector(item));
                var key = room.Identify(probe, unused: State.Arrived);
                transition.Push(key, item);
            }
        );

    /// <summary>Releases all that is waiting. The buffer can then be used on.</summary>
    public BufferStep<T, TKey> Flush() => Step((transition, _) => transition.Flush());

    private BufferStep<T, TKey> Step(Action<StreamTransition<T, TKey>, PersistentRoom<T, TKey>> act)
    {
        var room = new PersistentRoom<T, TKey>(Contents);
        var outlet = new ItemOutlet<T, TKey>();
        var transition = new StreamTransition<T, TKey>(State, bufferSize, maxOvertakes, room, outlet);
        act(transition, room);
        var next = this with { State = transition.State, Contents = room.Now };
        return new(next, [.. outlet.Ready]);
    }
}

/// <summary>The outcome of a push or a flush.</summary>
public sealed record BufferStep<T, TKey>
{
    private readonly ValueArray<T> released;

    internal BufferStep(OnlineBuffer<T, TKey> buffer, ImmutableArray<T> released)
    {
        Buffer = buffer;
        this.released = released;
    }

    /// <summary>The new state.</summary>
    public OnlineBuffer<T, TKey> Buffer { get; }

    /// <summary>The items that left, in order.</summary>
    public ImmutableArray<T> Released => released.Items;

    /// <summary>What left, and how many items still wait.</summary>
    public override string ToString() => $"released {released}, {Buffer.Count} waiting";
}

using System.Diagnostics.CodeAnalysis;
using System.Threading.Channels;

namespace SortingBuffer;

/// <summary>Makes queues.</summary>
[SuppressMessage("Naming", "CA1711", Justification = "It is a queue, though not a Queue<T>.")]
public static class KeyedQueue
{
    /// <summary>The name of the meter on which queues report their depth, waits, changes and batch sizes.</summary>
    public const string MeterName = "SortingBuffer.Queue";

    /// <summary>An empty queue.</summary>
    /// <param name="keySelector">
    /// An item's key. Called once for each write, before the item is accepted. It may return null.
    /// </param>
    /// <param name="options">The capacity, the workers and the rest; the defaults if null.</param>
    /// <param name="changeTimes">
    /// How long the change from one key to another takes, in place of <see cref="DispatchOptions.ChangeTime"/>. From a
    /// key to itself it is the time of a first load. It is called under the queue's lock, so it must be quick.
    /// </param>
    /// <param name="comparer">Decides which keys are the same; the default comparer if null.</param>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    public static KeyedQueue<T, TKey> Create<T, TKey>(
        Func<T, TKey> keySelector,
        KeyedQueueOptions? options = null,
        Func<TKey, TKey, TimeSpan>? changeTimes = null,
        IEqualityComparer<TKey>? comparer = null
    )
    {
        ArgumentNullException.ThrowIfNull(keySelector);
        options ??= KeyedQueueOptions.Default;
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Capacity);
        ArgumentNullException.ThrowIfNull(options.Clock);
        if (!QueueState.Start<T, TKey>(options.Dispatch, changeTimes, comparer).TryGet(out var state, out var error))
        {
            throw new ArgumentException(error.Message, nameof(options));
        }

        return new(keySelector, state, options);
    }
}

/// <summary>
/// A bounded queue before workers that are slow to change their key. Any number of threads may write. Each accepted
/// item is delivered to exactly one worker, or handed back through <see cref="Completion"/>.
/// </summary>
[SuppressMessage("Naming", "CA1711", Justification = "It is a queue, though not a Queue<T>.")]
public sealed class KeyedQueue<T, TKey> : IDisposable
{
    private readonly Func<T, TKey> keySelector;
    private readonly LockedQueue<T, TKey> queue;
    private readonly ImmutableArray<KeyedWorker<T, TKey>> workers;

    internal KeyedQueue(Func<T, TKey> keySelector, QueueState<T, TKey> state, KeyedQueueOptions options)
    {
        this.keySelector = keySelector;
        queue = new(state, options);
        workers =
        [
            .. Enumerable.Range(0, state.Options.Workers).Select(worker => new KeyedWorker<T, TKey>(queue, worker)),
        ];
    }

    /// <summary>How many items wait in the queue.</summary>
    public int Count => queue.Count;

    /// <summary>
    /// Ends when the queue is complete and nothing waits, with the items that no worker got, oldest first. There are
    /// none unless it was disposed. It never fails, and does not wait for the batches in flight.
    /// </summary>
    public Task<ImmutableArray<T>> Completion => queue.Completion;

    /// <summary>A worker's end of the queue.</summary>
    /// <param name="index">From 0 up to the number of workers.</param>
    public KeyedWorker<T, TKey> Worker(int index)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, workers.Length);
        return workers[index];
    }

    /// <summary>Accepts an item if there is room and the queue is not complete.</summary>
    /// <param name="item">The item.</param>
    /// <param name="priority">
    /// 0 or more. A key with a higher priority goes first; items of one key keep their order.
    /// </param>
    public bool TryWrite(T item, int priority = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(priority);
        return queue.TryWrite(keySelector(item), item, priority);
    }

    /// <summary>
    /// Accepts an item, once there is room. If this throws or is cancelled, the item was not accepted.
    /// </summary>
    /// <exception cref="ChannelClosedException">The queue was completed first.</exception>
    public ValueTask WriteAsync(T item, CancellationToken cancellationToken = default) =>
        WriteWithPriorityAsync(item, priority: 0, cancellationToken);

    /// <summary>
    /// As <see cref="WriteAsync"/>, with a priority as in <see cref="TryWrite"/>. Writers get room in the order in
    /// which they came.
    /// </summary>
    public ValueTask WriteWithPriorityAsync(T item, int priority, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(priority);
        if (cancellationToken.IsCancellationRequested)
        {
            return ValueTask.FromCanceled(cancellationToken);
        }

        var key = keySelector(item);
        return queue.TryWrite(key, item, priority)
            ? ValueTask.CompletedTask
            : new(queue.WaitToWrite(key, item, priority, cancellationToken));
    }

    /// <summary>Accepts no more. The workers go on until nothing waits, and then their loops end.</summary>
    public void Complete() => queue.Complete();

    /// <summary>
    /// Completes the queue at once. What still waits is handed back through <see cref="Completion"/>.
    /// </summary>
    public void Dispose() => queue.Dispose();
}

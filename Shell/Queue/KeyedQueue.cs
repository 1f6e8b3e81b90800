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
    /// key to itself it is the time of a first load. It is called under the queue's lock, so it must be quick, and
    /// cannot write to the queue or read from it.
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
        return new(keySelector, new(options ?? KeyedQueueOptions.Default, changeTimes, comparer));
    }
}

/// <summary>
/// A bounded queue before workers that are slow to change their key. Any number of threads may write. Each accepted
/// item is delivered to exactly one worker, withdrawn, or handed back through <see cref="Completion"/>.
/// </summary>
[SuppressMessage("Naming", "CA1711", Justification = "It is a queue, though not a Queue<T>.")]
public sealed class KeyedQueue<T, TKey> : IDisposable
{
    private readonly Func<T, TKey> keySelector;
    private readonly LockedQueue<T, TKey> queue;
    private readonly ImmutableArray<KeyedWorker<T, TKey>> workers;

    internal KeyedQueue(Func<T, TKey> keySelector, LockedQueue<T, TKey> queue)
    {
        this.keySelector = keySelector;
        this.queue = queue;
        workers = [.. Enumerable.Range(0, queue.Workers).Select(worker => new KeyedWorker<T, TKey>(queue, worker))];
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

    /// <summary>Accepts an item if there is room, for its key too, and the queue is not complete.</summary>
    /// <param name="item">The item.</param>
    /// <param name="priority">
    /// 0 or more. A key with a higher priority goes first; items of one key keep their order.
    /// </param>
    public bool TryWrite(T item, int priority = 0) => TryWriteWithTicket(item, out _, priority);

    /// <summary>As <see cref="TryWrite"/>, and gives a ticket for <see cref="Withdraw"/>.</summary>
    public bool TryWriteWithTicket(T item, out QueueTicket<TKey> ticket, int priority = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(priority);
        return queue.TryWrite(keySelector(item), item, priority, out ticket);
    }

    /// <summary>
    /// Accepts an item, once there is room. If this throws or is cancelled, the item was not accepted.
    /// </summary>
    /// <exception cref="ChannelClosedException">The queue was completed first.</exception>
    public ValueTask WriteAsync(T item, CancellationToken cancellationToken = default) =>
        WriteWithPriorityAsync(item, priority: 0, cancellationToken);

    /// <summary>
    /// As <see cref="WriteAsync"/>, with a priority as in <see cref="TryWrite"/>. Writers get room in the order in
    /// which they came, but those whose own key is full hold up no other key.
    /// </summary>
    public ValueTask WriteWithPriorityAsync(T item, int priority, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(priority);
        if (cancellationToken.IsCancellationRequested)
        {
            return ValueTask.FromCanceled(cancellationToken);
        }

        var key = keySelector(item);
        return queue.TryWrite(key, item, priority, out _)
            ? ValueTask.CompletedTask
            : new(queue.WaitToWrite(key, item, priority, cancellationToken));
    }

    /// <summary>As <see cref="WriteWithPriorityAsync"/>, and gives a ticket for <see cref="Withdraw"/>.</summary>
    public ValueTask<QueueTicket<TKey>> WriteWithTicketAsync(
        T item,
        int priority = 0,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegative(priority);
        return cancellationToken.IsCancellationRequested
            ? ValueTask.FromCanceled<QueueTicket<TKey>>(cancellationToken)
            : new(queue.WaitToWrite(keySelector(item), item, priority, cancellationToken));
    }

    /// <summary>Takes an item back, which frees its slot at once.</summary>
    /// <returns>False if it waits no longer: a worker got it, or it was handed back or withdrawn.</returns>
    /// <exception cref="ArgumentException">The ticket is not from this queue.</exception>
    public bool Withdraw(QueueTicket<TKey> ticket) => queue.Withdraw(ticket);

    /// <summary>Accepts no more. The workers go on until nothing waits, and then their loops end.</summary>
    public void Complete() => queue.Complete();

    /// <summary>
    /// Completes the queue at once. What still waits is handed back through <see cref="Completion"/>.
    /// </summary>
    public void Dispose() => queue.Dispose();
}

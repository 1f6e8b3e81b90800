using System.Runtime.CompilerServices;

namespace SortingBuffer;

/// <summary>One worker's end of a <see cref="KeyedQueue{T, TKey}"/>.</summary>
public sealed class KeyedWorker<T, TKey>
{
    private readonly LockedQueue<T, TKey> queue;
    private readonly int worker;
    private int isReading;

    internal KeyedWorker(LockedQueue<T, TKey> queue, int worker)
    {
        this.queue = queue;
        this.worker = worker;
    }

    /// <summary>
    /// A batch each time that the worker is free, until the queue is complete and empty. Asking for the next batch says
    /// that the last is done. However the loop ends, the worker leaves and others take over its key; it may read again
    /// later.
    /// </summary>
    /// <exception cref="InvalidOperationException">Another loop is reading as this worker.</exception>
    public async IAsyncEnumerable<KeyedBatch<T, TKey>> ReadAllAsync(
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        if (Interlocked.Exchange(ref isReading, 1) == 1)
        {
            throw new InvalidOperationException(
                $"Worker {worker} is already reading. Give each loop a worker of its own."
            );
        }

        try
        {
            while (await queue.Read(worker, cancellationToken).ConfigureAwait(false) is { } batch)
            {
                yield return batch;
            }
        }
        finally
        {
            queue.Leave(worker);
            Volatile.Write(ref isReading, 0);
        }
    }
}

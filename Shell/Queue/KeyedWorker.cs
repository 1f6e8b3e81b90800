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
    /// that the last is done. However the loop ends, the worker leaves and others take over its keys. It may read again
    /// later, and then starts without any key.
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

    /// <summary>
    /// Says, from inside the loop, that the key of the current batch could not be loaded. The worker then has neither
    /// that key nor the one that it was to unload, and keeps its others. The batch is not delivered again.
    /// </summary>
    /// <exception cref="InvalidOperationException">The worker has no batch, or has said so already.</exception>
    public void ReportFailedLoad() => queue.FailLoad(worker);
}

namespace SortingBuffer;

/// <summary>Makes pools.</summary>
public static class KeyedPool
{
    /// <summary>A pool whose workers are running, and have loaded nothing yet.</summary>
    /// <param name="keySelector">A request's key. Called once for each request. It may return null.</param>
    /// <param name="load">
    /// Loads a key for a worker, counted from 0. What it returns is disposed, if it can be, when the worker unloads the
    /// key or the pool ends. Its token fires when the pool is disposed.
    /// </param>
    /// <param name="serve">
    /// Answers a request with what was loaded for its key. A worker serves one request at a time. Its token fires when
    /// the caller's does, or when the pool is disposed.
    /// </param>
    /// <param name="options">
    /// The capacity, the workers and the rest; the defaults if null. Unless <see cref="DispatchOptions.ChangeTime"/> is
    /// set, the pool measures how long each key takes to load.
    /// </param>
    /// <param name="comparer">Decides which keys are the same; the default comparer if null.</param>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    public static KeyedPool<TRequest, TAnswer> Create<TRequest, TKey, TResource, TAnswer>(
        Func<TRequest, TKey> keySelector,
        Func<int, TKey, CancellationToken, Task<TResource>> load,
        Func<TResource, TRequest, CancellationToken, Task<TAnswer>> serve,
        KeyedQueueOptions? options = null,
        IEqualityComparer<TKey>? comparer = null
    )
    {
        ArgumentNullException.ThrowIfNull(keySelector);
        ArgumentNullException.ThrowIfNull(load);
        ArgumentNullException.ThrowIfNull(serve);
        options ??= KeyedQueueOptions.Default;
        var loadTimes = new LoadTimes<TKey>(options.Clock, comparer);
        var isTimeGiven = options.Dispatch?.ChangeTime.Ticks is not (null or 0);
        Func<TKey, TKey, TimeSpan>? changeTimes = isTimeGiven ? null : (_, to) => loadTimes.Of(to);
        var queue = new LockedQueue<PoolCall<TRequest, TAnswer>, TKey>(options, changeTimes, comparer);

        Task Work(int worker, CancellationToken stopping)
        {
            var loaded = new LoadedKeys<TKey, TResource>(key => load(worker, key, stopping), loadTimes, comparer);
            return new PoolWorker<TRequest, TKey, TResource, TAnswer>(queue, worker, loaded, serve, stopping).Run();
        }

        return new(new RunningPool<TRequest, TKey, TAnswer>(keySelector, queue, Work));
    }
}

/// <summary>
/// Workers that are slow to load a key, behind a bounded queue. Any number of threads may send. Each request ends
/// exactly once: with its answer, with an exception, or cancelled.
/// </summary>
public sealed class KeyedPool<TRequest, TAnswer> : IAsyncDisposable
{
    private readonly IRunningPool<TRequest, TAnswer> pool;

    internal KeyedPool(IRunningPool<TRequest, TAnswer> pool) => this.pool = pool;

    /// <summary>How many requests wait in the queue.</summary>
    public int Count => pool.Count;

    /// <summary>
    /// The answer to a request, or the exception from loading its key or serving it. It waits for room if the queue or
    /// its key is full.
    /// </summary>
    /// <param name="request">The request.</param>
    /// <param name="cancellationToken">Ends the task at once, and takes a waiting request out of the queue.</param>
    /// <exception cref="ObjectDisposedException">The pool ended before the request was answered.</exception>
    public Task<TAnswer> SendAsync(TRequest request, CancellationToken cancellationToken = default) =>
        SendWithPriorityAsync(request, priority: 0, cancellationToken);

    /// <summary>
    /// As <see cref="SendAsync"/>, with a priority of 0 or more. A key with a higher priority goes first; requests of
    /// one key keep their order.
    /// </summary>
    public Task<TAnswer> SendWithPriorityAsync(
        TRequest request,
        int priority,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegative(priority);
        return pool.Send(request, priority, cancellationToken);
    }

    /// <summary>
    /// Fails the requests that wait, cancels the loads and requests under way, waits for them to return, and disposes
    /// what is loaded. After that every caller's task has ended. A load or a request must therefore not await this.
    /// </summary>
    public ValueTask DisposeAsync() => pool.DisposeAsync();
}

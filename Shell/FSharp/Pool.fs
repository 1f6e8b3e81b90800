namespace SortingBuffer.FSharp

open System.Threading
open System.Threading.Tasks
open SortingBuffer

/// Workers that are slow to load a key, such as a model or a tenant. Any number of threads may send.
[<RequireQualifiedAccess>]
module Pool =

    /// <summary>A pool whose workers are running, and have loaded nothing yet.</summary>
    /// <param name="config">The workers, the capacity and the rest.</param>
    /// <param name="key">A request's key. Keys are compared by structure.</param>
    /// <param name="load">
    /// Loads a key for a worker, counted from 0. What it gives is disposed, if it can be, when the key is unloaded.
    /// </param>
    /// <param name="serve">Answers a request with what was loaded for its key.</param>
    /// <exception cref="T:System.ArgumentException">A setting is out of range.</exception>
    let start
        (config: PoolConfig)
        (key: 'Request -> 'Key)
        (load: int -> 'Key -> CancellationToken -> Task<'Resource>)
        (serve: 'Resource -> 'Request -> CancellationToken -> Task<'Answer>)
        : Pool<'Request, 'Answer> =
        KeyedPool.Create<'Request, 'Key, 'Resource, 'Answer>(key, load, serve, config.Queue, Keys.comparer ())

    /// The answer to a request, or the exception from loading its key or serving it. It waits for room if the queue is
    /// full. The token ends the task at once, and takes a waiting request out of the queue.
    let send (token: CancellationToken) (request: 'Request) (pool: Pool<'Request, 'Answer>) : Task<'Answer> =
        pool.SendAsync(request, token)

    /// As `send`, with a priority of 0 or more. A key with a higher one goes first; its requests keep their order.
    let sendWithPriority
        (priority: int)
        (token: CancellationToken)
        (request: 'Request)
        (pool: Pool<'Request, 'Answer>)
        : Task<'Answer> =
        pool.SendWithPriorityAsync(request, priority, token)

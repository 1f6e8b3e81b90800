namespace SortingBuffer.FSharp

open System
open System.Diagnostics.Metrics
open SortingBuffer

/// How to run a pool. Build one with the module PoolConfig.
[<NoEquality; NoComparison>]
type PoolConfig =
    internal
        { Queue: KeyedQueueOptions }

    /// Each setting and its value.
    override this.ToString() = string this.Queue

/// Begin with `defaults`, and pipe it through the settings. They are checked when a pool is started.
[<RequireQualifiedAccess>]
module PoolConfig =

    /// One worker with one key, room for 1,024 requests, and the policy Weighed.
    let defaults: PoolConfig = { Queue = KeyedQueueOptions.Default }

    let private withDispatch (change: DispatchOptions -> DispatchOptions) (config: PoolConfig) =
        { Queue = config.Queue.WithDispatch(change config.Queue.Dispatch) }

    /// The most requests that wait in the queue. Further senders wait their turn.
    let capacity (requests: int) (config: PoolConfig) : PoolConfig = { Queue = config.Queue.WithCapacity requests }

    /// The number of workers, each with keys of its own.
    let workers (count: int) (config: PoolConfig) : PoolConfig =
        config |> withDispatch (fun dispatch -> dispatch.WithWorkers count)

    /// How many keys a worker holds at once, as a GPU holds several models.
    let keysPerWorker (keys: int) (config: PoolConfig) : PoolConfig =
        config |> withDispatch (fun dispatch -> dispatch.WithKeysPerWorker keys)

    /// The most waiting requests of one key, so that one tenant cannot fill the queue.
    let maxItemsPerKey (requests: int) (config: PoolConfig) : PoolConfig =
        config |> withDispatch (fun dispatch -> dispatch.WithMaxItemsPerKey requests)

    /// How the work is handed out.
    let policy (policy: QueuePolicy) (config: PoolConfig) : PoolConfig =
        config |> withDispatch (fun dispatch -> dispatch.WithPolicy policy)

    /// About how long a load takes. Without it, the pool measures that for each key.
    let changeTime (time: TimeSpan) (config: PoolConfig) : PoolConfig =
        config |> withDispatch (fun dispatch -> dispatch.WithChangeTime time)

    /// After this wait a request's key goes first. It is a priority, and no guarantee.
    let maxWait (wait: TimeSpan) (config: PoolConfig) : PoolConfig =
        config |> withDispatch (fun dispatch -> dispatch.WithMaxWait wait)

    /// The most requests that a worker is handed at once. It serves them one after another.
    let maxBatchSize (requests: int) (config: PoolConfig) : PoolConfig =
        config |> withDispatch (fun dispatch -> dispatch.WithMaxBatchSize requests)

    /// Whether only one batch of a key is in flight at a time, so that its requests also finish in order.
    let strictKeyOrder (isStrict: bool) (config: PoolConfig) : PoolConfig =
        config |> withDispatch (fun dispatch -> dispatch.WithStrictKeyOrder isStrict)

    /// A clock other than the system's, as for tests.
    let clock (clock: TimeProvider) (config: PoolConfig) : PoolConfig = { Queue = config.Queue.WithClock clock }

    /// The value of the tag `queue` on the pool's metrics.
    let name (name: string) (config: PoolConfig) : PoolConfig = { Queue = config.Queue.WithName name }

    /// Makes the pool's meter, in place of the one that all queues share.
    let meterFactory (factory: IMeterFactory) (config: PoolConfig) : PoolConfig =
        { Queue = config.Queue.WithMeterFactory factory }

namespace SortingBuffer;

/// <summary>How a queue hands out work. Values out of range come back as errors when a queue is started.</summary>
public sealed record DispatchOptions
{
    internal const int MostWorkers = 4096;

    /// <summary>The defaults.</summary>
    public static DispatchOptions Default { get; } = new();

    /// <summary>The number of workers, each with keys of its own; 1 by default.</summary>
    public int Workers { get; init; } = 1;

    /// <summary>How many keys a worker can have at once, as a GPU holds several models; 1 by default.</summary>
    public int KeysPerWorker { get; init; } = 1;

    /// <summary>
    /// The most items of one key that wait in the queue, so that one tenant cannot fill it, or null for no such limit.
    /// </summary>
    public int? MaxItemsPerKey { get; init; }

    /// <summary>The policy; <see cref="QueuePolicy.Weighed"/> by default.</summary>
    public QueuePolicy Policy { get; init; }

    /// <summary>
    /// About how long a worker takes to change its key. With the default, 0, no worker is kept idle to save a change.
    /// </summary>
    public TimeSpan ChangeTime { get; init; }

    /// <summary>
    /// After this wait an item's key goes first, or null. It is a priority and no guarantee: a worker may always finish
    /// the items that were waiting when it loaded its key, or else an overloaded queue would do nothing but change.
    /// </summary>
    public TimeSpan? MaxWait { get; init; }

    /// <summary>
    /// The most items that a worker is handed at once; 1 by default. Nobody waits for a batch to fill.
    /// </summary>
    public int MaxBatchSize { get; init; } = 1;

    /// <summary>
    /// Whether only one batch of a key is in flight at a time, so that its items also finish in order.
    /// </summary>
    public bool StrictKeyOrder { get; init; }

    /// <summary>A copy with other <see cref="Workers"/>.</summary>
    public DispatchOptions WithWorkers(int workers) => this with { Workers = workers };

    /// <summary>A copy with other <see cref="KeysPerWorker"/>.</summary>
    public DispatchOptions WithKeysPerWorker(int keys) => this with { KeysPerWorker = keys };

    /// <summary>A copy with another <see cref="MaxItemsPerKey"/>.</summary>
    public DispatchOptions WithMaxItemsPerKey(int? items) => this with { MaxItemsPerKey = items };

    /// <summary>A copy with another <see cref="Policy"/>.</summary>
    public DispatchOptions WithPolicy(QueuePolicy policy) => this with { Policy = policy };

    /// <summary>A copy with another <see cref="ChangeTime"/>.</summary>
    public DispatchOptions WithChangeTime(TimeSpan time) => this with { ChangeTime = time };

    /// <summary>A copy with another <see cref="MaxWait"/>.</summary>
    public DispatchOptions WithMaxWait(TimeSpan? wait) => this with { MaxWait = wait };

    /// <summary>A copy with another <see cref="MaxBatchSize"/>.</summary>
    public DispatchOptions WithMaxBatchSize(int items) => this with { MaxBatchSize = items };

    /// <summary>A copy with another <see cref="StrictKeyOrder"/>.</summary>
    public DispatchOptions WithStrictKeyOrder(bool isStrict) => this with { StrictKeyOrder = isStrict };

    internal SortingError? Check() =>
        this switch
        {
            { Workers: < 1 or > MostWorkers } => Invalid(
                nameof(Workers),
                $"must be from 1 to {MostWorkers}, but is {Workers}"
            ),
            { KeysPerWorker: < 1 } => Invalid(nameof(KeysPerWorker), $"must be at least 1, but is {KeysPerWorker}"),
            { MaxItemsPerKey: < 1 } => Invalid(nameof(MaxItemsPerKey), $"must be at least 1, but is {MaxItemsPerKey}"),
            { MaxBatchSize: < 1 } => Invalid(nameof(MaxBatchSize), $"must be at least 1, but is {MaxBatchSize}"),
            { ChangeTime.Ticks: < 0 } => Invalid(nameof(ChangeTime), "cannot be negative"),
            { MaxWait.Ticks: < 0 } => Invalid(nameof(MaxWait), "cannot be negative"),
            _ => Enum.IsDefined(Policy) ? null : Invalid(nameof(Policy), $"cannot be {Policy}"),
        };

    private static SortingError.InvalidArgument Invalid(string name, string fault) => new(name, $"{name} {fault}.");
}

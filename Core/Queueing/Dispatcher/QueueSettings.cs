namespace SortingBuffer.Queueing;

/// <summary>What a queue was started with.</summary>
internal sealed record QueueSettings<TKey>(
    DispatchOptions Options,
    KeyComparer<TKey> Comparer,
    Func<TKey, TKey, TimeSpan>? ChangeTimes
)
{
    /// <summary>How many waiting items make the queue full.</summary>
    public int Capacity { get; init; } = int.MaxValue;

    /// <summary>How long a change takes. From a key to itself it is that of a first load.</summary>
    public double ChangeSeconds(TKey from, TKey to) =>
        Math.Max(0, (ChangeTimes?.Invoke(from, to) ?? Options.ChangeTime).TotalSeconds);
}

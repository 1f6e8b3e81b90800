namespace SortingBuffer.Streaming;

/// <summary>All that the caller has said about a stream, whatever its items are. It has been checked.</summary>
internal sealed record StreamSettings<TKey>(int BufferSize, StreamOptions Options, IEqualityComparer<TKey>? Comparer)
{
    public Key<TKey>? Start { get; init; }

    public Func<TKey, decimal>? KeyCost { get; init; }

    public Func<TKey, TKey, decimal>? ChangeCost { get; init; }

    public Func<StreamChoice<TKey>, TKey>? Policy { get; init; }

    public bool HasCosts => KeyCost is not null || ChangeCost is not null;
}

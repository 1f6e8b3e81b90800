namespace SortingBuffer;

/// <summary>Stands for an accepted item, so that <see cref="KeyedQueue{T, TKey}.Withdraw"/> can take it back.</summary>
public readonly record struct QueueTicket<TKey>
{
    internal QueueTicket(object issuer, TKey key, long number)
    {
        Issuer = issuer;
        Key = key;
        Number = number;
    }

    /// <summary>The item's key.</summary>
    public TKey Key { get; }

    internal object? Issuer { get; }

    internal long Number { get; }
}

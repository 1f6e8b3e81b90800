namespace SortingBuffer;

/// <summary>
/// Items of one key for one worker. They count as in flight until the worker asks for its next batch or stops.
/// </summary>
/// <param name="key">The key.</param>
/// <param name="items">The items, oldest first.</param>
/// <param name="isChange">Whether the worker does not have the key.</param>
public sealed class KeyedBatch<T, TKey>(TKey key, ImmutableArray<T> items, bool isChange)
{
    /// <summary>The key.</summary>
    public TKey Key => key;

    /// <summary>At least one item, oldest first.</summary>
    public ImmutableArray<T> Items => items;

    /// <summary>Whether the worker does not have the key, and so has to load it.</summary>
    public bool IsChange => isChange;

    /// <summary>Whether the worker has to give up <see cref="KeyToUnload"/> first, to make room.</summary>
    public bool MustUnload { get; init; }

    /// <summary>The key to give up if <see cref="MustUnload"/>, and else the default. Null can be a key too.</summary>
    public TKey? KeyToUnload { get; init; }

    /// <summary>The key and the number of items.</summary>
    public override string ToString() => $"{key}: {items.Length}";
}

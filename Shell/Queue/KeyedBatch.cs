namespace SortingBuffer;

/// <summary>
/// Items of one key for one worker. They count as in flight until the worker asks for its next batch or stops.
/// </summary>
/// <param name="key">The key.</param>
/// <param name="items">The items, oldest first.</param>
/// <param name="isChange">Whether the worker had another key, or none.</param>
public sealed class KeyedBatch<T, TKey>(TKey key, ImmutableArray<T> items, bool isChange)
{
    /// <summary>The key.</summary>
    public TKey Key => key;

    /// <summary>At least one item, oldest first.</summary>
    public ImmutableArray<T> Items => items;

    /// <summary>Whether the worker had another key, or none, and so has to load this one.</summary>
    public bool IsChange => isChange;

    /// <summary>The key and the number of items.</summary>
    public override string ToString() => $"{key}: {items.Length}";
}

namespace SortingBuffer;

/// <summary>Items of one key that leave one after the other.</summary>
public sealed record KeyRun<T, TKey>
{
    private readonly ValueArray<T> items;

    /// <summary>Makes one, as a test or a serializer would.</summary>
    public KeyRun(TKey key, ImmutableArray<T> items)
    {
        Key = key;
        this.items = items.IsDefault ? [] : items;
    }

    /// <summary>The key that the items share.</summary>
    public TKey Key { get; }

    /// <summary>At least one item, in order of arrival.</summary>
    public ImmutableArray<T> Items => items.Items;

    /// <summary>The key and the items.</summary>
    public override string ToString() => $"{Key}: {items}";
}

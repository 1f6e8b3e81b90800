namespace SortingBuffer;

/// <summary>Lets a dictionary hold any key, among them null, which is also F#'s <c>None</c> and <c>()</c>.</summary>
internal readonly record struct Key<TKey>(TKey Value);

/// <summary>The caller's comparer, which is never shown a null key: many would throw. Null equals only null.</summary>
internal sealed record KeyComparer<TKey>(IEqualityComparer<TKey>? Custom) : IEqualityComparer<Key<TKey>>
{
    /// <summary>Null where a dictionary's own comparison does the same, because it inlines that one.</summary>
    public IEqualityComparer<Key<TKey>>? ForDictionary => Custom is null ? null : this;

    public bool Equals(Key<TKey> x, Key<TKey> y) =>
        Custom is null ? EqualityComparer<TKey>.Default.Equals(x.Value, y.Value)
        : x.Value is null || y.Value is null ? x.Value is null && y.Value is null
        : Custom.Equals(x.Value, y.Value);

    public int GetHashCode(Key<TKey> obj) =>
        obj.Value is null ? 0 : Custom?.GetHashCode(obj.Value) ?? obj.GetHashCode();
}

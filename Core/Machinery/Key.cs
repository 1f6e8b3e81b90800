namespace SortingBuffer;

/// <summary>Lets a dictionary hold any key, among them null, which is also F#'s <c>None</c> and <c>()</c>.</summary>
internal readonly record struct Key<TKey>(TKey Value);

/// <summary>The caller's comparer, which is never shown a null key: many would throw. Null equals only null.</summary>
internal sealed record KeyComparer<TKey>(IEqualityComparer<TKey>? Custom) : IEqualityComparer<Key<TKey>>
{
    /// <summary>Null where a dictionary's own comparison does the same, because it inlines that one.</summary>
    public IEqualityComparer<Key<TKey>>? ForDictionary => Custom is null ? null : this;

    public bool Equals(Key<TKey> x, Key<TKey> y)
    {
        if (Custom is null)
        {
            return EqualityComparer<TKey>.Default.Equals(x.Value, y.Value);
        }

        if (x.Value is null || y.Value is null)
        {
            return x.Value is null && y.Value is null;
        }

        return Custom.Equals(x.Value, y.Value);
    }

    public int GetHashCode(Key<TKey> obj)
    {
        if (obj.Value is null)
        {
            return 0;
        }

        return Custom is null ? obj.GetHashCode() : Custom.GetHashCode(obj.Value);
    }
}

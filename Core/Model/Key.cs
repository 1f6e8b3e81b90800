namespace SortingBuffer;

/// <summary>Lets a dictionary hold any key, among them null, which is also F#'s <c>None</c> and <c>()</c>.</summary>
internal readonly record struct Key<TKey>(TKey Value);

/// <summary>The caller's comparer, which is never shown a null key: many would throw. Null equals only null.</summary>
internal sealed class KeyComparer<TKey>(IEqualityComparer<TKey>? comparer) : IEqualityComparer<Key<TKey>>
{
    private readonly IEqualityComparer<TKey> comparer = comparer ?? EqualityComparer<TKey>.Default;

    public bool Equals(Key<TKey> x, Key<TKey> y) =>
        x.Value is null || y.Value is null ? x.Value is null && y.Value is null : comparer.Equals(x.Value, y.Value);

    public int GetHashCode(Key<TKey> obj) => obj.Value is null ? 0 : comparer.GetHashCode(obj.Value);
}

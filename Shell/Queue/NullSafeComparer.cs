namespace SortingBuffer;

/// <summary>Lets a dictionary hold any key, each in a tuple of one. The user's comparer never sees a null.</summary>
internal sealed class NullSafeComparer<TKey>(IEqualityComparer<TKey>? comparer) : IEqualityComparer<ValueTuple<TKey>>
{
    private readonly IEqualityComparer<TKey> keys = comparer ?? EqualityComparer<TKey>.Default;

    public bool Equals(ValueTuple<TKey> x, ValueTuple<TKey> y)
    {
        if (x.Item1 is null || y.Item1 is null)
        {
            return x.Item1 is null && y.Item1 is null;
        }

        return keys.Equals(x.Item1, y.Item1);
    }

    public int GetHashCode(ValueTuple<TKey> obj) => obj.Item1 is null ? 0 : keys.GetHashCode(obj.Item1);
}

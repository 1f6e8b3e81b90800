namespace SortingBuffer;

/// <summary>
/// An immutable array that is equal by its elements. A record compares an <see cref="ImmutableArray{T}"/> by
/// reference, so records hold one of these instead.
/// </summary>
internal readonly record struct ValueArray<T>(ImmutableArray<T> Items)
{
    public int Length => Items.Length;

    public T this[int index] => Items[index];

    public static implicit operator ValueArray<T>(ImmutableArray<T> items) => new(items);

    public bool Equals(ValueArray<T> other) => Items.AsSpan().SequenceEqual(other.Items.AsSpan(), comparer: null);

    public override int GetHashCode()
    {
        var hash = 0;
        foreach (var item in Items.AsSpan())
        {
            hash = unchecked((hash * 486_187_739) + (item?.GetHashCode() ?? 0));
        }

        return hash;
    }

    public override string ToString() => $"[{string.Join(", ", Items)}]";
}

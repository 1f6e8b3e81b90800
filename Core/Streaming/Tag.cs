namespace SortingBuffer.Streaming;

/// <summary>
/// A key that a stream knows by number. The caller's comparer is asked only when an item arrives, so a key that
/// changes, or is not equal to itself, or makes the comparer throw, cannot strand the items that are already held.
/// </summary>
/// <param name="Key">The key, as its first item had it.</param>
/// <param name="Hash">Its hash code at that time.</param>
/// <param name="Id">Its number, or <see cref="Tag.Unknown"/> while it is being looked up.</param>
internal readonly record struct Tag<TKey>(TKey Key, int Hash, long Id);

internal static class Tag
{
    public const long Unknown = -1;
}

internal sealed record TagComparer<TKey>(KeyComparer<TKey> Keys) : IEqualityComparer<Tag<TKey>>
{
    public Tag<TKey> Probe(TKey key) => new(key, Keys.GetHashCode(new(key)), Tag.Unknown);

    public bool Equals(Tag<TKey> x, Tag<TKey> y)
    {
        var isLookUp = x.Id == Tag.Unknown || y.Id == Tag.Unknown;
        return isLookUp ? Keys.Equals(new(x.Key), new(y.Key)) : x.Id == y.Id;
    }

    public int GetHashCode(Tag<TKey> obj) => obj.Hash;
}

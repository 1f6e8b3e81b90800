namespace SortingBuffer.Streaming;

/// <summary>
/// A key that a stream knows by number. The caller's comparer is asked only when an item arrives, so a key that
/// changes, or is not equal to itself, or makes the comparer throw, cannot strand the items that are already held.
/// </summary>
/// <param name="Key">The key, as its first item had it.</param>
/// <param name="Hash">Its hash code at that time.</param>
/// <param name="Id">Its number, or <see cref="KeyNumber.Unknown"/> while it is being looked up.</param>
internal readonly record struct NumberedKey<TKey>(TKey Key, int Hash, long Id);

internal static class KeyNumber
{
    public const long Unknown = -1;
}

internal sealed record NumberedKeyComparer<TKey>(KeyComparer<TKey> Keys) : IEqualityComparer<NumberedKey<TKey>>
{
    public NumberedKey<TKey> Probe(TKey key) => new(key, Keys.GetHashCode(new(key)), KeyNumber.Unknown);

    public bool Equals(NumberedKey<TKey> x, NumberedKey<TKey> y)
    {
        var isLookUp = x.Id == KeyNumber.Unknown || y.Id == KeyNumber.Unknown;
        return isLookUp ? Keys.Equals(new(x.Key), new(y.Key)) : x.Id == y.Id;
    }

    public int GetHashCode(NumberedKey<TKey> obj) => obj.Hash;
}

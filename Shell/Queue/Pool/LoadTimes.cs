namespace SortingBuffer;

/// <summary>
/// About how long each key takes to load. A key that was never loaded is taken to be like the others. Keys are known by
/// their hash codes, so none is kept alive.
/// </summary>
internal sealed class LoadTimes<TKey>(TimeProvider clock, IEqualityComparer<TKey>? comparer)
{
    private const int MostKeys = 4096;
    private const double WeightOfLatest = 0.25;

    private readonly NullSafeComparer<TKey> keys = new(comparer);
    private readonly Dictionary<int, TimeSpan> byHash = [];
    private TimeSpan? ofAnyKey;

    public TimeSpan Of(TKey key)
    {
        var hash = keys.GetHashCode(new(key));
        lock (byHash)
        {
            return Find(hash) ?? ofAnyKey ?? TimeSpan.Zero;
        }
    }

    public long Begin() => clock.GetTimestamp();

    /// <summary>A load has succeeded.</summary>
    public void End(TKey key, long began)
    {
        var took = clock.GetElapsedTime(began);
        var hash = keys.GetHashCode(new(key));
        lock (byHash)
        {
            var known = Find(hash);
            if (known is null && byHash.Count == MostKeys)
            {
                // The keys that matter are soon measured again.
                byHash.Clear();
            }

            byHash[hash] = Blend(known, took);
            ofAnyKey = Blend(ofAnyKey, took);
        }
    }

    private static TimeSpan Blend(TimeSpan? mean, TimeSpan latest) =>
        mean is { } earlier ? earlier + ((latest - earlier) * WeightOfLatest) : latest;

    private TimeSpan? Find(int hash) => byHash.TryGetValue(hash, out var time) ? time : null;
}

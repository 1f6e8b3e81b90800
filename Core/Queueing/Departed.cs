namespace SortingBuffer.Queueing;

/// <summary>
/// The habits of the last few keys that have gone, in case they come back. It holds their hashes and never the keys.
/// </summary>
internal sealed record Departed(
    ImmutableDictionary<int, (Habits Habits, long Number)> ByHash,
    ImmutableQueue<int> Order,
    long Count
)
{
    private const int MostKept = 256;

    public static Departed None { get; } = new(ImmutableDictionary<int, (Habits, long)>.Empty, [], 0);

    public Habits? Find(int hash) => ByHash.TryGetValue(hash, out var entry) ? entry.Habits : null;

    public Departed With(int hash, Habits habits)
    {
        var byHash = ByHash.SetItem(hash, (habits, Count));
        var order = Order.Enqueue(hash);
        if (Count < MostKept)
        {
            return new(byHash, order, Count + 1);
        }

        // A key that has gone again since is kept for that later time.
        order = order.Dequeue(out var oldest);
        var isStale = byHash[oldest].Number == Count - MostKept;
        return new(isStale ? byHash.Remove(oldest) : byHash, order, Count + 1);
    }
}

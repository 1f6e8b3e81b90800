namespace SortingBuffer.Queueing;

/// <summary>
/// All the lanes. One that a worker holds changes with every batch, so it lies on a shelf and not in the index.
/// </summary>
/// <param name="Held">A shelf for each worker. A lane keeps its shelf for as long as any worker has its key.</param>
/// <param name="Others">The lanes that have items and no worker.</param>
internal readonly record struct Shelves<T, TKey>(ImmutableArray<Lane<T, TKey>?> Held, LaneIndex<T, TKey>? Others)
{
    public const int NoShelf = -1;

    public IEnumerable<Lane<T, TKey>> All => Held.OfType<Lane<T, TKey>>().Concat(Others?.Lanes ?? []);

    public Leaders<T, TKey> Leaders
    {
        get
        {
            var leaders = Others is null ? default : Others.Leaders;
            foreach (var lane in Held)
            {
                leaders = leaders.Against(Leaders<T, TKey>.Of(lane));
            }

            return leaders;
        }
    }

    public int FreeShelf => Held.IndexOf(null);

    public Lane<T, TKey>? Find(Key<TKey> key, int hash, KeyComparer<TKey> comparer)
    {
        foreach (var lane in Held)
        {
            if (lane is not null && lane.IsFor(key, hash, comparer))
            {
                return lane;
            }
        }

        return LaneIndex<T, TKey>.Find(Others, key, hash, comparer);
    }

    /// <summary>With a lane in the place of its old version, which lies in the same place.</summary>
    public Shelves<T, TKey> With(Lane<T, TKey> lane, KeyComparer<TKey> comparer) =>
        lane.Shelf == NoShelf
            ? new(Held, LaneIndex<T, TKey>.With(Others, lane, keeps: true, comparer))
            : new(Held.SetItem(lane.Shelf, lane), Others);

    public Shelves<T, TKey> Without(Lane<T, TKey> lane, KeyComparer<TKey> comparer) =>
        lane.Shelf == NoShelf
            ? new(Held, LaneIndex<T, TKey>.With(Others, lane, keeps: false, comparer))
            : new(Held.SetItem(lane.Shelf, null), Others);
}

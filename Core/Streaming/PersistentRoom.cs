using SortingBuffer.Policies;

namespace SortingBuffer.Streaming;

/// <summary>The room of an <see cref="OnlineBuffer{T, TKey}"/>: a cursor over persistent collections, so that every earlier state survives.</summary>
internal sealed class PersistentRoom<T, TKey>(PersistentRoom<T, TKey>.Contents contents) : IWaitingRoom<T, TKey>
{
    public Contents Now { get; private set; } = contents;

    public (TKey Key, long Index) Oldest => Now.ByOldest.Select(lane => (lane.Value, lane.Key)).First();

    public static Contents Empty(KeyComparer<TKey> comparer) =>
        new(ImmutableDictionary.Create<Key<TKey>, Lane>(comparer), ImmutableSortedDictionary<long, TKey>.Empty, ImmutableSortedDictionary<int, ImmutableSortedSet<Claim>>.Empty);

    public void Add(TKey key, T item, long index, in Policy policy)
    {
        var lane = Take(key) ?? new(key, default, [], index);
        Put(new(lane.Key, policy.Admit(lane.Claim, index), lane.Items.Enqueue((item, index)), index));
    }

    public (TKey Key, Claim Claim) Winner(in Policy policy)
    {
        var choice = policy.Choices;
        var winner = Now.ByGrowth.Values.Select(rivals => rivals.Min).Aggregate((best, next) => next.Beats(best, choice) ? next : best);
        return (Now.ByOldest[winner.Oldest], winner);
    }

    public int Release(TKey key, long most, in Policy policy, Outlet<T, TKey> outlet)
    {
        if (Take(key) is not { } lane)
        {
            return 0;
        }

        var (items, count) = (lane.Items, 0);
        for (; count < most && !items.IsEmpty; count++)
        {
            items = items.Dequeue(out var first);
            outlet.Add(first.Item);
        }

        if (!items.IsEmpty)
        {
            Put(lane with { Claim = policy.Readmit(lane.Claim.Count - count, items.Peek().Index, lane.Newest), Items = items });
        }

        return count;
    }

    private Lane? Take(TKey key)
    {
        if (Now.Lanes.TryGetValue(new(key), out var lane))
        {
            var rivals = Now.ByGrowth[lane.Claim.Growth].Remove(lane.Claim);
            Now = new(
                Now.Lanes.Remove(new(key)),
                Now.ByOldest.Remove(lane.Claim.Oldest),
                rivals.IsEmpty ? Now.ByGrowth.Remove(lane.Claim.Growth) : Now.ByGrowth.SetItem(lane.Claim.Growth, rivals));
        }

        return lane;
    }

    private void Put(Lane lane) => Now = new(
        Now.Lanes.Add(new(lane.Key), lane),
        Now.ByOldest.Add(lane.Claim.Oldest, lane.Key),
        Now.ByGrowth.SetItem(lane.Claim.Growth, (Now.ByGrowth.GetValueOrDefault(lane.Claim.Growth) ?? []).Add(lane.Claim)));

    internal sealed record Lane(TKey Key, Claim Claim, ImmutableQueue<(T Item, long Index)> Items, long Newest);

    /// <param name="Lanes">The lanes by key.</param>
    /// <param name="ByOldest">Their keys by their oldest item.</param>
    /// <param name="ByGrowth">Their claims, best first. Claims of equal growth never change places, and k items make under sqrt(2k) growths.</param>
    internal sealed record Contents(
        ImmutableDictionary<Key<TKey>, Lane> Lanes, ImmutableSortedDictionary<long, TKey> ByOldest, ImmutableSortedDictionary<int, ImmutableSortedSet<Claim>> ByGrowth)
    {
        public bool Equals(Contents? other) => other is not null && Entries().SequenceEqual(other.Entries());

        public override int GetHashCode() => ByOldest.Count;

        private IEnumerable<(Claim, (T, long))> Entries() =>
            ByOldest.Values.Select(key => Lanes[new(key)]).SelectMany(lane => lane.Items, (lane, entry) => (lane.Claim, entry));
    }
}

using SortingBuffer.Policies;

namespace SortingBuffer.Streaming;

/// <summary>The room of an <see cref="OnlineBuffer{T, TKey}"/>: a cursor over persistent collections, so that every earlier state survives.</summary>
internal sealed class PersistentRoom<T, TKey>(PersistentRoom<T, TKey>.Contents contents) : IWaitingRoom<T, TKey>
{
    public Contents Now { get; private set; } = contents;

    public (long Key, long Index) Oldest => Now.ByOldest.Select(lane => (lane.Value, lane.Key)).First();

    public static Contents Empty(TagComparer<TKey> comparer) =>
        new(
            ImmutableHashSet.Create<Tag<TKey>>(comparer),
            ImmutableDictionary<long, Lane>.Empty,
            ImmutableSortedDictionary<long, long>.Empty,
            ImmutableSortedDictionary<int, ImmutableSortedSet<Claim>>.Empty
        );

    /// <summary>The number of the key being looked up. A new key gets the one given.</summary>
    public long Identify(Tag<TKey> probe, long unused)
    {
        if (Now.Tags.TryGetValue(probe, out var known))
        {
            return known.Id;
        }

        var tag = probe with { Id = unused };
        Now = Now with { Tags = Now.Tags.Add(tag), Lanes = Now.Lanes.Add(unused, new(tag, default, [], 0)) };
        return unused;
    }

    public void Add(long key, T item, long index, in Policy policy)
    {
        var lane = Now.Lanes[key];
        Replace(lane, new(lane.Tag, policy.Admit(lane.Claim, index), lane.Items.Enqueue((item, index)), index));
    }

    public (long Key, Claim Claim) Winner(in Policy policy)
    {
        var choice = policy.Choices;
        var winner = Now
            .ByGrowth.Values.Select(rivals => rivals.Min)
            .Aggregate((best, next) => next.Beats(best, choice) ? next : best);
        return (Now.ByOldest[winner.Oldest], winner);
    }

    public int Release(long key, long most, in Policy policy, Outlet<T, TKey> outlet)
    {
        var lane = Now.Lanes[key];
        var (items, count) = (lane.Items, 0);
        for (; count < most && !items.IsEmpty; count++)
        {
            items = items.Dequeue(out var first);
            outlet.Add(first.Item);
        }

        Replace(
            lane,
            lane with
            {
                Claim = items.IsEmpty
                    ? default
                    : policy.Readmit(lane.Claim.Count - count, items.Peek().Index, lane.Newest),
                Items = items,
            }
        );
        return count;
    }

    public TKey Switch(long from, long to)
    {
        if (Now.Lanes.GetValueOrDefault(from) is { Items.IsEmpty: true } idle)
        {
            Now = Now with { Tags = Now.Tags.Remove(idle.Tag), Lanes = Now.Lanes.Remove(from) };
        }

        return Now.Lanes[to].Tag.Key;
    }

    private void Replace(Lane old, Lane lane)
    {
        var (byOldest, byGrowth) = (Now.ByOldest, Now.ByGrowth);
        if (old.Claim is { Count: > 0 } before)
        {
            var rivals = byGrowth[before.Growth].Remove(before);
            (byOldest, byGrowth) = (
                byOldest.Remove(before.Oldest),
                rivals.IsEmpty ? byGrowth.Remove(before.Growth) : byGrowth.SetItem(before.Growth, rivals)
            );
        }

        if (lane.Claim is { Count: > 0 } after)
        {
            (byOldest, byGrowth) = (
                byOldest.Add(after.Oldest, lane.Tag.Id),
                byGrowth.SetItem(after.Growth, (byGrowth.GetValueOrDefault(after.Growth) ?? []).Add(after))
            );
        }

        Now = new(Now.Tags, Now.Lanes.SetItem(lane.Tag.Id, lane), byOldest, byGrowth);
    }

    internal sealed record Lane(Tag<TKey> Tag, Claim Claim, ImmutableQueue<(T Item, long Index)> Items, long Newest)
    {
        public bool Equals(Lane? other) =>
            other is not null && (Tag, Claim) == (other.Tag, other.Claim) && Items.SequenceEqual(other.Items);

        public override int GetHashCode() => Claim.GetHashCode();
    }

    /// <param name="Tags">The keys that have items or are being served.</param>
    /// <param name="Lanes">Their lanes by number.</param>
    /// <param name="ByOldest">The numbers by the lanes' oldest items.</param>
    /// <param name="ByGrowth">The claims, best first. Claims of equal growth never change places, and k items make under sqrt(2k) growths.</param>
    internal sealed record Contents(
        ImmutableHashSet<Tag<TKey>> Tags,
        ImmutableDictionary<long, Lane> Lanes,
        ImmutableSortedDictionary<long, long> ByOldest,
        ImmutableSortedDictionary<int, ImmutableSortedSet<Claim>> ByGrowth
    )
    {
        public bool Equals(Contents? other) =>
            other is not null && Lanes.Count == other.Lanes.Count && Lanes.All(other.Lanes.Contains);

        public override int GetHashCode() => Lanes.Count;
    }
}

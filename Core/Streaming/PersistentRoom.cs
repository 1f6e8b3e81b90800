using SortingBuffer.Policies;

namespace SortingBuffer.Streaming;

/// <summary>
/// The room of an <see cref="OnlineBuffer{T, TKey}"/>: a cursor over persistent collections, so that every earlier
/// state survives.
/// </summary>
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
        var lane = new Lane(tag, Claim: default, Items: [], Newest: 0);
        Now = Now with { Tags = Now.Tags.Add(tag), Lanes = Now.Lanes.Add(unused, lane) };
        return unused;
    }

    public void Add(long key, T item, long index, in Policy policy)
    {
        var lane = Now.Lanes[key];
        var claim = policy.Admit(lane.Claim, index);
        var items = lane.Items.Enqueue((item, index));
        Replace(lane, new Lane(lane.Tag, claim, items, Newest: index));
    }

    public (long Key, Claim Claim) Winner(in Policy policy)
    {
        var choice = policy.Choices;
        var bestOfEachGrowth = Now.ByGrowth.Values.Select(rivals => rivals.Min);
        var winner = bestOfEachGrowth.Aggregate((best, next) => next.Beats(best, choice) ? next : best);
        return (Now.ByOldest[winner.Oldest], winner);
    }

    public int Release(long key, long most, in Policy policy, Outlet<T, TKey> outlet)
    {
        var lane = Now.Lanes[key];
        var items = lane.Items;
        var count = 0;
        while (count < most && !items.IsEmpty)
        {
            items = items.Dequeue(out var first);
            outlet.Add(first.Item);
            count++;
        }

        var left = lane.Claim.Count - count;
        var claim = items.IsEmpty ? default : policy.Readmit(left, items.Peek().Index, lane.Newest);
        Replace(lane, lane with { Claim = claim, Items = items });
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

    /// <summary>Keeps the invariant that both indexes list exactly the lanes that have items.</summary>
    private void Replace(Lane old, Lane lane)
    {
        var byOldest = Now.ByOldest;
        var byGrowth = Now.ByGrowth;
        if (old.Claim is { Count: > 0 } before)
        {
            var rivals = byGrowth[before.Growth].Remove(before);
            byOldest = byOldest.Remove(before.Oldest);
            byGrowth = rivals.IsEmpty ? byGrowth.Remove(before.Growth) : byGrowth.SetItem(before.Growth, rivals);
        }

        if (lane.Claim is { Count: > 0 } after)
        {
            var rivals = byGrowth.GetValueOrDefault(after.Growth) ?? [];
            byOldest = byOldest.Add(after.Oldest, lane.Tag.Id);
            byGrowth = byGrowth.SetItem(after.Growth, rivals.Add(after));
        }

        Now = new(Now.Tags, Now.Lanes.SetItem(lane.Tag.Id, lane), byOldest, byGrowth);
    }

    internal sealed record Lane(Tag<TKey> Tag, Claim Claim, ImmutableQueue<(T Item, long Index)> Items, long Newest)
    {
        public bool Equals(Lane? other) =>
            other is not null && Tag == other.Tag && Claim == other.Claim && Items.SequenceEqual(other.Items);

        public override int GetHashCode() => Claim.GetHashCode();
    }

    /// <param name="Tags">The keys that have items or are being served.</param>
    /// <param name="Lanes">Their lanes by number.</param>
    /// <param name="ByOldest">The numbers by the lanes' oldest items.</param>
    /// <param name="ByGrowth">
    /// The claims, best first. Claims of equal growth never change places, and k items make under sqrt(2k) growths.
    /// </param>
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

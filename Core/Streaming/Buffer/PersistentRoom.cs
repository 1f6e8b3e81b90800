using SortingBuffer.Policies;

namespace SortingBuffer.Streaming;

/// <summary>
/// The room of an <see cref="OnlineBuffer{T, TKey}"/>: a cursor over persistent collections, so that every earlier
/// state survives.
/// </summary>
internal sealed class PersistentRoom<T, TKey>(PersistentRoom<T, TKey>.Contents contents) : IWaitingRoom<T, TKey>
{
    public Contents Now { get; private set; } = contents;

    public (long Key, long Index) Oldest => Now.ByOldest.Select(queue => (queue.Value, queue.Key)).First();

    public static Contents Empty(NumberedKeyComparer<TKey> comparer) =>
        new(
            ImmutableHashSet.Create<NumberedKey<TKey>>(comparer),
            ImmutableDictionary<long, KeyQueue>.Empty,
            ImmutableSortedDictionary<long, long>.Empty,
            ImmutableSortedDictionary<int, ImmutableSortedSet<Claim>>.Empty
        );

    /// <summary>The number of the key being looked up. A new key gets the one given.</summary>
    public long Identify(NumberedKey<TKey> probe, long unused)
    {
        if (Now.NumberedKeys.TryGetValue(probe, out var known))
        {
            return known.Id;
        }

        var numbered = probe with { Id = unused };
        var queue = new KeyQueue(numbered, Claim: default, Items: [], Newest: 0);
        Now = Now with { NumberedKeys = Now.NumberedKeys.Add(numbered), Queues = Now.Queues.Add(unused, queue) };
        return unused;
    }

    public void Add(long key, T item, long index, in Policy policy)
    {
        var queue = Now.Queues[key];
        var claim = policy.Admit(queue.Claim, index);
        var items = queue.Items.Enqueue((item, index));
        Replace(queue, new KeyQueue(queue.Numbered, claim, items, Newest: index));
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
        var queue = Now.Queues[key];
        var items = queue.Items;
        var count = 0;
        while (count < most && !items.IsEmpty)
        {
            items = items.Dequeue(out var first);
            outlet.Add(first.Item);
            count++;
        }

        var left = queue.Claim.Count - count;
        var claim = items.IsEmpty ? default : policy.Readmit(left, items.Peek().Index, queue.Newest);
        Replace(queue, queue with { Claim = claim, Items = items });
        return count;
    }

    public TKey Switch(long from, long to)
    {
        if (Now.Queues.GetValueOrDefault(from) is { Items.IsEmpty: true } idle)
        {
            Now = Now with { NumberedKeys = Now.NumberedKeys.Remove(idle.Numbered), Queues = Now.Queues.Remove(from) };
        }

        return Now.Queues[to].Numbered.Key;
    }

    /// <summary>Keeps the invariant that both indexes list exactly the queues that have items.</summary>
    private void Replace(KeyQueue old, KeyQueue queue)
    {
        var byOldest = Now.ByOldest;
        var byGrowth = Now.ByGrowth;
        if (old.Claim is { Count: > 0 } before)
        {
            var rivals = byGrowth[before.Growth].Remove(before);
            byOldest = byOldest.Remove(before.Oldest);
            byGrowth = rivals.IsEmpty ? byGrowth.Remove(before.Growth) : byGrowth.SetItem(before.Growth, rivals);
        }

        if (queue.Claim is { Count: > 0 } after)
        {
            var rivals = byGrowth.GetValueOrDefault(after.Growth) ?? [];
            byOldest = byOldest.Add(after.Oldest, queue.Numbered.Id);
            byGrowth = byGrowth.SetItem(after.Growth, rivals.Add(after));
        }

        Now = new(Now.NumberedKeys, Now.Queues.SetItem(queue.Numbered.Id, queue), byOldest, byGrowth);
    }

    internal sealed record KeyQueue(
        NumberedKey<TKey> Numbered,
        Claim Claim,
        ImmutableQueue<(T Item, long Index)> Items,
        long Newest
    )
    {
        public bool Equals(KeyQueue? other) =>
            other is not null && Numbered == other.Numbered && Claim == other.Claim && Items.SequenceEqual(other.Items);

        public override int GetHashCode() => Claim.GetHashCode();
    }

    /// <param name="NumberedKeys">The keys that have items or are being served.</param>
    /// <param name="Queues">Their queues by number.</param>
    /// <param name="ByOldest">The numbers by the queues' oldest items.</param>
    /// <param name="ByGrowth">
    /// The claims, best first. Claims of equal growth never change places, and k items make under sqrt(2k) growths.
    /// </param>
    internal sealed record Contents(
        ImmutableHashSet<NumberedKey<TKey>> NumberedKeys,
        ImmutableDictionary<long, KeyQueue> Queues,
        ImmutableSortedDictionary<long, long> ByOldest,
        ImmutableSortedDictionary<int, ImmutableSortedSet<Claim>> ByGrowth
    )
    {
        public bool Equals(Contents? other) =>
            other is not null && Queues.Count == other.Queues.Count && Queues.All(other.Queues.Contains);

        public override int GetHashCode() => Queues.Count;
    }
}

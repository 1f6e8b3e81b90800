using SortingBuffer.Policies;

namespace SortingBuffer.Streaming;

/// <summary>
/// The room of an operator, which owns it while it is enumerated. Nodes, lanes and seats are reused, so memory follows
/// the buffer and not the stream.
/// </summary>
internal sealed class ScratchRoom<T, TKey>(TagComparer<TKey> comparer, bool tracksOldest) : IWaitingRoom<T, TKey>
{
    private const int None = -1;

    private readonly HashSet<Tag<TKey>> tags = new(comparer);
    private readonly Stack<int> freeLanes = new();
    private readonly Tournament claims = new();

    // Equal claims, so that the tie-break finds the oldest. Its seats are taken and vacated in step with the others.
    private readonly Tournament? ages = tracksOldest ? new() : null;
    private Lane[] lanes = [];
    private int[] laneInSeat = [];

    // Each node is in one linked list: that of its lane, oldest first, or that of the free nodes.
    private (T Item, long Index, int Next)[] nodes = [];
    private int usedNodes;
    private int freeNode = None;

    public (long Key, long Index) Oldest
    {
        get
        {
            var seat = ages!.Winner(0);
            return (laneInSeat[seat], ages[seat].Oldest);
        }
    }

    /// <summary>How many keys have a number: those that are waiting, expected or loaded.</summary>
    public int KeyCount => tags.Count;

    /// <summary>The numbers of those keys.</summary>
    public IEnumerable<long> KnownKeys => tags.Select(tag => tag.Id);

    public TKey KeyOf(long key) => lanes[key].Tag.Key;

    /// <summary>A key that has items waiting, as a policy of the caller's sees it.</summary>
    public WaitingKey<TKey> Describe(long key)
    {
        var lane = lanes[key];
        return new(lane.Tag.Key, claims[lane.Seat].Count, nodes[lane.First].Index, nodes[lane.Last].Index);
    }

    /// <summary>The key's number, or <see cref="Tag.Unknown"/> if it has none.</summary>
    public long Find(TKey key) => tags.TryGetValue(comparer.Probe(key), out var known) ? known.Id : Tag.Unknown;

    /// <summary>The key's number. If the comparer throws, nothing has changed.</summary>
    public long Identify(TKey key)
    {
        var probe = comparer.Probe(key);
        if (tags.TryGetValue(probe, out var known))
        {
            return known.Id;
        }

        var id = freeLanes.TryPop(out var free) ? free : tags.Count;
        Grow(ref lanes, id);
        lanes[id] = new() { Tag = probe with { Id = id }, First = None };
        tags.Add(lanes[id].Tag);
        return id;
    }

    /// <summary>Counts a key's items that have been read ahead, so that it is not forgotten before they come.</summary>
    public void Expect(long key, int change) => lanes[key].Expected += change;

    public bool Holds(long key) => lanes[key].First != None;

    /// <summary>The keys of the waiting items, oldest first.</summary>
    public IEnumerable<long> Keys() =>
        tags.SelectMany(tag => Indexes(tag.Id), (tag, index) => (tag.Id, index))
            .OrderBy(entry => entry.index)
            .Select(entry => entry.Id);

    public void Add(long key, T item, long index, in Policy policy)
    {
        var node = NewNode();
        nodes[node] = (item, index, None);
        ref var lane = ref lanes[key];
        if (lane.First == None)
        {
            lane.First = node;
            lane.Seat = claims.Take();
            ages?.Set(ages.Take(), AgeClaim(index));
            Grow(ref laneInSeat, lane.Seat);
            laneInSeat[lane.Seat] = (int)key;
        }
        else
        {
            nodes[lane.Last].Next = node;
        }

        lane.Last = node;
        claims.Set(lane.Seat, policy.Admit(claims[lane.Seat], index));
    }

    public (long Key, Claim Claim) Winner(in Policy policy)
    {
        var seat = claims.Winner(policy.Choices);
        return (laneInSeat[seat], claims[seat]);
    }

    public int Release(long key, long most, in Policy policy, Outlet<T, TKey> outlet)
    {
        ref var lane = ref lanes[key];
        var count = 0;
        while (count < most && lane.First != None)
        {
            var node = lane.First;
            outlet.Add(nodes[node].Item);
            lane.First = nodes[node].Next;
            Free(node);
            count++;
        }

        if (lane.First != None)
        {
            var left = claims[lane.Seat].Count - count;
            var oldest = nodes[lane.First].Index;
            var newest = nodes[lane.Last].Index;
            claims.Set(lane.Seat, policy.Readmit(left, oldest, newest));
            ages?.Set(lane.Seat, AgeClaim(oldest));
        }
        else if (count > 0)
        {
            claims.Vacate(lane.Seat);
            ages?.Vacate(lane.Seat);
        }

        return count;
    }

    public TKey Switch(long from, long to)
    {
        if (from != Tag.Unknown && lanes[from] is { First: None, Expected: 0 })
        {
            tags.Remove(lanes[from].Tag);
            lanes[from].Tag = default;
            freeLanes.Push((int)from);
        }

        return lanes[to].Tag.Key;
    }

    private static Claim AgeClaim(long oldest) => new(Count: 1, oldest, Base: 0, Growth: 0);

    private static void Grow<TCell>(ref TCell[] array, int index)
    {
        if (index >= array.Length)
        {
            Array.Resize(ref array, 2 * (index + 1));
        }
    }

    /// <summary>Also lets go of the item, so that it can be collected.</summary>
    private void Free(int node)
    {
        nodes[node] = (Item: default!, Index: 0, Next: freeNode);
        freeNode = node;
    }

    private int NewNode()
    {
        if (freeNode != None)
        {
            var node = freeNode;
            freeNode = nodes[node].Next;
            return node;
        }

        Grow(ref nodes, usedNodes);
        return usedNodes++;
    }

    private IEnumerable<long> Indexes(long key)
    {
        for (var node = lanes[key].First; node != None; node = nodes[node].Next)
        {
            yield return nodes[node].Index;
        }
    }

    private struct Lane
    {
        public Tag<TKey> Tag;
        public int First;
        public int Last;
        public int Seat;
        public int Expected;
    }
}

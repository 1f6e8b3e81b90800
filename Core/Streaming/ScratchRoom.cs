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
    private (T Item, long Index, int Next)[] nodes = [];
    private int usedNodes;
    private int freeNode = None;

    public (long Key, long Index) Oldest => (laneInSeat[ages!.Winner(0)], ages[ages.Winner(0)].Oldest);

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
            (lane.First, lane.Seat) = (node, claims.Take());
            ages?.Set(ages.Take(), new(1, index, 0, 0));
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
        for (; count < most && lane.First is var node and not None; count++)
        {
            outlet.Add(nodes[node].Item);
            lane.First = nodes[node].Next;
            (nodes[node], freeNode) = ((default!, 0, freeNode), node);
        }

        if (lane.First != None)
        {
            claims.Set(
                lane.Seat,
                policy.Readmit(claims[lane.Seat].Count - count, nodes[lane.First].Index, nodes[lane.Last].Index)
            );
            ages?.Set(lane.Seat, new(1, nodes[lane.First].Index, 0, 0));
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

    private static void Grow<TCell>(ref TCell[] array, int index)
    {
        if (index >= array.Length)
        {
            Array.Resize(ref array, 2 * (index + 1));
        }
    }

    private int NewNode()
    {
        if (freeNode is var node and not None)
        {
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

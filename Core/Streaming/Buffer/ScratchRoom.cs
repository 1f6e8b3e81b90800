using SortingBuffer.Policies;

namespace SortingBuffer.Streaming;

/// <summary>
/// The room of an operator, which owns it while it is enumerated. Nodes, queues and seats are reused, so memory follows
/// the buffer and not the stream.
/// </summary>
internal sealed class ScratchRoom<T, TKey>(NumberedKeyComparer<TKey> comparer, bool tracksOldest)
    : IWaitingRoom<T, TKey>
{
    private const int None = -1;

    private readonly HashSet<NumberedKey<TKey>> numberedKeys = new(comparer);
    private readonly Stack<int> freeNumbers = new();
    private readonly Tournament claims = new();

    // Equal claims, so that the tie-break finds the oldest. Its seats are taken and vacated in step with the others.
    private readonly Tournament? ages = tracksOldest ? new() : null;
    private KeyQueue[] queues = [];
    private int[] keyInSeat = [];

    // Each node is in one linked list: that of its queue, oldest first, or that of the free nodes.
    private (T Item, long Index, int Next)[] nodes = [];
    private int usedNodes;
    private int freeNode = None;

    public (long Key, long Index) Oldest
    {
        get
        {
            var seat = ages!.Winner(0);
            return (keyInSeat[seat], ages[seat].Oldest);
        }
    }

    /// <summary>How many keys have a number: those that are waiting, expected or loaded.</summary>
    public int KeyCount => numberedKeys.Count;

    /// <summary>The numbers of those keys.</summary>
    public IEnumerable<long> KnownKeys => numberedKeys.Select(numbered => numbered.Id);

    public TKey KeyOf(long key) => queues[key].Numbered.Key;

    /// <summary>A key that has items waiting, as a policy of the caller's sees it.</summary>
    public WaitingKey<TKey> Describe(long key)
    {
        var queue = queues[key];
        return new(queue.Numbered.Key, claims[queue.Seat].Count, nodes[queue.First].Index, nodes[queue.Last].Index);
    }

    /// <summary>The key's number, or <see cref="KeyNumber.Unknown"/> if it has none.</summary>
    public long Find(TKey key) =>
        numberedKeys.TryGetValue(comparer.Probe(key), out var known) ? known.Id : KeyNumber.Unknown;

    /// <summary>The key's number. If the comparer throws, nothing has changed.</summary>
    public long Identify(TKey key)
    {
        var probe = comparer.Probe(key);
        if (numberedKeys.TryGetValue(probe, out var known))
        {
            return known.Id;
        }

        var id = freeNumbers.TryPop(out var free) ? free : numberedKeys.Count;
        Grow(ref queues, id);
        queues[id] = new() { Numbered = probe with { Id = id }, First = None };
        numberedKeys.Add(queues[id].Numbered);
        return id;
    }

    /// <summary>Counts a key's items that have been read ahead, so that it is not forgotten before they come.</summary>
    public void Expect(long key, int change) => queues[key].Expected += change;

    public bool Holds(long key) => queues[key].First != None;

    /// <summary>The keys of the waiting items, oldest first.</summary>
    public IEnumerable<long> Keys() =>
        numberedKeys
            .SelectMany(numbered => Indexes(numbered.Id), (numbered, index) => (numbered.Id, index))
            .OrderBy(entry => entry.index)
            .Select(entry => entry.Id);

    public void Add(long key, T item, long index, in Policy policy)
    {
        var node = NewNode();
        nodes[node] = (item, index, None);
        ref var queue = ref queues[key];
        if (queue.First == None)
        {
            queue.First = node;
            queue.Seat = claims.Take();
            ages?.Set(ages.Take(), AgeClaim(index));
            Grow(ref keyInSeat, queue.Seat);
            keyInSeat[queue.Seat] = (int)key;
        }
        else
        {
            nodes[queue.Last].Next = node;
        }

        queue.Last = node;
        claims.Set(queue.Seat, policy.Admit(claims[queue.Seat], index));
    }

    public (long Key, Claim Claim) Winner(in Policy policy)
    {
        var seat = claims.Winner(policy.Choices);
        return (keyInSeat[seat], claims[seat]);
    }

    public int Release(long key, long most, in Policy policy, Outlet<T, TKey> outlet)
    {
        ref var queue = ref queues[key];
        var count = 0;
        while (count < most && queue.First != None)
        {
            var node = queue.First;
            outlet.Add(nodes[node].Item);
            queue.First = nodes[node].Next;
            Free(node);
            count++;
        }

        if (queue.First != None)
        {
            var left = claims[queue.Seat].Count - count;
            var oldest = nodes[queue.First].Index;
            var newest = nodes[queue.Last].Index;
            claims.Set(queue.Seat, policy.Readmit(left, oldest, newest));
            ages?.Set(queue.Seat, AgeClaim(oldest));
        }
        else if (count > 0)
        {
            claims.Vacate(queue.Seat);
            ages?.Vacate(queue.Seat);
        }

        return count;
    }

    public TKey Switch(long from, long to)
    {
        if (from != KeyNumber.Unknown && queues[from] is { First: None, Expected: 0 })
        {
            numberedKeys.Remove(queues[from].Numbered);
            queues[from].Numbered = default;
            freeNumbers.Push((int)from);
        }

        return queues[to].Numbered.Key;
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
        for (var node = queues[key].First; node != None; node = nodes[node].Next)
        {
            yield return nodes[node].Index;
        }
    }

    private struct KeyQueue
    {
        public NumberedKey<TKey> Numbered;
        public int First;
        public int Last;
        public int Seat;
        public int Expected;
    }
}

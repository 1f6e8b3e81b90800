using System.Runtime.InteropServices;
using SortingBuffer.Policies;

namespace SortingBuffer.Streaming;

/// <summary>
/// The room of an operator, which owns it while it is enumerated. Nodes and seats are reused, and a key is forgotten
/// with its last item, so memory follows the buffer and not the stream.
/// </summary>
internal sealed class ScratchRoom<T, TKey>(KeyComparer<TKey> comparer, bool tracksOldest) : IWaitingRoom<T, TKey>
{
    private const int None = -1;

    private readonly Dictionary<Key<TKey>, int> seats = new(comparer.ForDictionary);
    private readonly Tournament claims = new();

    // Equal claims, so that the tie-break finds the oldest. Its seats are taken and vacated in step with the others.
    private readonly Tournament? ages = tracksOldest ? new() : null;
    private (TKey Key, int First, int Last)[] lanes = [];
    private (T Item, long Index, int Next)[] nodes = [];
    private int usedNodes;
    private int freeNode = None;

    public (TKey Key, long Index) Oldest => (lanes[ages!.Winner(0)].Key, ages[ages.Winner(0)].Oldest);

    public bool Holds(TKey key) => seats.ContainsKey(new(key));

    /// <summary>The keys of the waiting items, oldest first.</summary>
    public IEnumerable<TKey> Keys() => seats.Values.SelectMany(Lane).OrderBy(entry => entry.Index).Select(entry => entry.Key);

    public void Add(TKey key, T item, long index, in Policy policy)
    {
        ref var seat = ref CollectionsMarshal.GetValueRefOrAddDefault(seats, new(key), out var isKnown);
        var node = NewNode();
        nodes[node] = (item, index, None);
        if (isKnown)
        {
            nodes[lanes[seat].Last].Next = node;
            lanes[seat].Last = node;
        }
        else
        {
            seat = claims.Take();
            ages?.Set(ages.Take(), new(1, index, 0, 0));
            if (seat >= lanes.Length)
            {
                Array.Resize(ref lanes, 2 * (seat + 1));
            }

            lanes[seat] = (key, node, node);
        }

        claims.Set(seat, policy.Admit(claims[seat], index));
    }

    public (TKey Key, Claim Claim) Winner(in Policy policy)
    {
        var seat = claims.Winner(policy.Choices);
        return (lanes[seat].Key, claims[seat]);
    }

    public int Release(TKey key, long most, in Policy policy, Outlet<T, TKey> outlet)
    {
        if (!seats.Remove(new(key), out var seat))
        {
            return 0;
        }

        ref var lane = ref lanes[seat];
        var count = (int)Math.Min(most, claims[seat].Count);
        for (var left = count; left > 0; left--)
        {
            var node = lane.First;
            outlet.Add(nodes[node].Item);
            lane.First = nodes[node].Next;
            (nodes[node], freeNode) = ((default!, 0, freeNode), node);
        }

        if (lane.First == None)
        {
            lane = default;
            claims.Vacate(seat);
            ages?.Vacate(seat);
        }
        else
        {
            seats.Add(new(lane.Key), seat);
            claims.Set(seat, policy.Readmit(claims[seat].Count - count, nodes[lane.First].Index, nodes[lane.Last].Index));
            ages?.Set(seat, new(1, nodes[lane.First].Index, 0, 0));
        }

        return count;
    }

    private int NewNode()
    {
        if (freeNode is var node and not None)
        {
            freeNode = nodes[node].Next;
            return node;
        }

        if (usedNodes == nodes.Length)
        {
            Array.Resize(ref nodes, Math.Max(4, 2 * usedNodes));
        }

        return usedNodes++;
    }

    private IEnumerable<(TKey Key, long Index)> Lane(int seat)
    {
        for (var node = lanes[seat].First; node != None; node = nodes[node].Next)
        {
            yield return (lanes[seat].Key, nodes[node].Index);
        }
    }
}

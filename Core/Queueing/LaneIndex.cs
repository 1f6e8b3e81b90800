using System.Runtime.CompilerServices;

namespace SortingBuffer.Queueing;

/// <summary>
/// The lanes by key, as a persistent hash trie. Like the streams' tournament, each node knows the winners below it. So
/// a change copies one short path, and no decision looks at more than the root. Ties go to the oldest item, so the
/// hashes never decide anything.
/// </summary>
internal sealed class LaneIndex<T, TKey>
{
    private const int BitsPerLevel = 3;
    private const int Branches = 1 << BitsPerLevel;
    private const int HashBits = 32;

    // A leaf has a lane. Any other node has children: one for each digit, or below the last digit a plain list.
    private readonly Lane<T, TKey>? lane;
    private readonly ImmutableArray<LaneIndex<T, TKey>?> children;

    private LaneIndex(Lane<T, TKey> lane)
    {
        this.lane = lane;
        children = [];
        Oldest = lane.IsOpen ? lane : null;
        OldestUnserved = lane.Busy == 0 ? Oldest : null;
        Best = lane.Worth >= 0 ? Oldest : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LaneIndex(ImmutableArray<LaneIndex<T, TKey>?> children)
    {
        this.children = children;
        Lane<T, TKey>? best = null;
        Lane<T, TKey>? oldest = null;
        Lane<T, TKey>? oldestUnserved = null;
        foreach (var child in children)
        {
            if (child?.Oldest is not null)
            {
                best = Better(best, child.Best);
                oldest = Older(oldest, child.Oldest);
                oldestUnserved = Older(oldestUnserved, child.OldestUnserved);
            }
        }

        Best = best;
        Oldest = oldest;
        OldestUnserved = oldestUnserved;
    }

    private LaneIndex(
        ImmutableArray<LaneIndex<T, TKey>?> children,
        LaneIndex<T, TKey> before,
        LaneIndex<T, TKey> newcomer
    )
    {
        this.children = children;
        Best = Better(newcomer.Best, before.Best);
        Oldest = Older(newcomer.Oldest, before.Oldest);
        OldestUnserved = Older(newcomer.OldestUnserved, before.OldestUnserved);
    }

    /// <summary>Of the open lanes with a claim, the one with the highest priority and then the highest worth.</summary>
    public Lane<T, TKey>? Best { get; }

    /// <summary>The open lane with the oldest item.</summary>
    public Lane<T, TKey>? Oldest { get; }

    /// <summary>The same among those at which nobody is working.</summary>
    public Lane<T, TKey>? OldestUnserved { get; }

    public IEnumerable<Lane<T, TKey>> Lanes =>
        lane is not null ? [lane] : children.SelectMany(child => child?.Lanes ?? []);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lane<T, TKey>? Find(LaneIndex<T, TKey>? node, Key<TKey> key, int hash, KeyComparer<TKey> comparer)
    {
        for (var shift = 0; node is { lane: null }; shift += BitsPerLevel)
        {
            var slot = node.SlotOf(key, hash, shift, comparer);
            node = slot < node.children.Length ? node.children[slot] : null;
        }

        return node is not null && node.Holds(key, hash, comparer) ? node.lane : null;
    }

    /// <summary>
    /// The index with a lane in the place of its key's old one, or without that key. Null if it is then empty.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static LaneIndex<T, TKey>? With(
        LaneIndex<T, TKey>? node,
        Lane<T, TKey> lane,
        bool keeps,
        KeyComparer<TKey> comparer,
        int shift = 0
    )
    {
        if (node is null || node.Holds(lane.Key, lane.Hash, comparer))
        {
            return keeps ? new(lane) : null;
        }

        var parent = node.lane is null ? node : Above(node, shift);
        var slot = parent.SlotOf(lane.Key, lane.Hash, shift, comparer);
        var siblings = slot < parent.children.Length ? parent.children : parent.children.Add(null);
        var child = With(siblings[slot], lane, keeps, comparer, shift + BitsPerLevel);
        var copy = new LaneIndex<T, TKey>?[siblings.Length];
        siblings.AsSpan().CopyTo(copy);
        copy[slot] = child;
        var changed = copy.Freeze();
        return keeps ? parent.Replayed(changed, siblings[slot], child!) : Shrunk(changed, shift);
    }

    private static LaneIndex<T, TKey> Above(LaneIndex<T, TKey> leaf, int shift)
    {
        if (shift >= HashBits)
        {
            return new([leaf]);
        }

        var children = new LaneIndex<T, TKey>?[Branches];
        children[Digit(leaf.lane!.Hash, shift)] = leaf;
        return new(children.Freeze());
    }

    /// <summary>
    /// A node with one leaf below it gives way to that leaf, so that keys which have gone leave nothing behind.
    /// </summary>
    private static LaneIndex<T, TKey>? Shrunk(ImmutableArray<LaneIndex<T, TKey>?> children, int shift)
    {
        var left = children.RemoveAll(child => child is null);
        return left switch
        {
            [] => null,
            [{ lane: not null } leaf] => leaf,
            _ => new(shift >= HashBits ? left : children),
        };
    }

    private static int Digit(int hash, int shift) => (hash >>> shift) & (Branches - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lane<T, TKey>? Older(Lane<T, TKey>? x, Lane<T, TKey>? y) =>
        x is null || (y is not null && y.Oldest < x.Oldest) ? y : x;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lane<T, TKey>? Better(Lane<T, TKey>? x, Lane<T, TKey>? y)
    {
        if (x is null || y is null)
        {
            return x ?? y;
        }

        if (x.Priority != y.Priority)
        {
            return x.Priority > y.Priority ? x : y;
        }

        if (x.Worth != y.Worth)
        {
            return x.Worth > y.Worth ? x : y;
        }

        return Older(x, y);
    }

    /// <summary>
    /// The winners after one child has changed. They need only meet the new child's, unless one of them is gone.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LaneIndex<T, TKey> Replayed(
        ImmutableArray<LaneIndex<T, TKey>?> changed,
        LaneIndex<T, TKey>? old,
        LaneIndex<T, TKey> child
    )
    {
        static bool IsGone(Lane<T, TKey>? winner, Lane<T, TKey>? before, Lane<T, TKey>? after) =>
            winner is not null && ReferenceEquals(winner, before) && !ReferenceEquals(winner, after);

        var quick = new LaneIndex<T, TKey>(changed, this, child);
        var isStale =
            IsGone(quick.Best, old?.Best, child.Best)
            || IsGone(quick.Oldest, old?.Oldest, child.Oldest)
            || IsGone(quick.OldestUnserved, old?.OldestUnserved, child.OldestUnserved);
        return isStale ? new(changed) : quick;
    }

    private bool Holds(Key<TKey> key, int hash, KeyComparer<TKey> comparer) =>
        lane is not null && lane.Hash == hash && comparer.Equals(lane.Key, key);

    /// <summary>Where a key belongs among the children. In a list that lacks it, that is just past the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SlotOf(Key<TKey> key, int hash, int shift, KeyComparer<TKey> comparer)
    {
        if (shift < HashBits)
        {
            return Digit(hash, shift);
        }

        var slot = 0;
        while (slot < children.Length && !children[slot]!.Holds(key, hash, comparer))
        {
            slot++;
        }

        return slot;
    }
}

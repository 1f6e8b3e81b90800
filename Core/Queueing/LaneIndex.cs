using System.Runtime.CompilerServices;

namespace SortingBuffer.Queueing;

/// <summary>
/// Lanes by key, as a persistent hash trie in which null is empty. Like the streams' tournament, each node knows the
/// leaders below it. So a change copies one short path, no decision looks beyond the root, and no hash decides
/// anything.
/// </summary>
internal abstract class LaneIndex<T, TKey>
{
    private const int BitsPerLevel = 5;
    private const int Branches = 1 << BitsPerLevel;

    public Leaders<T, TKey> Leaders { get; private init; }

    public abstract IEnumerable<Lane<T, TKey>> Lanes { get; }

    public static Lane<T, TKey>? Find(LaneIndex<T, TKey>? node, Key<TKey> key, int hash, KeyComparer<TKey> comparer)
    {
        for (var shift = 0; node is Branch branch; shift += BitsPerLevel)
        {
            node = branch.ChildAt(Digit(hash, shift));
        }

        var leaf = (Leaf?)node;
        while (leaf is not null && !leaf.Lane.IsFor(key, hash, comparer))
        {
            leaf = leaf.Next;
        }

        return leaf?.Lane;
    }

    /// <summary>The index with a lane in the place of its key's old one, or without that key.</summary>
    public static LaneIndex<T, TKey>? With(
        LaneIndex<T, TKey>? node,
        Lane<T, TKey> lane,
        bool keeps,
        KeyComparer<TKey> comparer,
        int shift = 0
    )
    {
        if (node is Branch branch)
        {
            var digit = Digit(lane.Hash, shift);
            var child = With(branch.ChildAt(digit), lane, keeps, comparer, shift + BitsPerLevel);
            var changed = new Branch(branch, digit, child);
            return keeps ? changed : changed.Shrunk();
        }

        if (keeps && node is Leaf other && other.Lane.Hash != lane.Hash)
        {
            return With(new Branch(other, Digit(other.Lane.Hash, shift)), lane, keeps, comparer, shift);
        }

        var others = ((Leaf?)node)?.Without(lane, comparer);
        return keeps ? new Leaf(lane, others) : others;
    }

    private static int Digit(int hash, int shift) => (hash >>> shift) & (Branches - 1);

    private static Leaders<T, TKey> LeadersOf(LaneIndex<T, TKey>? node) => node is null ? default : node.Leaders;

    /// <summary>A lane, and a list of any others with the same hash.</summary>
    private sealed class Leaf : LaneIndex<T, TKey>
    {
        public Leaf(Lane<T, TKey> lane, Leaf? next)
        {
            Lane = lane;
            Next = next;
            Leaders = Leaders<T, TKey>.Of(lane).Against(LeadersOf(next));
        }

        public Lane<T, TKey> Lane { get; }

        public Leaf? Next { get; }

        public override IEnumerable<Lane<T, TKey>> Lanes
        {
            get
            {
                for (var leaf = this; leaf is not null; leaf = leaf.Next)
                {
                    yield return leaf.Lane;
                }
            }
        }

        public Leaf? Without(Lane<T, TKey> gone, KeyComparer<TKey> comparer)
        {
            Leaf? kept = null;
            for (var leaf = this; leaf is not null; leaf = leaf.Next)
            {
                kept = leaf.Lane.IsFor(gone.Key, gone.Hash, comparer) ? kept : new(leaf.Lane, kept);
            }

            return kept;
        }
    }

    /// <summary>A child for each value of one digit of the hash.</summary>
    private sealed class Branch : LaneIndex<T, TKey>
    {
        private readonly Children children;

        public Branch(Leaf only, int digit)
        {
            children[digit] = only;
            Leaders = only.Leaders;
        }

        /// <summary>A copy with one other child. The old leaders need only meet its, unless one is gone.</summary>
        public Branch(Branch old, int digit, LaneIndex<T, TKey>? child)
        {
            children = old.children;
            children[digit] = child;
            var leaders = LeadersOf(child).Against(old.Leaders);
            if (leaders.AreStale(before: LeadersOf(old.children[digit]), after: LeadersOf(child)))
            {
                leaders = default;
                foreach (var each in children)
                {
                    leaders = leaders.Against(LeadersOf(each));
                }
            }

            Leaders = leaders;
        }

        public override IEnumerable<Lane<T, TKey>> Lanes =>
            Enumerable.Range(0, Branches).SelectMany(digit => ChildAt(digit)?.Lanes ?? []);

        public LaneIndex<T, TKey>? ChildAt(int digit) => children[digit];

        /// <summary>It gives way to a lone leaf, so that keys which have gone leave nothing behind.</summary>
        public LaneIndex<T, TKey>? Shrunk()
        {
            LaneIndex<T, TKey>? lone = null;
            foreach (var child in children)
            {
                if (child is Branch || (child is not null && lone is not null))
                {
                    return this;
                }

                lone ??= child;
            }

            return lone;
        }
    }

    [InlineArray(Branches)]
    private struct Children
    {
        private LaneIndex<T, TKey>? first;
    }
}

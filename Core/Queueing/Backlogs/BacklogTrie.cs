using System.Runtime.CompilerServices;

namespace SortingBuffer.Queueing;

/// <summary>
/// Backlogs by key, as a persistent hash trie in which null is empty. Like the streams' tournament, each node knows the
/// candidates below it. So a change copies one short path, no decision looks beyond the root, and no hash decides
/// anything.
/// </summary>
internal abstract class BacklogTrie<T, TKey>
{
    // Each write copies a path, and narrow nodes make the fewest bytes of it.
    private const int BitsPerLevel = 3;
    private const int Branches = 1 << BitsPerLevel;

    public Candidates<T, TKey> Candidates { get; private init; }

    public abstract IEnumerable<Backlog<T, TKey>> Backlogs { get; }

    public static Backlog<T, TKey>? Find(
        BacklogTrie<T, TKey>? node,
        Key<TKey> key,
        int hash,
        KeyComparer<TKey> comparer
    )
    {
        for (var shift = 0; node is Branch branch; shift += BitsPerLevel)
        {
            node = branch.ChildAt(Digit(hash, shift));
        }

        var leaf = (Leaf?)node;
        while (leaf is not null && !leaf.Backlog.IsFor(key, hash, comparer))
        {
            leaf = leaf.Next;
        }

        return leaf?.Backlog;
    }

    /// <summary>The trie with a backlog in the place of its key's old one, or without that key.</summary>
    public static BacklogTrie<T, TKey>? With(
        BacklogTrie<T, TKey>? node,
        Backlog<T, TKey> backlog,
        bool keeps,
        KeyComparer<TKey> comparer,
        int shift = 0
    )
    {
        if (node is Branch branch)
        {
            var digit = Digit(backlog.Hash, shift);
            var child = With(branch.ChildAt(digit), backlog, keeps, comparer, shift + BitsPerLevel);
            var changed = new Branch(branch, digit, child);
            return keeps ? changed : changed.Shrunk();
        }

        if (keeps && node is Leaf other && other.Backlog.Hash != backlog.Hash)
        {
            return With(new Branch(other, Digit(other.Backlog.Hash, shift)), backlog, keeps, comparer, shift);
        }

        var others = ((Leaf?)node)?.Without(backlog, comparer);
        return keeps ? new Leaf(backlog, others) : others;
    }

    private static int Digit(int hash, int shift) => (hash >>> shift) & (Branches - 1);

    private static Candidates<T, TKey> CandidatesOf(BacklogTrie<T, TKey>? node) =>
        node is null ? default : node.Candidates;

    /// <summary>A backlog, and a list of any others with the same hash.</summary>
    private sealed class Leaf : BacklogTrie<T, TKey>
    {
        public Leaf(Backlog<T, TKey> backlog, Leaf? next)
        {
            Backlog = backlog;
            Next = next;
            Candidates = Candidates<T, TKey>.Of(backlog).Against(CandidatesOf(next));
        }

        public Backlog<T, TKey> Backlog { get; }

        public Leaf? Next { get; }

        public override IEnumerable<Backlog<T, TKey>> Backlogs
        {
            get
            {
                for (var leaf = this; leaf is not null; leaf = leaf.Next)
                {
                    yield return leaf.Backlog;
                }
            }
        }

        public Leaf? Without(Backlog<T, TKey> gone, KeyComparer<TKey> comparer)
        {
            Leaf? kept = null;
            for (var leaf = this; leaf is not null; leaf = leaf.Next)
            {
                kept = leaf.Backlog.IsFor(gone.Key, gone.Hash, comparer) ? kept : new(leaf.Backlog, kept);
            }

            return kept;
        }
    }

    /// <summary>A child for each value of one digit of the hash.</summary>
    private sealed class Branch : BacklogTrie<T, TKey>
    {
        private readonly Children children;

        public Branch(Leaf only, int digit)
        {
            children[digit] = only;
            Candidates = only.Candidates;
        }

        /// <summary>A copy with one other child. The old candidates need only meet its, unless one is gone.</summary>
        public Branch(Branch old, int digit, BacklogTrie<T, TKey>? child)
        {
            children = old.children;
            children[digit] = child;
            var candidates = CandidatesOf(child).Against(old.Candidates);
            if (candidates.AreStale(before: CandidatesOf(old.children[digit]), after: CandidatesOf(child)))
            {
                candidates = default;
                foreach (var each in children)
                {
                    candidates = candidates.Against(CandidatesOf(each));
                }
            }

            Candidates = candidates;
        }

        public override IEnumerable<Backlog<T, TKey>> Backlogs =>
            Enumerable.Range(0, Branches).SelectMany(digit => ChildAt(digit)?.Backlogs ?? []);

        public BacklogTrie<T, TKey>? ChildAt(int digit) => children[digit];

        /// <summary>It gives way to a lone leaf, so that keys which have gone leave nothing behind.</summary>
        public BacklogTrie<T, TKey>? Shrunk()
        {
            BacklogTrie<T, TKey>? lone = null;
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
        private BacklogTrie<T, TKey>? first;
    }
}

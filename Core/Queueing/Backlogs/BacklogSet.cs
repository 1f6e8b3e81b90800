namespace SortingBuffer.Queueing;

/// <summary>
/// All the backlogs. One that a worker holds changes with every batch, so it lies in an array and not in the trie.
/// </summary>
/// <param name="Held">As many places as workers. A backlog keeps its place while any worker has its key.</param>
/// <param name="Others">The backlogs that have items and no worker.</param>
internal readonly record struct BacklogSet<T, TKey>(
    ImmutableArray<Backlog<T, TKey>?> Held,
    BacklogTrie<T, TKey>? Others
)
{
    public const int NotHeld = -1;

    public IEnumerable<Backlog<T, TKey>> All => Held.OfType<Backlog<T, TKey>>().Concat(Others?.Backlogs ?? []);

    public Candidates<T, TKey> Candidates
    {
        get
        {
            var candidates = Others is null ? default : Others.Candidates;
            foreach (var backlog in Held)
            {
                candidates = candidates.Against(Candidates<T, TKey>.Of(backlog));
            }

            return candidates;
        }
    }

    public int FreeHeldIndex => Held.IndexOf(null);

    public Backlog<T, TKey>? Find(Key<TKey> key, int hash, KeyComparer<TKey> comparer)
    {
        foreach (var backlog in Held)
        {
            if (backlog is not null && backlog.IsFor(key, hash, comparer))
            {
                return backlog;
            }
        }

        return BacklogTrie<T, TKey>.Find(Others, key, hash, comparer);
    }

    /// <summary>With a backlog in the place of its old version, which lies in the same place.</summary>
    public BacklogSet<T, TKey> With(Backlog<T, TKey> backlog, KeyComparer<TKey> comparer) =>
        backlog.HeldIndex == NotHeld
            ? new(Held, BacklogTrie<T, TKey>.With(Others, backlog, keeps: true, comparer))
            : new(Held.SetItem(backlog.HeldIndex, backlog), Others);

    public BacklogSet<T, TKey> Without(Backlog<T, TKey> backlog, KeyComparer<TKey> comparer) =>
        backlog.HeldIndex == NotHeld
            ? new(Held, BacklogTrie<T, TKey>.With(Others, backlog, keeps: false, comparer))
            : new(Held.SetItem(backlog.HeldIndex, null), Others);
}

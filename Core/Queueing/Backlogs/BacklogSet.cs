namespace SortingBuffer.Queueing;

/// <summary>
/// All the backlogs. One that a worker holds changes with every batch, so it lies in an array and not in the trie.
/// </summary>
/// <param name="Held">A backlog keeps its place here while any worker has its key.</param>
/// <param name="Others">The backlogs that have items and no worker.</param>
internal readonly record struct BacklogSet<T, TKey>(
    ImmutableArray<Backlog<T, TKey>?> Held,
    BacklogTrie<T, TKey>? Others
)
{
    public const int NotHeld = -1;

    public IEnumerable<Backlog<T, TKey>> All => Held.OfType<Backlog<T, TKey>>().Concat(Others?.Backlogs ?? []);

    public Candidates<T, TKey> Candidates => Others is null ? default : Others.Candidates;

    /// <summary>An empty place among the held backlogs, or else the one after the last.</summary>
    public int FreeHeldIndex => Held.IndexOf(null) is >= 0 and var free ? free : Held.Length;

    private IEnumerable<Backlog<T, TKey>> OthersByAge => (Others?.Backlogs ?? []).OrderBy(backlog => backlog.Oldest);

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
    public BacklogSet<T, TKey> With(Backlog<T, TKey> backlog, KeyComparer<TKey> comparer)
    {
        if (backlog.HeldIndex == NotHeld)
        {
            return new(Held, BacklogTrie<T, TKey>.With(Others, backlog, keeps: true, comparer));
        }

        var isNewPlace = backlog.HeldIndex == Held.Length;
        return new(isNewPlace ? Held.Add(backlog) : Held.SetItem(backlog.HeldIndex, backlog), Others);
    }

    public BacklogSet<T, TKey> Without(Backlog<T, TKey> backlog, KeyComparer<TKey> comparer) =>
        backlog.HeldIndex == NotHeld
            ? new(Held, BacklogTrie<T, TKey>.With(Others, backlog, keeps: false, comparer))
            : new(Held.SetItem(backlog.HeldIndex, null), Others);

    /// <summary>The shape of the trie does not count.</summary>
    public bool Equals(BacklogSet<T, TKey> other) =>
        Enumerable.SequenceEqual(Held, other.Held) && OthersByAge.SequenceEqual(other.OthersByAge);

    public override int GetHashCode() => Held.Length;
}

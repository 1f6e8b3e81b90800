namespace SortingBuffer.Queueing;

/// <summary>
/// The statistics of the last few keys that have gone, in case they come back. It holds their hashes, never the keys.
/// </summary>
/// <param name="Pages">Oldest first. In pages, so that a new entry copies little.</param>
internal sealed record DepartedKeys(ImmutableArray<DepartedKeys.Page> Pages)
{
    private const int PageLength = 16;
    private const int MostPages = 16;

    public static DepartedKeys None { get; } = new([Page.Empty]);

    /// <summary>Of a key that has gone several times, the latest.</summary>
    public KeyStatistics? Find(int hash)
    {
        for (var page = Pages.Length - 1; page >= 0; page--)
        {
            var entry = Pages[page].Hashes.Items.AsSpan().LastIndexOf(hash);
            if (entry >= 0)
            {
                return Pages[page].Statistics[entry];
            }
        }

        return null;
    }

    public DepartedKeys With(int hash, KeyStatistics statistics)
    {
        var last = Pages[^1];
        var longer = new Page(last.Hashes.Items.Add(hash), last.Statistics.Items.Add(statistics));
        var pages = Pages.SetItem(Pages.Length - 1, longer);
        if (longer.Hashes.Length < PageLength)
        {
            return new(pages);
        }

        var kept = pages.Length > MostPages ? pages.RemoveAt(0) : pages;
        return new(kept.Add(Page.Empty));
    }

    public bool Equals(DepartedKeys? other) => other is not null && Enumerable.SequenceEqual(Pages, other.Pages);

    public override int GetHashCode() => Pages.Length;

    internal sealed record Page(ValueArray<int> Hashes, ValueArray<KeyStatistics> Statistics)
    {
        public static Page Empty { get; } = new(ImmutableArray<int>.Empty, ImmutableArray<KeyStatistics>.Empty);
    }
}

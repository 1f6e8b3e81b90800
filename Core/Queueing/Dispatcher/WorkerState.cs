namespace SortingBuffer.Queueing;

/// <summary>A worker, as the dispatcher sees it.</summary>
/// <param name="Keys">
/// Its keys, by their indices in <see cref="BacklogSet{T, TKey}.Held"/>. The one that it used last comes last.
/// </param>
internal readonly record struct WorkerState(ValueArray<int> Keys)
{
    public static WorkerState Unloaded { get; } = new(ImmutableArray<int>.Empty);

    /// <summary>The key of its latest batch.</summary>
    public int LatestKey => Keys[Keys.Length - 1];

    /// <summary>Whether it waits to be handed work.</summary>
    public bool IsAsking { get; init; }

    /// <summary>How many items it is working on.</summary>
    public int InFlight { get; init; }

    /// <summary>The second at which that work was to begin, after any change.</summary>
    public double WorkBegins { get; init; }

    /// <summary>
    /// The tickets before this one were waiting when it last loaded a key, and no overdue item takes it from them.
    /// </summary>
    public long Gate { get; init; }

    public bool Holds(int heldIndex) => Keys.Items.AsSpan().Contains(heldIndex);

    /// <summary>Its keys, with one of them or a new one as the latest.</summary>
    public ValueArray<int> KeysEndingIn(int heldIndex) =>
        Keys.Length > 0 && LatestKey == heldIndex ? Keys : Keys.Items.Remove(heldIndex).Add(heldIndex);
}

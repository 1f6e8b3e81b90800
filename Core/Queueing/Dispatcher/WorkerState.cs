namespace SortingBuffer.Queueing;

/// <summary>A worker, as the dispatcher sees it.</summary>
internal readonly record struct WorkerState
{
    /// <summary>Whether it has a key. The backlog of that key then exists.</summary>
    public bool IsLoaded { get; init; }

    /// <summary>The index of that backlog in <see cref="BacklogSet{T, TKey}.Held"/>.</summary>
    public int HeldIndex { get; init; }

    /// <summary>Whether it waits to be handed work.</summary>
    public bool IsAsking { get; init; }

    /// <summary>How many items it is working on.</summary>
    public int InFlight { get; init; }

    /// <summary>The second at which that work was to begin, after any change.</summary>
    public double WorkBegins { get; init; }

    /// <summary>
    /// The tickets before this one were waiting when it loaded its key, and no overdue item takes it from them.
    /// </summary>
    public long Gate { get; init; }
}

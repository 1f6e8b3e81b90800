using System.Runtime.CompilerServices;

namespace SortingBuffer.Queueing;

/// <summary>Of some backlogs, the only ones that a decision can want. Ties go to the oldest item.</summary>
/// <param name="Best">Of the open backlogs with a claim, that with the highest priority, and then worth.</param>
/// <param name="Oldest">The open backlog with the oldest item.</param>
/// <param name="OldestUnserved">The same among those at which nobody is working.</param>
internal readonly record struct Candidates<T, TKey>(
    Backlog<T, TKey>? Best,
    Backlog<T, TKey>? Oldest,
    Backlog<T, TKey>? OldestUnserved
)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Candidates<T, TKey> Of(Backlog<T, TKey>? backlog)
    {
        if (backlog is not { IsOpen: true })
        {
            return default;
        }

        return new(
            Best: backlog.Worth >= 0 ? backlog : null,
            Oldest: backlog,
            OldestUnserved: backlog.Busy == 0 ? backlog : null
        );
    }

    /// <summary>The candidates of both groups. If two versions of one backlog tie, this group's wins.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Candidates<T, TKey> Against(Candidates<T, TKey> other) =>
        new(Better(Best, other.Best), Older(Oldest, other.Oldest), Older(OldestUnserved, other.OldestUnserved));

    /// <summary>Whether one of these was a subgroup's candidate before a change, and is so no longer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AreStale(Candidates<T, TKey> before, Candidates<T, TKey> after) =>
        IsGone(Best, before.Best, after.Best)
        || IsGone(Oldest, before.Oldest, after.Oldest)
        || IsGone(OldestUnserved, before.OldestUnserved, after.OldestUnserved);

    private static bool IsGone(Backlog<T, TKey>? candidate, Backlog<T, TKey>? before, Backlog<T, TKey>? after) =>
        candidate is not null && ReferenceEquals(candidate, before) && !ReferenceEquals(candidate, after);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Backlog<T, TKey>? Older(Backlog<T, TKey>? x, Backlog<T, TKey>? y) =>
        x is null || (y is not null && y.Oldest < x.Oldest) ? y : x;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Backlog<T, TKey>? Better(Backlog<T, TKey>? x, Backlog<T, TKey>? y)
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
}

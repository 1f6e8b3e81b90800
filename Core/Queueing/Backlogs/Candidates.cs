using System.Runtime.CompilerServices;

namespace SortingBuffer.Queueing;

/// <summary>
/// Of some backlogs that no worker holds, those that a decision looks at. Claims grow at different rates, so no tree
/// can keep them in order. But a large claim needs a fast growth or a long wait, and a tree can keep the best at each.
/// </summary>
/// <param name="Steepest">That with the highest priority, then the fastest growth, and then the oldest item.</param>
/// <param name="Growth">That growth, kept here since every comparison needs it.</param>
/// <param name="Oldest">That with the oldest item.</param>
internal readonly record struct Candidates<T, TKey>(Backlog<T, TKey>? Steepest, double Growth, Backlog<T, TKey>? Oldest)
{
    public static Candidates<T, TKey> Of(Backlog<T, TKey> backlog) => new(backlog, backlog.Growth, backlog);

    /// <summary>The candidates of both groups. If two versions of one backlog tie, this group's wins.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Candidates<T, TKey> Against(Candidates<T, TKey> other)
    {
        var steeper = other.IsSteeperThan(this) ? other : this;
        return new(steeper.Steepest, steeper.Growth, Older(Oldest, other.Oldest));
    }

    /// <summary>Whether one of these was a subgroup's candidate before a change, and is so no longer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AreStale(Candidates<T, TKey> before, Candidates<T, TKey> after) =>
        IsGone(Steepest, before.Steepest, after.Steepest) || IsGone(Oldest, before.Oldest, after.Oldest);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Backlog<T, TKey>? Older(Backlog<T, TKey>? x, Backlog<T, TKey>? y) =>
        x is null || (y is not null && y.Oldest < x.Oldest) ? y : x;

    private static bool IsGone(Backlog<T, TKey>? candidate, Backlog<T, TKey>? before, Backlog<T, TKey>? after) =>
        candidate is not null && ReferenceEquals(candidate, before) && !ReferenceEquals(candidate, after);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsSteeperThan(Candidates<T, TKey> other)
    {
        if (Steepest is null || other.Steepest is null)
        {
            return Steepest is not null;
        }

        if (Steepest.Priority != other.Steepest.Priority)
        {
            return Steepest.Priority > other.Steepest.Priority;
        }

        return Growth == other.Growth ? Steepest.Oldest < other.Steepest.Oldest : Growth > other.Growth;
    }
}

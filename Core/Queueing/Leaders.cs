using System.Runtime.CompilerServices;

namespace SortingBuffer.Queueing;

/// <summary>Of some lanes, the only ones that a decision can want. Ties go to the oldest item.</summary>
/// <param name="Best">Of the open lanes with a claim, that with the highest priority, and then worth.</param>
/// <param name="Oldest">The open lane with the oldest item.</param>
/// <param name="OldestUnserved">The same among those at which nobody is working.</param>
internal readonly record struct Leaders<T, TKey>(
    Lane<T, TKey>? Best,
    Lane<T, TKey>? Oldest,
    Lane<T, TKey>? OldestUnserved
)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Leaders<T, TKey> Of(Lane<T, TKey>? lane)
    {
        if (lane is not { IsOpen: true })
        {
            return default;
        }

        return new(Best: lane.Worth >= 0 ? lane : null, Oldest: lane, OldestUnserved: lane.Busy == 0 ? lane : null);
    }

    /// <summary>The leaders of both groups. Between two versions of one lane that tie, this group's wins.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Leaders<T, TKey> Against(Leaders<T, TKey> other) =>
        new(Better(Best, other.Best), Older(Oldest, other.Oldest), Older(OldestUnserved, other.OldestUnserved));

    /// <summary>Whether one of these led a subgroup before a change, and does so no longer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AreStale(Leaders<T, TKey> before, Leaders<T, TKey> after) =>
        IsGone(Best, before.Best, after.Best)
        || IsGone(Oldest, before.Oldest, after.Oldest)
        || IsGone(OldestUnserved, before.OldestUnserved, after.OldestUnserved);

    private static bool IsGone(Lane<T, TKey>? leader, Lane<T, TKey>? before, Lane<T, TKey>? after) =>
        leader is not null && ReferenceEquals(leader, before) && !ReferenceEquals(leader, after);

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
}

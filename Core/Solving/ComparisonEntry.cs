namespace SortingBuffer;

/// <summary>One line of a <see cref="ScheduleComparison"/>: a schedule under a name, or why there is none.</summary>
/// <param name="Name">An algorithm's name, or the one that was given.</param>
/// <param name="Schedule">The schedule, or null if there is none.</param>
/// <param name="Result">Its weighted cost against the shared bound, or null if there is no schedule.</param>
/// <param name="Solution">The solution with its own bound. Null for a bare order, and if there is no schedule.</param>
/// <param name="Error">Why there is no schedule, or null if there is one.</param>
public sealed record ComparisonEntry(
    string Name,
    Schedule? Schedule,
    WeightedResult? Result,
    Solution? Solution,
    SortingError? Error
)
{
    /// <summary>The name with the result, or with the error.</summary>
    internal string Line => $"{Name}: {Result?.ToString() ?? Error?.Message}";

    /// <summary>The name, and the cost that was minimized against the shared bound, or the error.</summary>
    public override string ToString() => Schedule is null ? Line : Line + ColorOrder.Caveat(Schedule.Instance);
}

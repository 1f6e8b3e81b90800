using static System.FormattableString;

namespace SortingBuffer;

/// <summary>How messages speak of the caller's keys.</summary>
internal static class KeyText
{
    public static string Of<TKey>(TKey key) => key is null ? "null" : Invariant($"'{key}'");

    /// <summary>The error of a cost below 0, or null if it is not.</summary>
    public static SortingError? IfNegative<TKey>(decimal cost, TKey to) =>
        cost < 0 ? Negative(cost, $"to {Of(to)}") : null;

    /// <summary>The error of a cost below 0, or null if it is not.</summary>
    public static SortingError? IfNegative<TKey>(decimal cost, TKey from, TKey to) =>
        cost < 0 ? Negative(cost, $"from {Of(from)} to {Of(to)}") : null;

    private static SortingError.InvalidArgument Negative(decimal cost, string change) =>
        new(nameof(Rules.Costs), Invariant($"A cost must be at least 0, but the change {change} costs {cost}."));
}

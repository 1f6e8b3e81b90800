using System.ComponentModel;

namespace SortingBuffer;

// The older operators for a start key and costs.
public static partial class ReorderOperators
{
    /// <summary>The older form of <c>ReorderWith</c> with <c>setup.WithRules</c>.</summary>
    /// <param name="source">The items in order of arrival.</param>
    /// <param name="keySelector">An item's color. Called once for each item.</param>
    /// <param name="bufferSize">The number of slots, at least 1.</param>
    /// <param name="rules">
    /// Is given no rules, and may add a start key and costs. Costs need <see cref="StreamOptions.LookAhead"/>. One that
    /// cannot be used, such as one below 0, ends the stream with a <see cref="SortingException"/>.
    /// </param>
    /// <param name="options">How to choose; the defaults if null.</param>
    /// <param name="comparer">Decides which keys are one color; the default comparer if null.</param>
    /// <param name="cancellationToken">Ends the reading.</param>
    /// <exception cref="ArgumentException">
    /// The buffer size or an option is invalid, or a stream cannot keep a rule. Thrown at the call, as LINQ does.
    /// </exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static IEnumerable<T> ReorderByRules<T, TKey>(
        this IEnumerable<T> source,
        Func<T, TKey> keySelector,
        int bufferSize,
        Func<KeyRules<T, TKey>, KeyRules<T, TKey>> rules,
        StreamOptions? options = null,
        IEqualityComparer<TKey>? comparer = null,
        CancellationToken cancellationToken = default
    ) => source.ReorderWith(keySelector, bufferSize, OnlyRules(rules), options, comparer, cancellationToken);

    /// <summary>The older form of <c>RunsWith</c> with <c>setup.WithRules</c>.</summary>
    /// <inheritdoc cref="ReorderByRules{T, TKey}(IEnumerable{T}, Func{T, TKey}, int,
    ///     Func{KeyRules{T, TKey}, KeyRules{T, TKey}}, StreamOptions, IEqualityComparer{TKey}, CancellationToken)"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static IEnumerable<KeyRun<T, TKey>> RunsByRules<T, TKey>(
        this IEnumerable<T> source,
        Func<T, TKey> keySelector,
        int bufferSize,
        Func<KeyRules<T, TKey>, KeyRules<T, TKey>> rules,
        StreamOptions? options = null,
        IEqualityComparer<TKey>? comparer = null,
        CancellationToken cancellationToken = default
    ) => source.RunsWith(keySelector, bufferSize, OnlyRules(rules), options, comparer, cancellationToken);

    /// <summary>The older form of <c>ReorderWith</c> with <c>setup.WithRules</c>.</summary>
    /// <inheritdoc cref="ReorderByRules{T, TKey}(IEnumerable{T}, Func{T, TKey}, int,
    ///     Func{KeyRules{T, TKey}, KeyRules{T, TKey}}, StreamOptions, IEqualityComparer{TKey}, CancellationToken)"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static IAsyncEnumerable<T> ReorderByRules<T, TKey>(
        this IAsyncEnumerable<T> source,
        Func<T, TKey> keySelector,
        int bufferSize,
        Func<KeyRules<T, TKey>, KeyRules<T, TKey>> rules,
        StreamOptions? options = null,
        IEqualityComparer<TKey>? comparer = null,
        CancellationToken cancellationToken = default
    ) => source.ReorderWith(keySelector, bufferSize, OnlyRules(rules), options, comparer, cancellationToken);

    /// <summary>The older form of <c>RunsWith</c> with <c>setup.WithRules</c>.</summary>
    /// <inheritdoc cref="ReorderByRules{T, TKey}(IEnumerable{T}, Func{T, TKey}, int,
    ///     Func{KeyRules{T, TKey}, KeyRules{T, TKey}}, StreamOptions, IEqualityComparer{TKey}, CancellationToken)"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static IAsyncEnumerable<KeyRun<T, TKey>> RunsByRules<T, TKey>(
        this IAsyncEnumerable<T> source,
        Func<T, TKey> keySelector,
        int bufferSize,
        Func<KeyRules<T, TKey>, KeyRules<T, TKey>> rules,
        StreamOptions? options = null,
        IEqualityComparer<TKey>? comparer = null,
        CancellationToken cancellationToken = default
    ) => source.RunsWith(keySelector, bufferSize, OnlyRules(rules), options, comparer, cancellationToken);

    private static Func<StreamSetup<T, TKey>, StreamSetup<T, TKey>> OnlyRules<T, TKey>(
        Func<KeyRules<T, TKey>, KeyRules<T, TKey>> rules
    ) => _ => StreamSetup<T, TKey>.OnlyRules(rules);
}

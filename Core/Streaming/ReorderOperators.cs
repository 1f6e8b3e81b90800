namespace SortingBuffer;

/// <summary>
/// Lazy operators that pass a stream, which may be endless, through a sorting buffer. Items of one key keep their
/// order, and a key may be null. Each enumeration reads the source once and disposes it. If the source, the key
/// selector, a cost function, a policy or the comparer throws, or the token is cancelled, every item that is held comes
/// out before the exception does. To get what was read and never yielded, as when the consumer stops early, use
/// <see cref="StreamSetup{T, TKey}.WithHandBack"/>.
/// </summary>
public static partial class ReorderOperators
{
    /// <summary>The items, reordered so that the key changes seldom.</summary>
    /// <param name="source">The items in order of arrival.</param>
    /// <param name="keySelector">An item's color. Called once for each item.</param>
    /// <param name="bufferSize">The number of slots, at least 1.</param>
    /// <param name="options">How to choose; the defaults if null.</param>
    /// <param name="comparer">Decides which keys are one color; the default comparer if null.</param>
    /// <param name="cancellationToken">Ends the reading.</param>
    /// <exception cref="ArgumentException">
    /// The buffer size or an option is invalid. Thrown at the call, as LINQ does.
    /// </exception>
    public static IEnumerable<T> ReorderBy<T, TKey>(
        this IEnumerable<T> source,
        Func<T, TKey> keySelector,
        int bufferSize,
        StreamOptions? options = null,
        IEqualityComparer<TKey>? comparer = null,
        CancellationToken cancellationToken = default
    ) => source.ReorderByRules(keySelector, bufferSize, none => none, options, comparer, cancellationToken);

    /// <summary>The same order as <c>ReorderBy</c> gives, as whole runs.</summary>
    /// <inheritdoc cref="ReorderBy{T, TKey}(IEnumerable{T}, Func{T, TKey}, int, StreamOptions,
    ///     IEqualityComparer{TKey}, CancellationToken)"/>
    public static IEnumerable<KeyRun<T, TKey>> RunsBy<T, TKey>(
        this IEnumerable<T> source,
        Func<T, TKey> keySelector,
        int bufferSize,
        StreamOptions? options = null,
        IEqualityComparer<TKey>? comparer = null,
        CancellationToken cancellationToken = default
    ) => source.RunsByRules(keySelector, bufferSize, none => none, options, comparer, cancellationToken);

    /// <summary>The items, reordered so that the key changes seldom.</summary>
    /// <inheritdoc cref="ReorderBy{T, TKey}(IEnumerable{T}, Func{T, TKey}, int, StreamOptions,
    ///     IEqualityComparer{TKey}, CancellationToken)"/>
    public static IAsyncEnumerable<T> ReorderBy<T, TKey>(
        this IAsyncEnumerable<T> source,
        Func<T, TKey> keySelector,
        int bufferSize,
        StreamOptions? options = null,
        IEqualityComparer<TKey>? comparer = null,
        CancellationToken cancellationToken = default
    ) => source.ReorderByRules(keySelector, bufferSize, none => none, options, comparer, cancellationToken);

    /// <summary>The same order as <c>ReorderBy</c> gives, as whole runs.</summary>
    /// <inheritdoc cref="ReorderBy{T, TKey}(IEnumerable{T}, Func{T, TKey}, int, StreamOptions,
    ///     IEqualityComparer{TKey}, CancellationToken)"/>
    public static IAsyncEnumerable<KeyRun<T, TKey>> RunsBy<T, TKey>(
        this IAsyncEnumerable<T> source,
        Func<T, TKey> keySelector,
        int bufferSize,
        StreamOptions? options = null,
        IEqualityComparer<TKey>? comparer = null,
        CancellationToken cancellationToken = default
    ) => source.RunsByRules(keySelector, bufferSize, none => none, options, comparer, cancellationToken);
}

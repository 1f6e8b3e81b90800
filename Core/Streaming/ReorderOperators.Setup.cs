using SortingBuffer.Streaming;

namespace SortingBuffer;

// The operators with rules, a policy of the caller's own and a hand-back.
public static partial class ReorderOperators
{
    /// <summary>The items, reordered under costs or by your own policy, or with a hand-back of the rest.</summary>
    /// <param name="source">The items in order of arrival.</param>
    /// <param name="keySelector">An item's color. Called once for each item.</param>
    /// <param name="bufferSize">The number of slots, at least 1.</param>
    /// <param name="setup">Is given an empty setup, and may add a policy, a hand-back and rules.</param>
    /// <param name="options">The other settings; the defaults if null.</param>
    /// <param name="comparer">Decides which keys are one color; the default comparer if null.</param>
    /// <param name="cancellationToken">Ends the reading.</param>
    /// <exception cref="ArgumentException">
    /// The buffer size, an option or a rule is invalid, or two of them conflict. Thrown at the call, as LINQ does.
    /// </exception>
    public static IEnumerable<T> ReorderWith<T, TKey>(
        this IEnumerable<T> source,
        Func<T, TKey> keySelector,
        int bufferSize,
        Func<StreamSetup<T, TKey>, StreamSetup<T, TKey>> setup,
        StreamOptions? options = null,
        IEqualityComparer<TKey>? comparer = null,
        CancellationToken cancellationToken = default
    ) => Body(keySelector, bufferSize, setup, options, comparer).Items(source, cancellationToken);

    /// <summary>The same order as <c>ReorderWith</c> gives, as whole runs.</summary>
    /// <inheritdoc cref="ReorderWith{T, TKey}(IEnumerable{T}, Func{T, TKey}, int,
    ///     Func{StreamSetup{T, TKey}, StreamSetup{T, TKey}}, StreamOptions, IEqualityComparer{TKey},
    ///     CancellationToken)"/>
    public static IEnumerable<KeyRun<T, TKey>> RunsWith<T, TKey>(
        this IEnumerable<T> source,
        Func<T, TKey> keySelector,
        int bufferSize,
        Func<StreamSetup<T, TKey>, StreamSetup<T, TKey>> setup,
        StreamOptions? options = null,
        IEqualityComparer<TKey>? comparer = null,
        CancellationToken cancellationToken = default
    ) => Body(keySelector, bufferSize, setup, options, comparer).Runs(source, cancellationToken);

    /// <summary>The items, reordered under costs or by your own policy, or with a hand-back of the rest.</summary>
    /// <inheritdoc cref="ReorderWith{T, TKey}(IEnumerable{T}, Func{T, TKey}, int,
    ///     Func{StreamSetup{T, TKey}, StreamSetup{T, TKey}}, StreamOptions, IEqualityComparer{TKey},
    ///     CancellationToken)"/>
    public static IAsyncEnumerable<T> ReorderWith<T, TKey>(
        this IAsyncEnumerable<T> source,
        Func<T, TKey> keySelector,
        int bufferSize,
        Func<StreamSetup<T, TKey>, StreamSetup<T, TKey>> setup,
        StreamOptions? options = null,
        IEqualityComparer<TKey>? comparer = null,
        CancellationToken cancellationToken = default
    ) => Body(keySelector, bufferSize, setup, options, comparer).Items(source, cancellationToken);

    /// <summary>The same order as <c>ReorderWith</c> gives, as whole runs.</summary>
    /// <inheritdoc cref="ReorderWith{T, TKey}(IEnumerable{T}, Func{T, TKey}, int,
    ///     Func{StreamSetup{T, TKey}, StreamSetup{T, TKey}}, StreamOptions, IEqualityComparer{TKey},
    ///     CancellationToken)"/>
    public static IAsyncEnumerable<KeyRun<T, TKey>> RunsWith<T, TKey>(
        this IAsyncEnumerable<T> source,
        Func<T, TKey> keySelector,
        int bufferSize,
        Func<StreamSetup<T, TKey>, StreamSetup<T, TKey>> setup,
        StreamOptions? options = null,
        IEqualityComparer<TKey>? comparer = null,
        CancellationToken cancellationToken = default
    ) => Body(keySelector, bufferSize, setup, options, comparer).Runs(source, cancellationToken);

    private static OperatorBody<T, TKey> Body<T, TKey>(
        Func<T, TKey> keySelector,
        int bufferSize,
        Func<StreamSetup<T, TKey>, StreamSetup<T, TKey>> setup,
        StreamOptions? options,
        IEqualityComparer<TKey>? comparer
    ) => new(keySelector, bufferSize, setup, options, comparer);
}

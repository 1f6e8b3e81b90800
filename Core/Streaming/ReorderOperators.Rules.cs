using SortingBuffer.Streaming;

namespace SortingBuffer;

// The operators with a start key and costs.
public static partial class ReorderOperators
{
    /// <summary>The items, reordered so that the changes of key cost little.</summary>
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
    public static IEnumerable<T> ReorderByRules<T, TKey>(
        this IEnumerable<T> source,
        Func<T, TKey> keySelector,
        int bufferSize,
        Func<KeyRules<T, TKey>, KeyRules<T, TKey>> rules,
        StreamOptions? options = null,
        IEqualityComparer<TKey>? comparer = null,
        CancellationToken cancellationToken = default
    )
    {
        var valid = Validate(source, keySelector, bufferSize, options, givesRuns: false, isAsync: false);
        var given = StreamRules.Validate(rules, valid);
        return Pump.Run<T, TKey, T>(
            source,
            token => new(keySelector, bufferSize, given, valid, comparer, new ItemOutlet<T, TKey>(), token),
            cancellationToken
        );
    }

    /// <summary>The same order as <c>ReorderByRules</c> gives, as whole runs.</summary>
    /// <inheritdoc cref="ReorderByRules{T, TKey}(IEnumerable{T}, Func{T, TKey}, int,
    ///     Func{KeyRules{T, TKey}, KeyRules{T, TKey}}, StreamOptions, IEqualityComparer{TKey}, CancellationToken)"/>
    public static IEnumerable<KeyRun<T, TKey>> RunsByRules<T, TKey>(
        this IEnumerable<T> source,
        Func<T, TKey> keySelector,
        int bufferSize,
        Func<KeyRules<T, TKey>, KeyRules<T, TKey>> rules,
        StreamOptions? options = null,
        IEqualityComparer<TKey>? comparer = null,
        CancellationToken cancellationToken = default
    )
    {
        var valid = Validate(source, keySelector, bufferSize, options, givesRuns: true, isAsync: false);
        var given = StreamRules.Validate(rules, valid);
        return Pump.Run<T, TKey, KeyRun<T, TKey>>(
            source,
            token =>
                new(keySelector, bufferSize, given, valid, comparer, new RunOutlet<T, TKey>(valid.MaxRunLength), token),
            cancellationToken
        );
    }

    /// <summary>The items, reordered so that the changes of key cost little.</summary>
    /// <inheritdoc cref="ReorderByRules{T, TKey}(IEnumerable{T}, Func{T, TKey}, int,
    ///     Func{KeyRules{T, TKey}, KeyRules{T, TKey}}, StreamOptions, IEqualityComparer{TKey}, CancellationToken)"/>
    public static IAsyncEnumerable<T> ReorderByRules<T, TKey>(
        this IAsyncEnumerable<T> source,
        Func<T, TKey> keySelector,
        int bufferSize,
        Func<KeyRules<T, TKey>, KeyRules<T, TKey>> rules,
        StreamOptions? options = null,
        IEqualityComparer<TKey>? comparer = null,
        CancellationToken cancellationToken = default
    )
    {
        var valid = Validate(source, keySelector, bufferSize, options, givesRuns: false, isAsync: true);
        var given = StreamRules.Validate(rules, valid);
        return Pump.RunAsync<T, TKey, T>(
            source,
            token => new(keySelector, bufferSize, given, valid, comparer, new ItemOutlet<T, TKey>(), token),
            valid,
            cancellationToken
        );
    }

    /// <summary>The same order as <c>ReorderByRules</c> gives, as whole runs.</summary>
    /// <inheritdoc cref="ReorderByRules{T, TKey}(IEnumerable{T}, Func{T, TKey}, int,
    ///     Func{KeyRules{T, TKey}, KeyRules{T, TKey}}, StreamOptions, IEqualityComparer{TKey}, CancellationToken)"/>
    public static IAsyncEnumerable<KeyRun<T, TKey>> RunsByRules<T, TKey>(
        this IAsyncEnumerable<T> source,
        Func<T, TKey> keySelector,
        int bufferSize,
        Func<KeyRules<T, TKey>, KeyRules<T, TKey>> rules,
        StreamOptions? options = null,
        IEqualityComparer<TKey>? comparer = null,
        CancellationToken cancellationToken = default
    )
    {
        var valid = Validate(source, keySelector, bufferSize, options, givesRuns: true, isAsync: true);
        var given = StreamRules.Validate(rules, valid);
        return Pump.RunAsync<T, TKey, KeyRun<T, TKey>>(
            source,
            token =>
                new(keySelector, bufferSize, given, valid, comparer, new RunOutlet<T, TKey>(valid.MaxRunLength), token),
            valid,
            cancellationToken
        );
    }
}

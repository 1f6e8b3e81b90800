using LanguageExt;

namespace SortingBuffer;

/// <summary>The front door: reorders any items by a key.</summary>
public static class Reorder
{
    /// <summary>
    /// Passes items through a buffer so that the key changes as seldom as possible. Items of one key keep their order.
    /// </summary>
    /// <param name="items">The items in order of arrival. Enumerated once, to the end.</param>
    /// <param name="keySelector">An item's color. Called once for each item, and may return null.</param>
    /// <param name="bufferSize">The number of slots, at least 1.</param>
    /// <param name="options">How to solve; the defaults if null.</param>
    /// <param name="comparer">Decides which keys are one color; the default comparer if null.</param>
    /// <param name="cancellationToken">Ends the search with the best order so far.</param>
    public static Either<SortingError, Reordered<T>> By<T, TKey>(
        IEnumerable<T> items,
        Func<T, TKey> keySelector,
        int bufferSize,
        SolveOptions? options = null,
        IEqualityComparer<TKey>? comparer = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(items);
        ArgumentNullException.ThrowIfNull(keySelector);

        // A source that can be read only once must not be used up by a call that was wrong from the start.
        if (SupportTable.Refusal(options ?? SolveOptions.Default, bufferSize, Features.None) is { } error)
        {
            return error;
        }

        var input = items.ToImmutableArray();
        return from instance in Instance.Create(input.Select(keySelector), bufferSize, comparer)
            from solution in Solver.Solve(instance, options, cancellationToken)
            select Reordered<T>.FromInput(input, instance, solution);
    }

    /// <summary>
    /// Passes items through a buffer at the least cost that keeps the rules. Items of one key keep their order. To turn
    /// the numbers in an error back into items and keys, take the same two steps with <see cref="KeyedInstance"/>.
    /// </summary>
    /// <param name="items">
    /// The items in order of arrival. Enumerated once, and not at all if the call is wrong whatever they are.
    /// </param>
    /// <param name="keySelector">An item's color. Called once for each item, and may return null.</param>
    /// <param name="bufferSize">The number of slots, at least 1.</param>
    /// <param name="rules">Is given no rules, and adds those that are wanted.</param>
    /// <param name="options">How to solve; the defaults if null.</param>
    /// <param name="comparer">Decides which keys are one color; the default comparer if null.</param>
    /// <param name="cancellationToken">Ends the search with the best order so far.</param>
    public static Either<SortingError, Reordered<T>> ByRules<T, TKey>(
        IEnumerable<T> items,
        Func<T, TKey> keySelector,
        int bufferSize,
        Func<KeyRules<T, TKey>, KeyRules<T, TKey>> rules,
        SolveOptions? options = null,
        IEqualityComparer<TKey>? comparer = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(items);
        ArgumentNullException.ThrowIfNull(keySelector);
        var given = KeyRules<T, TKey>.From(rules);
        options ??= SolveOptions.Default;
        if (SupportTable.Refusal(options, bufferSize, given.Features) is { } error)
        {
            return error;
        }

        if (given.Starts is { Length: var count } && count != options.Servers)
        {
            var reason = $"There are {count} start keys, but the number of servers is {options.Servers}.";
            return new SortingError.InvalidArgument(nameof(Rules.StartColors), reason);
        }

        return KeyedInstance
            .Create(items, keySelector, bufferSize, _ => given, comparer)
            .Bind(keyed => keyed.Solve(options, cancellationToken));
    }
}

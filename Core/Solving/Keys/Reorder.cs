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
        if (Solver.Check(options ?? SolveOptions.Default, bufferSize) is { } error)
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
        if ((Solver.Check(options, bufferSize) ?? RefusalOfRules(options, given)) is { } error)
        {
            return error;
        }

        return KeyedInstance
            .Create(items, keySelector, bufferSize, _ => given, comparer)
            .Bind(keyed => keyed.Solve(options, cancellationToken));
    }

    /// <summary>Asks the solver before any item is read, with an empty input and rules of the same kinds.</summary>
    private static SortingError? RefusalOfRules<T, TKey>(SolveOptions options, KeyRules<T, TKey> rules)
    {
        var outline = rules.Numbers with
        {
            ItemDelays = rules.ItemDelay is null ? null : [],
            StartColor = rules.Start is null ? null : 0,
        };
        if (rules.ChangeCost is not null || rules.IsForbidden is not null)
        {
            outline = outline.WithCosts(ChangeCosts.ByPair(1, (_, _) => 0).OrThrow());
        }
        else if (rules.KeyCost is not null)
        {
            outline = outline.WithCosts(ChangeCosts.ByColor([0]).OrThrow());
        }

        return Solver.RefusalOfRules(options, new Instance([], colorCount: 0, bufferSize: 1) { Rules = outline });
    }
}

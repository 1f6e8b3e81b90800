using LanguageExt;

namespace SortingBuffer;

/// <summary>Makes a <see cref="KeyedInstance{T, TKey}"/>.</summary>
public static class KeyedInstance
{
    /// <summary>The problem that items pose under rules in their own terms.</summary>
    /// <param name="items">
    /// The items in order of arrival. Enumerated once, and not at all if the call is wrong whatever they are.
    /// </param>
    /// <param name="keySelector">An item's color. Called once for each item, and may return null.</param>
    /// <param name="bufferSize">The number of slots, at least 1.</param>
    /// <param name="rules">Is given no rules, and adds those that are wanted.</param>
    /// <param name="comparer">Decides which keys are one color; the default comparer if null.</param>
    public static Either<SortingError, KeyedInstance<T, TKey>> Create<T, TKey>(
        IEnumerable<T> items,
        Func<T, TKey> keySelector,
        int bufferSize,
        Func<KeyRules<T, TKey>, KeyRules<T, TKey>> rules,
        IEqualityComparer<TKey>? comparer = null
    )
    {
        ArgumentNullException.ThrowIfNull(items);
        ArgumentNullException.ThrowIfNull(keySelector);
        var given = KeyRules<T, TKey>.From(rules);
        if (bufferSize < 1)
        {
            return new SortingError.InvalidBufferSize(bufferSize);
        }

        if ((given.Check() ?? LanesCheck.OfShape(given.Numbers, bufferSize)) is { } error)
        {
            return error;
        }

        var input = items.ToImmutableArray();
        var itemKeys = ImmutableArray.CreateRange(input, keySelector);
        var plain = Instance.Create(itemKeys, bufferSize, comparer).OrThrow();

        // Colors are numbered in order of first appearance.
        var firstItems = Enumerable.Range(0, input.Length).DistinctBy(item => plain.Colors[item]);
        var keys = firstItems.Select(item => itemKeys[item]).ToList();
        var sameness = new KeyComparer<TKey>(comparer);
        int ColorOfStart(TKey start)
        {
            var color = keys.TakeWhile(key => !sameness.Equals(new(key), new(start))).Count();
            if (color == keys.Count)
            {
                keys.Add(start);
            }

            return color;
        }

        var numbered = given
            .Numbers.WithStartColor(given.Start is { } shared ? ColorOfStart(shared.Value) : null)
            .WithStartColors(given.Starts?.Items.Select(ColorOfStart))
            .WithItemLanes(given.ItemLane is { } laneOf ? input.Select(laneOf) : null);
        if (given.ItemDelay is { } delayOf)
        {
            numbered = numbered.WithItemDelays(input.Select(delayOf));
        }

        if (given.HasCosts || given.IsForbidden is not null)
        {
            if (!new KeyCosts<T, TKey>(given, [.. keys], plain.ColorCount).Table().TryGet(out var costs, out var fault))
            {
                return fault;
            }

            numbered = numbered.WithCosts(costs);
        }

        return plain.WithRules(numbered).Map(instance => new KeyedInstance<T, TKey>(instance, input, [.. keys]));
    }
}

/// <summary>An <see cref="SortingBuffer.Instance"/>, with the items and keys that its numbers stand for.</summary>
public sealed record KeyedInstance<T, TKey>
{
    private readonly ValueArray<T> items;
    private readonly ValueArray<TKey> keys;

    internal KeyedInstance(Instance instance, ImmutableArray<T> items, ImmutableArray<TKey> keys)
    {
        Instance = instance;
        this.items = items;
        this.keys = keys;
    }

    /// <summary>The problem as numbers, with its rules.</summary>
    public Instance Instance { get; }

    /// <summary>The items in input order, so that an item's number is its index.</summary>
    public ImmutableArray<T> Items => items.Items;

    /// <summary>The key of each color, as its first item has it. Start keys that no item has come last.</summary>
    public ImmutableArray<TKey> Keys => keys.Items;

    /// <summary>The items in the best order found within the options' budget.</summary>
    /// <param name="options">How to solve; the defaults if null.</param>
    /// <param name="cancellationToken">Ends the search with the best order so far.</param>
    public Either<SortingError, Reordered<T>> Solve(
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    ) =>
        Solver
            .Solve(Instance, options, cancellationToken)
            .Map(solution => Reordered<T>.FromInput(Items, Instance, solution));

    /// <summary>The message of an error about this instance, and which key it means if it names a color.</summary>
    public string Describe(SortingError error)
    {
        ArgumentNullException.ThrowIfNull(error);
        return error is SortingError.Impossible { Color: { } color }
            ? $"{error.Message} Color {color} is {KeyText.Of(Keys[color])}."
            : error.Message;
    }

    /// <summary>The sizes and the rules.</summary>
    public override string ToString() => Instance.ToString();
}

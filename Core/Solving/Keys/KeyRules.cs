namespace SortingBuffer;

/// <summary>
/// <see cref="Rules"/> in the caller's own items and keys. A new one has none, and each method gives a copy with one
/// rule set. The values are checked where the rules are used.
/// </summary>
public sealed record KeyRules<T, TKey>
{
    /// <summary>The rules that name no item and no key.</summary>
    internal Rules Numbers { get; private init; } = Rules.None;

    internal Func<T, int?>? ItemDelay { get; private init; }

    internal Func<T, int?>? ItemLane { get; private init; }

    /// <summary>Wrapped, since null is a start key like any other.</summary>
    internal Key<TKey>? Start { get; private init; }

    /// <summary>In place of <see cref="Start"/>, one for each server.</summary>
    internal ValueArray<TKey>? Starts { get; private init; }

    internal Func<TKey, decimal>? KeyCost { get; private init; }

    internal Func<TKey, TKey, decimal>? ChangeCost { get; private init; }

    internal Func<TKey, TKey, bool>? IsForbidden { get; private init; }

    internal bool HasCosts => KeyCost is not null || ChangeCost is not null;

    /// <summary>The rules that are set, as far as that is known before the functions are called.</summary>
    internal Features Features =>
        Numbers.Features
        | Features.ItemDelays.If(ItemDelay is not null)
        | Features.PassSameColor.If(Numbers.PassSameColor && ItemDelay is not null)
        | Features.StartColor.If(Start is not null)
        | Features.StartColors.If(Starts is not null)
        | Features.SettledLanes.If(ItemLane is not null)
        | Features.ChangeCosts.If(HasCosts)
        | Features.ForbiddenChanges.If(IsForbidden is not null);

    /// <summary>No item leaves more than so many positions late. Null for no limit.</summary>
    public KeyRules<T, TKey> WithMaxDelay(int? positions) => this with { Numbers = Numbers.WithMaxDelay(positions) };

    /// <summary>Each item has a maximum delay of its own.</summary>
    /// <param name="positions">
    /// Called once for each item. Where it gives null, <see cref="WithMaxDelay"/> holds.
    /// </param>
    public KeyRules<T, TKey> WithItemDelay(Func<T, int?> positions)
    {
        ArgumentNullException.ThrowIfNull(positions);
        return this with { ItemDelay = positions };
    }

    /// <summary>Whether an item may pass an earlier one of its key, as one that is due sooner may need to.</summary>
    public KeyRules<T, TKey> WithPassSameColor(bool mayPass) =>
        this with
        {
            Numbers = Numbers.WithPassSameColor(mayPass),
        };

    /// <summary>No run is longer than this. Another key has to come between. Null for no limit.</summary>
    public KeyRules<T, TKey> WithRunLimit(int? items) => this with { Numbers = Numbers.WithRunLimit(items) };

    /// <summary>Each further batch of a run pays for its key's set-up again. Null for no batches.</summary>
    public KeyRules<T, TKey> WithBatchSize(int? items) => this with { Numbers = Numbers.WithBatchSize(items) };

    /// <summary>The server begins with this key, which may be null, and which no item needs to have.</summary>
    public KeyRules<T, TKey> WithStartKey(TKey key) => this with { Start = new Key<TKey>(key), Starts = null };

    /// <summary>In place of <see cref="WithStartKey"/>, which is every server's: a key for each server.</summary>
    public KeyRules<T, TKey> WithStartKeys(IEnumerable<TKey> keys)
    {
        ArgumentNullException.ThrowIfNull(keys);
        var given = keys.ToImmutableArray();
        return given is [var only] ? WithStartKey(only) : this with { Start = null, Starts = new(given) };
    }

    /// <summary>The buffer is so many conveyors of so many items each. The buffer size must be the product.</summary>
    public KeyRules<T, TKey> WithLanes(int lanes, int depth) => this with { Numbers = Numbers.WithLanes(lanes, depth) };

    /// <summary>Some items have their lane already, as those that are in the buffer now.</summary>
    /// <param name="lane">Called once for each item. It gives the lane from 0, or null if any will do.</param>
    public KeyRules<T, TKey> WithItemLane(Func<T, int?> lane)
    {
        ArgumentNullException.ThrowIfNull(lane);
        return this with { ItemLane = lane };
    }

    /// <summary>So many of the first items keep their positions.</summary>
    public KeyRules<T, TKey> WithFrozen(int items) => this with { Numbers = Numbers.WithFrozen(items) };

    /// <summary>Costs that depend only on the key changed to. Not together with <see cref="WithChangeCost"/>.</summary>
    /// <param name="cost">
    /// What any change to a key costs, and its set-up: at least 0. Called once for each key that an item has.
    /// </param>
    public KeyRules<T, TKey> WithKeyCost(Func<TKey, decimal> cost)
    {
        ArgumentNullException.ThrowIfNull(cost);
        return this with { KeyCost = cost };
    }

    /// <summary>Costs that depend on both keys. Not together with <see cref="WithKeyCost"/>.</summary>
    /// <param name="cost">
    /// What the change from the first key to the second costs: at least 0. From a key to itself, it is the set-up.
    /// Called once for each pair that is not forbidden and whose second key an item has.
    /// </param>
    public KeyRules<T, TKey> WithChangeCost(Func<TKey, TKey, decimal> cost)
    {
        ArgumentNullException.ThrowIfNull(cost);
        return this with { ChangeCost = cost };
    }

    /// <summary>Some changes must not be made.</summary>
    /// <param name="isForbidden">
    /// Whether the second key must not follow the first. Called once for each pair of different keys whose second an
    /// item has.
    /// </param>
    public KeyRules<T, TKey> WithForbiddenChanges(Func<TKey, TKey, bool> isForbidden)
    {
        ArgumentNullException.ThrowIfNull(isForbidden);
        return this with { IsForbidden = isForbidden };
    }

    /// <summary>The rules that are set.</summary>
    public override string ToString()
    {
        string?[] parts =
        [
            Numbers == Rules.None ? null : $"{Numbers}",
            ItemDelay is null ? null : "delays by item",
            Start is { } start ? $"start key {KeyText.Of(start.Value)}" : null,
            Starts is { } starts ? $"start keys {string.Join(" and ", starts.Items.Select(KeyText.Of))}" : null,
            ItemLane is null ? null : "settled lanes",
            KeyCost is null ? null : "costs by key",
            ChangeCost is null ? null : "costs by pair",
            IsForbidden is null ? null : "forbidden changes",
        ];
        return string.Join(", ", parts.OfType<string>().DefaultIfEmpty("no rules"));
    }

    /// <summary>What the caller's function makes of no rules.</summary>
    internal static KeyRules<T, TKey> From(Func<KeyRules<T, TKey>, KeyRules<T, TKey>> rules)
    {
        ArgumentNullException.ThrowIfNull(rules);
        return rules(new()) ?? throw new ArgumentNullException(nameof(rules), "The function gave null.");
    }

    /// <summary>What can be found wrong without looking at the items.</summary>
    internal SortingError? Check()
    {
        if (KeyCost is not null && ChangeCost is not null)
        {
            return new SortingError.InvalidArgument(
                nameof(Rules.Costs),
                "Give the costs with WithKeyCost or with WithChangeCost, not with both."
            );
        }

        if (Starts is { Length: 0 })
        {
            return new SortingError.InvalidArgument(nameof(Rules.StartColors), "Give a start key for each server.");
        }

        if (ItemLane is not null && Numbers.Lanes is null)
        {
            return new SortingError.InvalidArgument(nameof(Rules.ItemLanes), "Settled lanes need WithLanes.");
        }

        return RulesCheck.OfNumbers(Numbers);
    }
}

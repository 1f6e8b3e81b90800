namespace SortingBuffer.Streaming;

/// <summary>What the caller has said about a stream's keys, whatever its items are.</summary>
internal sealed record StreamRules<TKey>(
    Key<TKey>? Start,
    Func<TKey, decimal>? KeyCost,
    Func<TKey, TKey, decimal>? ChangeCost,
    Func<StreamChoice<TKey>, TKey>? Policy = null
)
{
    public bool HasCosts => KeyCost is not null || ChangeCost is not null;
}

/// <summary>A stream keeps a start key, and costs if it looks ahead. It refuses every other rule.</summary>
internal static class StreamRules
{
    public static StreamRules<TKey> Validate<T, TKey>(
        Func<KeyRules<T, TKey>, KeyRules<T, TKey>> rules,
        StreamOptions options
    )
    {
        var given = KeyRules<T, TKey>.From(rules);
        var refusal = given.Check()?.Message ?? Refusal(given, options);
        return refusal is null
            ? new(given.Start, given.KeyCost, given.ChangeCost)
            : throw new ArgumentException(refusal, nameof(rules));
    }

    public static (StreamRules<TKey> Rules, Action<IReadOnlyList<T>>? HandBack) ValidateSetup<T, TKey>(
        Func<StreamSetup<T, TKey>, StreamSetup<T, TKey>> setup,
        StreamOptions options
    )
    {
        ArgumentNullException.ThrowIfNull(setup);
        var given = setup(new()) ?? throw new ArgumentException("The function must return a setup.", nameof(setup));
        var choosesOtherwise = options.LookAhead > 0 || options.SetsPolicy();
        if (given.Policy is not null && choosesOtherwise)
        {
            throw new ArgumentException(
                "A policy of your own makes the choices, so the options take no Policy, Seed or LookAhead.",
                nameof(options)
            );
        }

        return (Validate(given.Rules, options) with { Policy = given.Policy }, given.HandBack);
    }

    private static string? Refusal<T, TKey>(KeyRules<T, TKey> rules, StreamOptions options) =>
        rules switch
        {
            { Numbers.MaxDelay: not null } => "A stream takes its maximum delay as StreamOptions.MaxOvertakes.",
            { ItemDelay: not null } => CannotKeep("delays by item"),
            { Numbers.RunLimit: not null } => CannotKeep("a run limit"),
            { Numbers.BatchSize: not null } => CannotKeep("a batch size"),
            { Numbers.Frozen: > 0 } => CannotKeep("frozen items"),
            { IsForbidden: not null } => CannotKeep("forbidden changes"),
            { HasCosts: true } when options.LookAhead == 0 =>
                "Only look-ahead plans with costs. Set StreamOptions.LookAhead.",
            _ => null,
        };

    private static string CannotKeep(string rule) => $"A stream cannot honor {rule}. Use Reorder.ByRules.";
}

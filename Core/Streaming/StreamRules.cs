namespace SortingBuffer.Streaming;

/// <summary>A stream keeps a start key, and costs if it looks ahead. It refuses every other rule.</summary>
internal static class StreamRules
{
    public static KeyRules<T, TKey> Validate<T, TKey>(
        Func<KeyRules<T, TKey>, KeyRules<T, TKey>> rules,
        StreamOptions options
    )
    {
        var given = KeyRules<T, TKey>.From(rules);
        var refusal = given.Check()?.Message ?? Refusal(given, options);
        return refusal is null ? given : throw new ArgumentException(refusal, nameof(rules));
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

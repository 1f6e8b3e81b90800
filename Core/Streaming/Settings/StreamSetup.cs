namespace SortingBuffer;

/// <summary>
/// The settings of a stream that depend on the types of its items and keys. <c>ReorderWith</c> and <c>RunsWith</c>
/// pass an empty one to a function of yours, so those types are inferred.
/// </summary>
public sealed record StreamSetup<T, TKey>
{
    internal StreamSetup() { }

    internal Func<StreamChoice<TKey>, TKey>? Policy { get; private init; }

    /// <summary>Null if nobody keeps track of the items, which is faster.</summary>
    internal Action<IReadOnlyList<T>>? HandBack { get; private init; } = _ => { };

    internal Func<KeyRules<T, TKey>, KeyRules<T, TKey>> Rules { get; private init; } = none => none;

    /// <summary>A copy that chooses each next key with a function.</summary>
    /// <param name="policy">
    /// Returns one of the waiting keys. <see cref="StreamOptions.MaxOvertakes"/> overrules it. If it throws or returns
    /// another key, the reading ends, what is held comes out, and the exception follows.
    /// </param>
    public StreamSetup<T, TKey> WithPolicy(Func<StreamChoice<TKey>, TKey> policy)
    {
        ArgumentNullException.ThrowIfNull(policy);
        return this with { Policy = policy };
    }

    /// <summary>A copy that hands back the items that were read and never yielded.</summary>
    /// <param name="handBack">
    /// Is called once when an enumeration that has begun is over or disposed, after the source is disposed. It gets
    /// the items in order of arrival, and an empty list if there are none.
    /// </param>
    public StreamSetup<T, TKey> WithHandBack(Action<IReadOnlyList<T>> handBack)
    {
        ArgumentNullException.ThrowIfNull(handBack);
        return this with { HandBack = handBack };
    }

    /// <summary>A copy with a start key and costs, given as to <c>ReorderByRules</c>.</summary>
    public StreamSetup<T, TKey> WithRules(Func<KeyRules<T, TKey>, KeyRules<T, TKey>> rules)
    {
        ArgumentNullException.ThrowIfNull(rules);
        return this with { Rules = rules };
    }

    /// <summary>The setup of the operators that take none.</summary>
    internal static StreamSetup<T, TKey> OnlyRules(Func<KeyRules<T, TKey>, KeyRules<T, TKey>> rules) =>
        new() { Rules = rules, HandBack = null };
}

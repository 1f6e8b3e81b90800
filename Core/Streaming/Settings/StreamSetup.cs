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

    internal bool IsHandBackGiven { get; private init; }

    internal Func<IReadOnlyList<T>, Task>? AsyncHandBack { get; private init; }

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
    /// <remarks>
    /// Do not pass an <c>async</c> lambda. It would become <c>async void</c>: nobody waits for it, so items can be lost
    /// at shutdown, and its exception ends the process. Use <see cref="WithAsyncHandBack"/>.
    /// </remarks>
    public StreamSetup<T, TKey> WithHandBack(Action<IReadOnlyList<T>> handBack)
    {
        ArgumentNullException.ThrowIfNull(handBack);
        return this with { HandBack = handBack, IsHandBackGiven = true };
    }

    /// <summary>A copy that hands back the items that were read and never yielded, and waits for that.</summary>
    /// <param name="handBack">
    /// Is called as that of <see cref="WithHandBack"/> is. The enumeration ends, throws or is disposed only when its
    /// task has ended. If the task fails, its exception is the one that is thrown.
    /// </param>
    /// <remarks>An operator refuses it on a source that is not asynchronous, and beside the other hand-back.</remarks>
    public StreamSetup<T, TKey> WithAsyncHandBack(Func<IReadOnlyList<T>, Task> handBack)
    {
        ArgumentNullException.ThrowIfNull(handBack);
        return this with { AsyncHandBack = handBack };
    }

    /// <summary>A copy with a start key and costs. A stream refuses every other rule.</summary>
    /// <param name="rules">
    /// Is given no rules, and may add a start key and costs. Costs need <see cref="StreamOptions.LookAhead"/>. One that
    /// cannot be used, such as one below 0, ends the stream with a <see cref="SortingException"/>.
    /// </param>
    public StreamSetup<T, TKey> WithRules(Func<KeyRules<T, TKey>, KeyRules<T, TKey>> rules)
    {
        ArgumentNullException.ThrowIfNull(rules);
        return this with { Rules = rules };
    }

    /// <summary>The setup of the operators that take none.</summary>
    internal static StreamSetup<T, TKey> OnlyRules(Func<KeyRules<T, TKey>, KeyRules<T, TKey>> rules) =>
        new() { Rules = rules, HandBack = null };
}

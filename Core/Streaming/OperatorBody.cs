namespace SortingBuffer.Streaming;

/// <summary>
/// The one body of all <see cref="ReorderOperators"/>. It checks their arguments at the call, as LINQ does, and leaves
/// the rest to a lazy loop.
/// </summary>
internal sealed class OperatorBody<T, TKey>(
    Func<T, TKey> keySelector,
    int bufferSize,
    Func<StreamSetup<T, TKey>, StreamSetup<T, TKey>> setup,
    StreamOptions? options,
    IEqualityComparer<TKey>? comparer
)
{
    public IEnumerable<T> Items(IEnumerable<T> source, CancellationToken cancellation) =>
        Loop(source, NewItemOutlet, givesRuns: false, isAsync: false).Run(source, cancellation);

    public IAsyncEnumerable<T> Items(IAsyncEnumerable<T> source, CancellationToken cancellation) =>
        Loop(source, NewItemOutlet, givesRuns: false, isAsync: true).Run(source, cancellation);

    public IEnumerable<KeyRun<T, TKey>> Runs(IEnumerable<T> source, CancellationToken cancellation) =>
        Loop(source, NewRunOutlet, givesRuns: true, isAsync: false).Run(source, cancellation);

    public IAsyncEnumerable<KeyRun<T, TKey>> Runs(IAsyncEnumerable<T> source, CancellationToken cancellation) =>
        Loop(source, NewRunOutlet, givesRuns: true, isAsync: true).Run(source, cancellation);

    private static ItemOutlet<T, TKey> NewItemOutlet() => new();

    private RunOutlet<T, TKey> NewRunOutlet() => new(options?.MaxRunLength);

    private IReadLoop<T, TOut> Loop<TOut>(
        object source,
        Func<Outlet<T, TKey, TOut>> newOutlet,
        bool givesRuns,
        bool isAsync
    )
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(keySelector);
        ArgumentOutOfRangeException.ThrowIfLessThan(bufferSize, 1);
        var valid = CheckedOptions(options ?? StreamOptions.Default, givesRuns, isAsync);
        var given = CheckedSetup(setup, valid, isAsync);
        var rules = CheckedRules(given.Rules, valid);
        var settings = new StreamSettings<TKey>(bufferSize, valid, comparer)
        {
            Start = rules.Start,
            KeyCost = rules.KeyCost,
            ChangeCost = rules.ChangeCost,
            Policy = given.Policy,
        };
        return given.HandBack is { } handBack
            ? new HandBackLoop<T, TKey, TOut>(keySelector, settings, newOutlet, handBack, given.AsyncHandBack)
            : new ReadLoop<T, TKey, TOut>(keySelector, settings, newOutlet);
    }

    private StreamOptions CheckedOptions(StreamOptions options, bool givesRuns, bool isAsync)
    {
        var error = options.Check(bufferSize, canLookAhead: true, givesRuns, isAsync);
        return error is null ? options : throw new ArgumentException(error.Message, nameof(options));
    }

    private static StreamSetup<T, TKey> CheckedSetup(
        Func<StreamSetup<T, TKey>, StreamSetup<T, TKey>> setup,
        StreamOptions options,
        bool isAsync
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

        if (given.AsyncHandBack is not null && !isAsync)
        {
            throw new ArgumentException(
                "WithAsyncHandBack needs an asynchronous source, since nothing else can await it. Use WithHandBack.",
                nameof(setup)
            );
        }

        if (given.AsyncHandBack is not null && given.IsHandBackGiven)
        {
            throw new ArgumentException(
                "Items are handed back once, so give either WithHandBack or WithAsyncHandBack.",
                nameof(setup)
            );
        }

        return given;
    }

    private static KeyRules<T, TKey> CheckedRules(
        Func<KeyRules<T, TKey>, KeyRules<T, TKey>> rules,
        StreamOptions options
    )
    {
        var given = KeyRules<T, TKey>.From(rules);
        var refusal = given.Check()?.Message ?? StreamRules.Refusal(given.Features, looksAhead: options.LookAhead > 0);
        return refusal is null ? given : throw new ArgumentException(refusal, nameof(rules));
    }
}

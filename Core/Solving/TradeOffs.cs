using LanguageExt;

namespace SortingBuffer;

/// <summary>
/// Solves the same items under settings that get looser, where some may have no schedule. The points come in rising
/// order, without repeats. With <see cref="Algorithm.Auto"/> and <see cref="Algorithm.Search"/>, neither weighted cost
/// nor bound rises along them, and a warm start is used wherever it fits. With a policy each point is the policy's own
/// result.
/// </summary>
public static class TradeOffs
{
    /// <summary>What each buffer size buys.</summary>
    /// <param name="instance">The items and the rules; its own buffer size is not used.</param>
    /// <param name="bufferSizes">The sizes, each at least 1.</param>
    /// <param name="options">How to solve; the effort applies to each point. The defaults if null.</param>
    /// <param name="cancellationToken">Ends the work with the best solutions so far.</param>
    public static Either<SortingError, ImmutableArray<TradeOff>> ByBufferSize(
        Instance instance,
        IEnumerable<int> bufferSizes,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(bufferSizes);
        return Over(bufferSizes, instance.WithBufferSize, options ?? SolveOptions.Default, cancellationToken);
    }

    /// <summary>What each promise of a maximum delay costs. Items with a delay of their own keep it.</summary>
    /// <param name="instance">The items, the buffer and the other rules.</param>
    /// <param name="maxDelays">The delays, each at least 0.</param>
    /// <param name="options">How to solve; the effort applies to each point. The defaults if null.</param>
    /// <param name="cancellationToken">Ends the work with the best solutions so far.</param>
    public static Either<SortingError, ImmutableArray<TradeOff>> ByMaxDelay(
        Instance instance,
        IEnumerable<int> maxDelays,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(maxDelays);
        return Over(
            maxDelays,
            delay => instance.WithRules(instance.Rules.WithMaxDelay(delay)),
            options ?? SolveOptions.Default,
            cancellationToken
        );
    }

    private static Either<SortingError, ImmutableArray<TradeOff>> Over(
        IEnumerable<int> settings,
        Func<int, Either<SortingError, Instance>> instanceAt,
        SolveOptions options,
        CancellationToken cancellation
    )
    {
        var instances = new List<Instance>();
        foreach (var setting in settings.Distinct().Order())
        {
            if (!instanceAt(setting).TryGet(out var instance, out var invalid))
            {
                return invalid;
            }

            if (SupportTable.Refusal(options, instance) is { } refusal)
            {
                return refusal;
            }

            instances.Add(instance);
        }

        // A warm start that fits not even the loosest setting would be of no use anywhere.
        if (
            options.WarmStart is { } order
            && instances is [.., var loosest]
            && Schedule.Faults(loosest, order) is [var fault, ..]
        )
        {
            return fault;
        }

        return Sweeping.Solve([.. instances], options, cancellation);
    }
}

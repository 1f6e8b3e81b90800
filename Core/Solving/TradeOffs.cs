using LanguageExt;

namespace SortingBuffer;

/// <summary>
/// Solves the same items under settings that get looser, where some may have no schedule. Sizes and delays come in
/// rising order, without repeats.
/// With <see cref="Algorithm.Auto"/> and <see cref="Algorithm.Search"/>, neither weighted cost
/// nor bound rises along them, and a warm start is used wherever it fits. With a policy each point is the policy's own
/// result.
/// </summary>
public static class TradeOffs
{
    /// <summary>What each buffer size buys.</summary>
    /// <param name="instance">The items and the rules, without lanes; its own buffer size is not used.</param>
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
        if (instance.Rules.Lanes is not null)
        {
            const string Reason = "Lanes fix the buffer size. Vary their shape with TradeOffs.ByLanes.";
            return new SortingError.InvalidArgument(nameof(Rules.Lanes), Reason);
        }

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

    /// <summary>
    /// What each shape of lanes buys: a point for each in the order given, and last one for as many free slots as the
    /// largest holds. A search's points share schedules and bounds wherever one buffer fits in another. With
    /// <see cref="Algorithm.PlantRule"/>, which needs lanes, the last point has that error.
    /// </summary>
    /// <param name="instance">The items and the other rules; its own buffer size and shape are not used.</param>
    /// <param name="shapes">The numbers of lanes and their depths; at least one shape.</param>
    /// <param name="options">How to solve; the effort applies to each point. The defaults if null.</param>
    /// <param name="cancellationToken">Ends the work with the best solutions so far.</param>
    public static Either<SortingError, ImmutableArray<TradeOff>> ByLanes(
        Instance instance,
        IEnumerable<(int Lanes, int Depth)> shapes,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(shapes);
        options ??= SolveOptions.Default;
        var shaped = shapes.Select(shape => instance.WithLanes(shape.Lanes, shape.Depth));
        if (!Accepted(shaped, options).TryGet(out var instances, out var error))
        {
            return error;
        }

        if (instances.MaxBy(point => point.BufferSize) is not { } largest)
        {
            return new SortingError.InvalidArgument(nameof(shapes), "Give at least one shape of lanes.");
        }

        var onFreeSlots = largest with { Rules = largest.Rules.WithoutLanes() };
        return Solved(instances.Add(onFreeSlots), options, cancellationToken);
    }

    private static Either<SortingError, ImmutableArray<TradeOff>> Over(
        IEnumerable<int> settings,
        Func<int, Either<SortingError, Instance>> instanceAt,
        SolveOptions options,
        CancellationToken cancellation
    ) =>
        Accepted(settings.Distinct().Order().Select(instanceAt), options)
            .Bind(instances => Solved(instances, options, cancellation));

    /// <summary>The instances, or the first reason that one is invalid or refused.</summary>
    private static Either<SortingError, ImmutableArray<Instance>> Accepted(
        IEnumerable<Either<SortingError, Instance>> settings,
        SolveOptions options
    )
    {
        var instances = ImmutableArray.CreateBuilder<Instance>();
        foreach (var setting in settings)
        {
            if (!setting.TryGet(out var instance, out var invalid))
            {
                return invalid;
            }

            if (SupportTable.Refusal(options, instance) is { } refusal)
            {
                return refusal;
            }

            instances.Add(instance);
        }

        return instances.ToImmutable();
    }

    private static Either<SortingError, ImmutableArray<TradeOff>> Solved(
        ImmutableArray<Instance> instances,
        SolveOptions options,
        CancellationToken cancellation
    )
    {
        // A warm start that fits not even the loosest setting would be of no use anywhere.
        if (
            options.WarmStart is { } order
            && instances is [.., var loosest]
            && !Solver.Route(loosest, order, options.Servers).TryGet(out _, out var fault)
        )
        {
            return fault;
        }

        return Sweeping.Solve(instances, options, cancellation);
    }
}

using System.ComponentModel;
using LanguageExt;
using SortingBuffer.Variants;

namespace SortingBuffer;

/// <summary>Finds schedules for an <see cref="Instance"/>.</summary>
public static class Solver
{
    /// <summary>The best solution within the options' budget: the last result of <see cref="Improve"/>.</summary>
    /// <param name="instance">The problem.</param>
    /// <param name="options">How to solve; the defaults if null.</param>
    /// <param name="cancellationToken">
    /// Ends the search with the best solution so far. For a time limit, cancel after a delay.
    /// </param>
    public static Either<SortingError, Solution> Solve(
        Instance instance,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Improve(instance, options, cancellationToken).Map(solutions => solutions.Last());

    /// <summary>
    /// A lazy sequence of at least one solution, each with a lower cost, a higher bound, or a certificate for a bound
    /// that had none. It ends with a proof, the budget or the memory limit, or on cancellation, which throws nothing.
    /// </summary>
    /// <param name="instance">The problem.</param>
    /// <param name="options">How to solve; the defaults if null.</param>
    /// <param name="cancellationToken">Ends the sequence.</param>
    public static Either<SortingError, IEnumerable<Solution>> Improve(
        Instance instance,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        options ??= SolveOptions.Default;
        if (SupportTable.Refusal(options, instance) is { } refusal)
        {
            return refusal;
        }

        Schedule? warmStart = null;
        if (
            options.WarmStart is { } order
            && !FixedOrder.Routed(instance, [.. order], options.Servers).TryGet(out warmStart, out var infeasible)
        )
        {
            return infeasible;
        }

        var call = new Request(instance, options, warmStart, options.SettingsFor(instance, cancellationToken));
        return ExactCosts.Start(call).MapLeft(error => Conflicts.Explained(error, call));
    }

    /// <summary>
    /// The older form of <see cref="TradeOffs.ByBufferSize"/>. It fails as a whole if one size has no schedule, and
    /// runs a policy at every size even when cancelled.
    /// </summary>
    /// <param name="instance">The items; its own buffer size is not used.</param>
    /// <param name="bufferSizes">The sizes, each at least 1.</param>
    /// <param name="options">How to solve; the effort applies to each size. The defaults if null.</param>
    /// <param name="cancellationToken">Ends the work with the best solutions so far.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Either<SortingError, ImmutableArray<SweepPoint>> Sweep(
        Instance instance,
        IEnumerable<int> bufferSizes,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(bufferSizes);
        var points = TradeOffs.ByBufferSize(instance, bufferSizes, options, cancellationToken);
        return points.Bind(found => Sweeping.Complete(found, options ?? SolveOptions.Default));
    }

    /// <summary>
    /// Checks options against an instance without solving. It gives the options back, or the error with which
    /// <see cref="Solve"/> would refuse them. Whether any schedule keeps the rules is not looked at.
    /// </summary>
    public static Either<SortingError, SolveOptions> Validate(Instance instance, SolveOptions options)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(options);
        if (SupportTable.Refusal(options, instance) is { } error)
        {
            return error;
        }

        return options.WarmStart is { } order
            ? FixedOrder.Routed(instance, [.. order], options.Servers).Map(_ => options)
            : options;
    }

    /// <summary>
    /// Replays an order, and finds it lanes that fit and the cheapest servers. If no lanes fit or no servers keep the
    /// rules, the error is a <see cref="SortingError.BrokenRule"/> where the last way ends. If a short search cannot
    /// settle that, it is <see cref="SortingError.TooLarge"/>. Under rules, a large case may miss the cheapest servers.
    /// </summary>
    /// <param name="instance">The problem.</param>
    /// <param name="order">The input positions in output order.</param>
    /// <param name="serverCount">The number of servers, at least 1.</param>
    public static Either<SortingError, Schedule> Route(Instance instance, IEnumerable<int> order, int serverCount)
    {
        ArgumentNullException.ThrowIfNull(order);
        return Validate(instance, SolveOptions.Default.WithServers(serverCount))
            .Bind(_ => FixedOrder.Routed(instance, [.. order], serverCount));
    }

    /// <summary>The older name of <see cref="Route"/>.</summary>
    /// <param name="instance">The problem.</param>
    /// <param name="order">The input positions in output order.</param>
    /// <param name="serverCount">The number of servers, at least 1.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Either<SortingError, Schedule> AssignServers(
        Instance instance,
        IEnumerable<int> order,
        int serverCount
    ) => Route(instance, order, serverCount);
}

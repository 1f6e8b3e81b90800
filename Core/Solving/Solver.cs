using LanguageExt;
using SortingBuffer.Policies;
using SortingBuffer.TwoSlot;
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
        if (Check(options, instance.BufferSize) is { } error)
        {
            return error;
        }

        if (RefusalOfRules(options, instance) is { } refusal)
        {
            return refusal;
        }

        Schedule? warmStart = null;
        if (
            options.WarmStart is { } order
            && !Schedule.Replay(instance, order).TryGet(out warmStart, out var infeasible)
        )
        {
            return infeasible;
        }

        var settings = SearchSettings.Of(options, instance, cancellationToken);
        if (!instance.Rules.ChangeNothing && instance.ItemCount > 0)
        {
            return options.Algorithm.AsPolicy() is { } kind
                ? ByPolicyUnderRules(instance, options.Algorithm, new(kind, options.Seed))
                    .Map<IEnumerable<Solution>>(solution => [solution])
                : RuledAnytime.Search(instance, warmStart, options.Seed, settings).Bind(Improving);
        }

        var servers = options.Servers;
        var hasTwoSlots = instance.BufferSize == 2 && servers == 1;
        return options.Algorithm switch
        {
            // Whether its states fit is known only at the end, so this one cannot wait to be enumerated.
            Algorithm.Textbook => ByTextbook(instance, servers, settings)
                .Map<IEnumerable<Solution>>(solution => [solution]),
            Algorithm.TwoSlot or Algorithm.Auto when hasTwoSlots => Improving(
                Once(() => TwoSlotProgram.Solve(instance))
            ),
            Algorithm.Auto or Algorithm.Search when servers > 1 => Improving(
                SeveralServers.Search(instance, servers, warmStart, options.Seed, settings)
            ),
            Algorithm.Auto or Algorithm.Search => Improving(
                Anytime.Search(instance, warmStart, options.Seed, settings)
            ),
            _ => Improving(Once(() => ByPolicy(instance, options))),
        };
    }

    /// <summary>
    /// Solves the same items at several buffer sizes. The result is in rising order of size, without repeats. With a
    /// search neither cost nor bound rises along it: a schedule fits every larger buffer, and a bound holds for every
    /// smaller one. With a policy each size has the policy's own schedule. It is an error if a size has no schedule;
    /// <see cref="TradeOffs"/> goes on without those.
    /// </summary>
    /// <param name="instance">The items; its own buffer size is not used.</param>
    /// <param name="bufferSizes">The sizes, each at least 1.</param>
    /// <param name="options">How to solve; the effort applies to each size. The defaults if null.</param>
    /// <param name="cancellationToken">Ends the work with the best solutions so far.</param>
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
        if ((Check(options, instance.BufferSize) ?? RefusalOfRules(options, instance)) is { } error)
        {
            return error;
        }

        return options.WarmStart is { } order ? Schedule.Replay(instance, order).Map(_ => options) : options;
    }

    /// <summary>Replays an order, and gives its items to the servers with the fewest loads in all.</summary>
    /// <param name="instance">The problem. With more than one server it may have no rules.</param>
    /// <param name="order">The input positions in output order.</param>
    /// <param name="serverCount">The number of servers, at least 1.</param>
    public static Either<SortingError, Schedule> AssignServers(
        Instance instance,
        IEnumerable<int> order,
        int serverCount
    )
    {
        ArgumentNullException.ThrowIfNull(order);
        return Validate(instance, SolveOptions.Default.WithServers(serverCount))
            .Bind(_ => Schedule.Replay(instance, order))
            .Map(schedule => serverCount == 1 ? schedule : ServerRun.Assign(instance, schedule.Order, serverCount));
    }

    /// <summary>What can be found wrong with a call without looking at the items.</summary>
    internal static SortingError? Check(SolveOptions options, int bufferSize) =>
        options.Check()
        ?? options.Algorithm switch
        {
            _ when bufferSize < 1 => new SortingError.InvalidBufferSize(bufferSize),
            Algorithm.TwoSlot when bufferSize != 2 => new SortingError.InvalidArgument(
                nameof(options.Algorithm),
                $"two-slot needs a buffer size of 2, not {bufferSize}. Use auto for any size."
            ),
            Algorithm.TwoSlot => options.RequireOneServer("two-slot"),
            Algorithm.LpRounding => new SortingError.InvalidArgument(
                nameof(options.Algorithm),
                "lp-rounding needs an LP solver. Call IntervalLp.Round in the package SortingBuffer.OrTools."
            ),
            _ => null,
        };

    /// <summary>Why these options cannot keep the instance's rules, or null if they can.</summary>
    internal static SortingError? RefusalOfRules(SolveOptions options, Instance instance)
    {
        if (options.Servers > 1)
        {
            return instance.RequireNoRules("Several servers", "Use one server.");
        }

        var keepsRules =
            options.Algorithm is Algorithm.Auto or Algorithm.Search || options.Algorithm.AsPolicy() is not null;
        return keepsRules ? null : instance.RequireNoRules(options.Algorithm.Name());
    }

    private static Either<SortingError, Solution> ByPolicyUnderRules(
        Instance instance,
        Algorithm algorithm,
        Policy policy
    )
    {
        var timetable = new Timetable(instance);
        if (RuledPolicyRun.Schedule(timetable, policy, CancellationToken.None) is not { } schedule)
        {
            return Obstacles.Find(timetable) ?? (SortingError)new SortingError.NoScheduleFound(algorithm);
        }

        var bound = timetable.Costs.BoundOf(RuledOpening.CountingBound(timetable));
        return new Solution(instance, algorithm, schedule, bound, BoundProof.ColorCount);
    }

    private static Either<SortingError, Solution> ByTextbook(Instance instance, int servers, SearchSettings settings) =>
        servers > 1
            ? SeveralServers.Exact(instance, servers, settings)
            : Textbook.Solve(instance, settings.MaxBytes, settings.Workers.Cancellation);

    private static Solution ByPolicy(Instance instance, SolveOptions options)
    {
        var policy = new Policy(options.Algorithm.AsPolicy()!.Value, options.Seed);
        var schedule =
            options.Servers > 1
                ? ServerRun.Of(instance, policy, options.Servers, default)!
                : PolicyRun.Schedule(new(instance), policy);
        return new(options.Algorithm, schedule, instance.ColorCount, BoundProof.ColorCount);
    }

    private static IEnumerable<Solution> Once(Func<Solution> solve)
    {
        yield return solve();
    }

    /// <summary>Drops each solution that is no better than the one before.</summary>
    private static Either<SortingError, IEnumerable<Solution>> Improving(IEnumerable<Solution> solutions)
    {
        static (decimal, decimal, bool) Standing(Solution solution)
        {
            var isCertified =
                solution.Weighted.Proof
                is BoundProof.Certificate
                    or BoundProof.RuleCertificate
                    or BoundProof.RentCertificate;
            return (solution.Weighted.Cost, solution.Weighted.LowerBound, isCertified);
        }

        return Either<SortingError, IEnumerable<Solution>>.Right(solutions.DistinctBy(Standing));
    }
}

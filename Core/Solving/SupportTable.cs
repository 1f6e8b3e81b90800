using Solutions = LanguageExt.Either<
    SortingBuffer.SortingError,
    System.Collections.Generic.IEnumerable<SortingBuffer.Solution>
>;

namespace SortingBuffer;

/// <summary>
/// The one table of what can be solved, and how. A call goes to the first row that has its algorithm and keeps all its
/// features. If there is none, it is refused.
/// </summary>
internal static class SupportTable
{
    private const Features Rules =
        Features.MaximumDelay
        | Features.ItemDelays
        | Features.RunLimit
        | Features.BatchSize
        | Features.StartColor
        | Features.FrozenItems
        | Features.ChangeCosts
        | Features.ForbiddenChanges;

    private const Features Routes =
        Features.Lanes | Features.SettledLanes | Features.SeveralServers | Features.StartColors;

    private static readonly ImmutableArray<Algorithm> Searches = [Algorithm.Auto, Algorithm.Search];
    private static readonly ImmutableArray<Algorithm> Policies = Algorithms.Policies.Add(Algorithm.CostAware);

    private static readonly ImmutableArray<Row> Table =
    [
        new([Algorithm.Auto, Algorithm.TwoSlot], Features.None, Solvers.ByTwoSlots, BufferSize: 2),
        new(Searches, Features.None, Solvers.SearchRuns),
        new(Searches, Features.SeveralServers, Solvers.SearchServers),
        new(Searches, Rules, Solvers.SearchUnderRules),
        new(Searches, Rules | Features.PassSameColor | Routes, Solvers.SearchByItems),
        new([Algorithm.Textbook], Features.None, Solvers.ByTextbook),
        new([Algorithm.Textbook], Features.SeveralServers, Solvers.ByTextbookOnServers),
        new(Policies, Features.None, Solvers.ByPolicy),
        new(Policies, Features.SeveralServers, Solvers.ByPolicyOnServers),
        new(Policies, Rules | Features.PassSameColor, Solvers.ByPolicyUnderRules),
        new(
            [Algorithm.PlantRule],
            Rules | Features.PassSameColor | Features.Lanes | Features.SettledLanes,
            Solvers.ByPlantRule,
            Needs: Features.Lanes
        ),
    ];

    /// <summary>Why no row takes a call for an instance, or null if one does.</summary>
    public static SortingError? Refusal(SolveOptions options, Instance instance) =>
        Refusal(options, instance.BufferSize, instance.Rules.Features)
        ?? RulesCheck.OfServers(instance.Rules, options.Servers);

    /// <summary>Why no row takes a call, or null if one does. It needs no look at the items.</summary>
    public static SortingError? Refusal(SolveOptions options, int bufferSize, Features rules)
    {
        var wanted = Wanted(options, rules);
        var invalid = options.Check() ?? (bufferSize < 1 ? new SortingError.InvalidBufferSize(bufferSize) : null);
        if (invalid is not null || Table.Any(row => row.Takes(options.Algorithm, bufferSize, wanted)))
        {
            return invalid;
        }

        var name = options.Algorithm.Name();
        var ofAlgorithm = Table.Where(row => row.Algorithms.Contains(options.Algorithm)).ToList();
        if (ofAlgorithm.Count == 0)
        {
            var reason = $"{name} needs an LP solver. Call IntervalLp.Round in the package SortingBuffer.OrTools.";
            return new SortingError.InvalidArgument(nameof(options.Algorithm), reason);
        }

        if (!ofAlgorithm.Exists(row => wanted.HasFlag(row.Needs)))
        {
            var reason = $"{name} needs {ofAlgorithm[0].Needs.InWords()}. Use auto without them.";
            return new SortingError.InvalidArgument(nameof(options.Algorithm), reason);
        }

        if (!ofAlgorithm.Exists(row => row.Takes(options.Algorithm, bufferSize, row.Needs)))
        {
            var size = ofAlgorithm[0].BufferSize;
            var reason = $"{name} needs a buffer size of {size}, not {bufferSize}. Use auto for any size.";
            return new SortingError.InvalidArgument(nameof(options.Algorithm), reason);
        }

        // With several servers, what counts is what the rows for them lack.
        var servers = wanted & Features.SeveralServers;
        if (ofAlgorithm.FindLast(row => row.Keeps.HasFlag(servers)) is not { } nearest)
        {
            return options.RequireOneServer(name);
        }

        var lacking = (wanted & ~nearest.Keeps).InWords();
        var subject = options.Servers > 1 ? $"{name} on several servers" : name;
        return new SortingError.InvalidArgument(
            nameof(Instance.Rules),
            $"{subject} cannot keep rules ({lacking}). Use auto."
        );
    }

    /// <summary>Starts a call that was not refused.</summary>
    public static Solutions Start(Request request)
    {
        var (instance, options, _, _) = request;
        if (instance.ItemCount == 0 && !instance.Rules.ChangeNothing)
        {
            return Solvers.WithoutItems(request);
        }

        var wanted = Wanted(options, instance.Rules.Features);
        return Table.First(row => row.Takes(options.Algorithm, instance.BufferSize, wanted)).Solve(request);
    }

    private static Features Wanted(SolveOptions options, Features rules) =>
        rules | Features.SeveralServers.If(options.Servers > 1);

    /// <param name="Algorithms">The algorithms that it stands for.</param>
    /// <param name="Keeps">The features that it keeps, in any mix.</param>
    /// <param name="Solve">Starts it.</param>
    /// <param name="BufferSize">The one buffer size that it is for, if so.</param>
    /// <param name="Needs">The features that it cannot do without.</param>
    private sealed record Row(
        ImmutableArray<Algorithm> Algorithms,
        Features Keeps,
        Func<Request, Solutions> Solve,
        int? BufferSize = null,
        Features Needs = Features.None
    )
    {
        public bool Takes(Algorithm algorithm, int bufferSize, Features wanted) =>
            Algorithms.Contains(algorithm) && (BufferSize ?? bufferSize) == bufferSize && Keeps.HasFlag(wanted) && wanted.HasFlag(Needs);
    }
}

namespace SortingBuffer;

/// <summary>
/// Named schedules for one instance, held against the best bound that any of them came with. Whatever gives no
/// schedule is listed with its error. A new entry takes the place of an old one of the same name.
/// </summary>
public sealed record ScheduleComparison
{
    /// <summary>A policy cannot be interrupted, so on more items than this none starts once the time is up.</summary>
    internal const int LongInput = 100_000;

    private static readonly ImmutableArray<string> AlgorithmNames =
    [
        .. Enum.GetValues<Algorithm>().Select(AlgorithmCatalog.NameOf),
    ];

    private readonly int servers;
    private readonly ValueArray<ComparisonEntry> entries;

    private ScheduleComparison(Instance instance, int servers, IReadOnlyList<ComparisonEntry> unranked)
    {
        this.servers = servers;
        Instance = instance;

        // Each bound holds for all the entries, because they share the instance and the number of servers.
        var strongest = unranked.Select(entry => entry.Solution?.Weighted).MaxBy(result => result?.LowerBound);
        LowerBound = strongest?.LowerBound ?? 0;
        var proof = strongest?.Proof ?? BoundProof.ColorCount;

        ComparisonEntry Rated(ComparisonEntry entry) =>
            entry.Schedule is null
                ? entry
                : entry with
                {
                    Result = new(entry.Schedule.WeightedCost, LowerBound, proof),
                };

        entries = unranked
            .Select(Rated)
            .OrderBy(entry => entry.Result?.Cost ?? decimal.MaxValue)
            .ThenBy(entry => PlaceAmongAlgorithms(entry.Name))
            .ThenBy(entry => entry.Name, StringComparer.Ordinal)
            .ToImmutableArray();
    }

    /// <summary>The problem.</summary>
    public Instance Instance { get; }

    /// <summary>
    /// Cheapest first, and failures last. Ties are in the order of <see cref="Algorithm"/>, and then by name.
    /// </summary>
    public ImmutableArray<ComparisonEntry> Entries => entries.Items;

    /// <summary>The highest bound on the weighted cost among the entries' solutions, and 0 if there are none.</summary>
    public decimal LowerBound { get; }

    /// <summary>Runs some algorithms, one after the other.</summary>
    /// <param name="instance">The problem.</param>
    /// <param name="algorithms">Which to run; there may be none. Each takes the place of the options' own.</param>
    /// <param name="options">
    /// How to solve; the defaults if null. A warm start goes to the algorithms that take one. The number of servers
    /// holds for later entries too.
    /// </param>
    /// <param name="cancellationToken">
    /// Ends each search with its best so far. On a long input the algorithms that have not begun are left out, and
    /// listed as <see cref="SortingError.Cancelled"/>.
    /// </param>
    public static ScheduleComparison Of(
        Instance instance,
        IEnumerable<Algorithm> algorithms,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(algorithms);
        var shared = options ?? SolveOptions.Default;

        ComparisonEntry Run(Algorithm algorithm)
        {
            var name = algorithm.Name();
            if (cancellationToken.IsCancellationRequested && instance.ItemCount > LongInput)
            {
                return Failed(name, new SortingError.Cancelled());
            }

            var own = shared.WithAlgorithm(algorithm).WithWarmStart(algorithm.Searches() ? shared.WarmStart : null);
            return Solver
                .Solve(instance, own, cancellationToken)
                .Switch(solution => Solved(name, solution), error => Failed(name, error));
        }

        return new(instance, shared.Servers, [.. algorithms.Distinct().Select(Run)]);
    }

    /// <summary>
    /// With an order of your own, as input positions in output order. It is replayed, and gets lanes and servers as in
    /// <see cref="Solver.Route"/>.
    /// </summary>
    public ScheduleComparison WithOrder(string name, IEnumerable<int> order)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Solver.Route(Instance, order, servers).TryGet(out var schedule, out var error)
            ? With(new(name, schedule, null, null, null))
            : WithFailure(name, error);
    }

    /// <summary>
    /// With a solution that was found elsewhere for this instance, and its bound. It is checked against the others as
    /// in <see cref="SolutionMerge.BestOf"/>.
    /// </summary>
    public ScheduleComparison WithSolution(string name, Solution solution)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(solution);
        var results = Entries.Select(entry => entry.Result).OfType<WeightedResult>().Append(solution.Weighted);
        var error = SolutionMerge.Misfit(Instance, servers, solution) ?? SolutionMerge.Contradiction([.. results]);
        return error is null ? With(Solved(name, solution)) : WithFailure(name, error);
    }

    /// <summary>With something that gave no schedule.</summary>
    public ScheduleComparison WithFailure(string name, SortingError error)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(error);
        return With(Failed(name, error));
    }

    /// <summary>A line for each entry.</summary>
    public override string ToString() =>
        string.Join('\n', Entries.Select(entry => entry.Line))
        + (Instance.AssumesColorOrder ? $"\nThe bound holds {SortingError.Impossible.ColorOrderCaveat}." : "");

    private static ComparisonEntry Solved(string name, Solution solution) =>
        new(name, solution.Schedule, null, solution, null);

    private static ComparisonEntry Failed(string name, SortingError error) => new(name, null, null, null, error);

    private static int PlaceAmongAlgorithms(string name)
    {
        var place = AlgorithmNames.IndexOf(name);
        return place < 0 ? AlgorithmNames.Length : place;
    }

    private ScheduleComparison With(ComparisonEntry added) =>
        new(Instance, servers, [.. Entries.Where(entry => entry.Name != added.Name), added]);
}

using LanguageExt;

namespace SortingBuffer;

/// <summary>Several algorithms on one instance, cheapest first.</summary>
internal sealed record Comparison(ImmutableArray<Comparison.Entry> Entries)
{
    // The textbook program is there for small inputs, and should give up quickly on the others.
    private const int TextbookMegabytes = 16;

    // A policy cannot be interrupted, so on more items than this none is started once the time is up.
    public const int LongInput = 100_000;

    /// <summary>The best bound that any of them proved. It holds for all, because they share the instance.</summary>
    public decimal LowerBound { get; } =
        Entries.Select(entry => entry.Solution?.Weighted.LowerBound ?? 0).DefaultIfEmpty().Max();

    public static Comparison OfPolicies(Instance instance, SolveOptions options, CancellationToken cancellation) =>
        Of(instance, Algorithms.PoliciesFor(instance), options, cancellation);

    /// <summary>What the search is held against: the policies, and the exact programs that apply.</summary>
    public static Comparison OfRivals(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        if (!instance.Rules.ChangeNothing)
        {
            return OfPolicies(instance, options, cancellation);
        }

        var rivals = Algorithms.Policies;
        if (instance.BufferSize == 2 && options.Servers == 1)
        {
            rivals = rivals.Add(Algorithm.TwoSlot);
        }

        var modest = options.WithMemoryLimitMegabytes(Math.Min(options.MemoryLimitMegabytes, TextbookMegabytes));
        return Of(instance, rivals.Add(Algorithm.Textbook), modest, cancellation);
    }

    /// <summary>Runs one algorithm, which need not be one of the core's, unless it is too late for that.</summary>
    public static Entry Attempt(
        Instance instance,
        Algorithm algorithm,
        Func<Either<SortingError, Solution>> solve,
        CancellationToken cancellation
    )
    {
        if (cancellation.IsCancellationRequested && instance.ItemCount > LongInput)
        {
            return new(algorithm, null, new SortingError.Cancelled());
        }

        return solve()
            .Switch(solution => new Entry(algorithm, solution, null), error => new Entry(algorithm, null, error));
    }

    /// <summary>A new entry takes the place of an old one for the same algorithm. Failures come last.</summary>
    public Comparison With(params IEnumerable<Entry> entries)
    {
        var ranked = entries
            .Concat(Entries)
            .DistinctBy(entry => entry.Algorithm)
            .OrderBy(entry => entry.Solution?.Weighted.Cost ?? decimal.MaxValue)
            .ThenBy(entry => entry.Algorithm);
        return new([.. ranked]);
    }

    /// <summary>A solution's cost against the shared bound.</summary>
    public WeightedResult Rate(Solution solution) => solution.Weighted with { LowerBound = LowerBound };

    private static Comparison Of(
        Instance instance,
        IEnumerable<Algorithm> algorithms,
        SolveOptions options,
        CancellationToken cancellation
    )
    {
        Entry Run(Algorithm algorithm)
        {
            var alone = options with { Algorithm = algorithm, WarmStart = null };
            return Attempt(instance, algorithm, () => Solver.Solve(instance, alone, cancellation), cancellation);
        }

        return new Comparison([]).With(algorithms.Select(Run));
    }

    /// <summary>An algorithm's solution, or why it has none.</summary>
    internal sealed record Entry(Algorithm Algorithm, Solution? Solution, SortingError? Error);
}

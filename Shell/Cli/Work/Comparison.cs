namespace SortingBuffer.Cli.Work;

/// <summary>Several algorithms on one instance, cheapest first.</summary>
internal sealed record Comparison(ImmutableArray<Comparison.Entry> Entries)
{
    /// <summary>The best bound that any of them proved.</summary>
    public int LowerBound { get; } = Entries.Select(entry => entry.Solution?.LowerBound ?? 0).DefaultIfEmpty().Max();

    public static Comparison Of(
        Instance instance,
        IEnumerable<Algorithm> algorithms,
        SolveOptions options,
        double epsilon,
        Stopper stopper
    ) =>
        new Comparison([]).With([
            .. algorithms.Select(algorithm =>
            {
                try
                {
                    // A policy cannot be interrupted, so a long input's are skipped once the time is up.
                    return stopper.Token.IsCancellationRequested && instance.ItemCount > 100_000
                        ? new Entry(algorithm, null, new SortingError.Cancelled())
                        : new Entry(
                            algorithm,
                            Answer
                                .Of(
                                    instance,
                                    options with
                                    {
                                        Algorithm = algorithm,
                                        WarmStart = null,
                                    },
                                    epsilon,
                                    stopper
                                )
                                .Solution,
                            null
                        );
                }
                catch (SortingException failure)
                {
                    return new Entry(algorithm, null, failure.Error);
                }
            }),
        ]);

    public Comparison With(params Entry[] entries) =>
        new([
            .. entries
                .Concat(Entries)
                .DistinctBy(entry => entry.Algorithm)
                .OrderBy(entry => (entry.Solution?.Cost ?? int.MaxValue, entry.Algorithm)),
        ]);

    /// <summary>An algorithm's solution, or why it has none.</summary>
    internal sealed record Entry(Algorithm Algorithm, Solution? Solution, SortingError? Error);
}

namespace SortingBuffer.Cli.Work;

/// <summary>What a report holds a result against: other algorithms, and other buffer sizes. It is worked out first, so that the main search can have all the time that is left.</summary>
internal sealed record Backdrop(Comparison Comparison, ImmutableArray<SweepPoint> Sizes)
{
    private const int NeighborEffort = 5;

    public static Backdrop Of(Instance instance, SolveOptions options, Stopper stopper) =>
        new(Policies(instance, options, stopper), Neighbors(instance, options, stopper));

    public static Comparison Policies(Instance instance, SolveOptions options, Stopper stopper)
    {
        using var third = stopper.Third();
        return Comparison.Of(instance, Algorithms.Policies, options, 0, third);
    }

    /// <summary>A short search at buffer sizes from 1 to three times the one given.</summary>
    public static ImmutableArray<SweepPoint> Neighbors(Instance instance, SolveOptions options, Stopper stopper)
    {
        using var third = stopper.Third();
        var sizes = ((double[])[0, 0.25, 0.5, 0.75, 1, 1.5, 2, 3]).Select(times =>
            (int)Math.Clamp(Math.Ceiling(times * instance.Slots), 1, Math.Max(instance.ItemCount, 1))
        );
        var quick = options with
        {
            Algorithm = Algorithm.Auto,
            Effort = Math.Min(options.Effort, NeighborEffort),
            WarmStart = null,
        };
        return Solver.Sweep(instance, sizes, quick, third.Token).OrThrow();
    }

    /// <summary>A search that was stopped early may have found less than the short ones before it.</summary>
    public Answer BestOf(Answer answer, Stopper stopper) =>
        !stopper.Token.IsCancellationRequested || answer.Solution.Algorithm != Algorithm.Search
            ? answer
            : answer with
            {
                Solution = Sizes
                    .Where(point => point.BufferSize == answer.Instance.Slots)
                    .Select(point => point.Solution)
                    .Concat(Comparison.Entries.Select(entry => entry.Solution).OfType<Solution>())
                    .Aggregate(answer.Solution, (best, other) => best.WithBestOf(other)),
            };

    /// <summary>With the main result in its place among the others, and the best bound known for its size.</summary>
    public Backdrop With(Answer answer, Algorithm asked)
    {
        var size = Sizes.Any(point => point.BufferSize == answer.Instance.BufferSize)
            ? answer.Instance.BufferSize
            : answer.Instance.Slots;
        var sizes = Sweeping.Monotone(
            Sizes.Select(point =>
                point.BufferSize == size ? new(size, answer.Solution.WithBestOf(point.Solution)) : point
            )
        );
        var searched = sizes.Where(point =>
            point.BufferSize == size
            && asked is not (Algorithm.Auto or Algorithm.Search)
            && point.Solution.Cost < answer.Solution.Cost
        );
        return new(
            Comparison.With([
                new(asked, answer.Solution, null),
                .. searched.Select(point => new Comparison.Entry(Algorithm.Auto, point.Solution, null)),
            ]),
            sizes
        );
    }
}

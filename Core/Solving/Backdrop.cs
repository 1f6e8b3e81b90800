using LanguageExt;

namespace SortingBuffer;

/// <summary>What a result is held against: other algorithms, and other buffer sizes.</summary>
internal sealed record Backdrop(Comparison Comparison, ImmutableArray<SweepPoint> Sizes)
{
    private const int NeighborEffort = 5;

    /// <summary>A short search at buffer sizes from 1 to three times the one given.</summary>
    public static Either<SortingError, ImmutableArray<SweepPoint>> Neighbors(
        Instance instance,
        SolveOptions options,
        CancellationToken cancellation
    )
    {
        double[] factors = [0, 0.25, 0.5, 0.75, 1, 1.5, 2, 3];
        var largestUseful = Math.Max(instance.ItemCount, 1);
        var sizes = factors.Select(factor => (int)Math.Clamp(Math.Ceiling(factor * instance.Slots), 1, largestUseful));
        var quick = options with
        {
            Algorithm = Algorithm.Auto,
            Effort = Math.Min(options.Effort, NeighborEffort),
            WarmStart = null,
        };
        return Solver.Sweep(instance, sizes, quick, cancellation);
    }

    /// <summary>A search that was stopped early may have found less than the short ones before it.</summary>
    public Solution BestOf(Instance instance, Solution main, bool wasStopped)
    {
        if (!wasStopped || main.Algorithm != Algorithm.Search)
        {
            return main;
        }

        var atSameSize = Sizes.Where(point => point.BufferSize == instance.Slots).Select(point => point.Solution);
        var compared = Comparison.Entries.Select(entry => entry.Solution).OfType<Solution>();
        return atSameSize.Concat(compared).Aggregate(main, (best, other) => best.WithBestOf(other));
    }

    /// <summary>With the main result in its place among the others, and the best bound known for its size.</summary>
    public Backdrop With(Instance instance, Solution main, Algorithm asked)
    {
        // A buffer larger than the input may be listed under the number of slots that it can fill.
        var isListed = Sizes.Any(point => point.BufferSize == instance.BufferSize);
        var size = isListed ? instance.BufferSize : instance.Slots;
        var merged = Sizes.Select(point =>
            point.BufferSize == size ? new(size, main.WithBestOf(point.Solution)) : point
        );
        var sizes = Sweeping.Monotone(merged);

        List<Comparison.Entry> entries = [new(asked, main, null)];
        if (asked is not (Algorithm.Auto or Algorithm.Search))
        {
            // Where the short search beat the algorithm that was asked for, it joins the comparison.
            var better = sizes.Where(point => point.BufferSize == size && point.Solution.Cost < main.Cost);
            entries.AddRange(better.Select(point => new Comparison.Entry(Algorithm.Auto, point.Solution, null)));
        }

        return new(Comparison.With(entries), sizes);
    }
}

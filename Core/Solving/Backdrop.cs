using LanguageExt;

namespace SortingBuffer;

/// <summary>What a result is held against: other algorithms, and other buffer sizes or maximum delays.</summary>
/// <param name="Comparison">The algorithms.</param>
/// <param name="Points">The settings, from tight to loose.</param>
/// <param name="VariesDelay">Whether they differ in the maximum delay, and not in the buffer size.</param>
internal sealed record Backdrop(Comparison Comparison, ImmutableArray<TradeOff> Points, bool VariesDelay = false)
{
    private const int NeighborEffort = 5;

    /// <summary>A short search at buffer sizes from 1 to three times the one given.</summary>
    public static Either<SortingError, ImmutableArray<TradeOff>> Neighbors(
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
        return TradeOffs.ByBufferSize(instance, sizes, quick, cancellation);
    }

    /// <summary>Whether a point is the instance's own. Slots beyond the number of items make no difference.</summary>
    public static bool IsAt(TradeOff point, Instance instance) =>
        point.Instance.Slots == instance.Slots && point.Instance.Rules.MaxDelay == instance.Rules.MaxDelay;

    /// <summary>A search that was stopped early may have found less than the short ones before it.</summary>
    public Solution BestOf(Instance instance, Solution main, bool wasStopped)
    {
        if (!wasStopped || main.Algorithm != Algorithm.Search)
        {
            return main;
        }

        var atSameSetting = Points.Where(point => IsAt(point, instance)).Select(point => point.Solution);
        var compared = Comparison.Entries.Select(entry => entry.Solution);
        return atSameSetting
            .Concat(compared)
            .OfType<Solution>()
            .Aggregate(main, (best, other) => best.WithBestOf(other));
    }

    /// <summary>With the main result in its place among the others, and the best bound known for its setting.</summary>
    public Backdrop With(Instance instance, Solution main, Algorithm asked)
    {
        TradeOff Merged(TradeOff point) => new(point.Instance, main.WithBestOf(point.Solution ?? main), null);

        var points = Sweeping.Monotone(Points.Select(point => IsAt(point, instance) ? Merged(point) : point));
        List<Comparison.Entry> entries = [new(asked, main, null)];
        if (!asked.Searches())
        {
            // Where the short search beat the algorithm that was asked for, it joins the comparison.
            var better = points.Where(point =>
                IsAt(point, instance) && point.Solution!.Weighted.Cost < main.Weighted.Cost
            );
            entries.AddRange(better.Select(point => new Comparison.Entry(Algorithm.Auto, point.Solution, null)));
        }

        return this with
        {
            Comparison = Comparison.With(entries),
            Points = points,
        };
    }
}

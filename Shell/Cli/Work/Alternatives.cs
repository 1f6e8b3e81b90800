using SortingBuffer.Cli.Basics;

namespace SortingBuffer.Cli.Work;

/// <summary>What a result is held against: other algorithms, and other buffer sizes or maximum delays.</summary>
/// <param name="Comparison">The algorithms.</param>
/// <param name="Points">The settings, from tight to loose.</param>
/// <param name="VariesDelay">Whether they differ in the maximum delay, and not in the buffer size.</param>
internal sealed record Alternatives(
    ScheduleComparison Comparison,
    ImmutableArray<TradeOff> Points,
    bool VariesDelay = false
)
{
    /// <summary>Whether a claim of any of them holds only while each color keeps its order.</summary>
    public bool AssumesColorOrder =>
        Comparison.Instance.AssumesColorOrder || Points.Any(point => point.Instance.AssumesColorOrder);

    /// <summary>Whether a point is the instance's own. Slots beyond the number of items make no difference.</summary>
    public static bool IsAt(TradeOff point, Instance instance) =>
        point.Instance.UsableSlots() == instance.UsableSlots()
        && point.Instance.Rules.MaxDelay == instance.Rules.MaxDelay;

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
            .Aggregate(main, (best, other) => SolutionMerge.BestOf(instance, best, other).OrThrow());
    }

    /// <summary>With the main result in its place among the others, and the best bound known for its setting.</summary>
    public Alternatives With(Instance instance, Solution main, Algorithm asked)
    {
        TradeOff Merged(TradeOff point) =>
            new(point.Instance, SolutionMerge.BestOf(instance, main, point.Solution ?? main).OrThrow(), null);

        var merged = Points.Select(point => IsAt(point, instance) ? Merged(point) : point);
        var points = SolutionMerge.Along(merged).OrThrow();
        var comparison = Comparison.WithSolution(asked.Name(), main);

        // Where the short search beat the algorithm that was asked for, it joins the comparison.
        var better = points.FirstOrDefault(point =>
            IsAt(point, instance) && point.Solution!.Weighted.Cost < main.Weighted.Cost
        );
        if (better is not null && asked is not (Algorithm.Auto or Algorithm.Search))
        {
            comparison = comparison.WithSolution(Algorithm.Auto.Name(), better.Solution!);
        }

        return this with
        {
            Comparison = comparison,
            Points = points,
        };
    }
}

using LanguageExt;
using SortingBuffer.Variants;

namespace SortingBuffer;

/// <summary>
/// Solves one input under many settings. One is as loose as another if whatever fits the other fits it too.
/// </summary>
internal static class Sweeping
{
    // The memory limit is split this many ways whatever the number of threads, so that they cannot change a result.
    private const int MostAtOnce = 4;

    public static ImmutableArray<TradeOff> Solve(
        ImmutableArray<Instance> instances,
        SolveOptions options,
        CancellationToken cancellation
    )
    {
        var points = instances.Select(instance => new TradeOff(instance, null, new SortingError.Cancelled())).ToArray();
        var fitsWarmStart = instances.Select(instance => Fits(instance, options)).ToArray();
        var share = options with
        {
            Threads = 1,
            MemoryLimitMegabytes = Math.Max(1, options.MemoryLimitMegabytes / MostAtOnce),
        };
        SolveOptions ShareOf(int index) => fitsWarmStart[index] ? share : share with { WarmStart = null };
        var isQuick =
            options.Algorithm.IsPolicy()
            && instances.All(instance => instance.ItemCount <= ScheduleComparison.LongInput);
        var workers = new Workers(options.Threads, isQuick ? default : cancellation).AtMost(MostAtOnce);
        foreach (var effort in Efforts(options))
        {
            workers.Run(points.Length, index =>
                points[index] = Tried(points[index], ShareOf(index).WithEffort(effort), cancellation)
            );
        }

        if (!options.Algorithm.Searches())
        {
            return points.Freeze();
        }

        // Even a search that was cancelled has a first schedule, and the looser points can share it.
        for (var index = 0; index < points.Length; index++)
        {
            var tighter = Enumerable.Range(0, index).Where(other => Holds(instances[index], instances[other])).ToList();
            var hasSchedule = tighter.Exists(other => points[other].Solution is not null);
            var isFirstToFitWarmStart = fitsWarmStart[index] && !tighter.Exists(other => fitsWarmStart[other]);
            if (points[index].Error is SortingError.Cancelled && (!hasSchedule || isFirstToFitWarmStart))
            {
                points[index] = Tried(points[index], ShareOf(index), cancellation);
            }
        }

        return Monotone(points);
    }

    /// <summary>
    /// Hands each schedule up to the looser settings, which it fits, and each bound down to the tighter, which can do
    /// no better.
    /// </summary>
    public static ImmutableArray<TradeOff> Monotone(IEnumerable<TradeOff> given)
    {
        var points = given.ToArray();
        var steps = Steps([.. points.Select(point => point.Instance)]);
        foreach (var (tighter, looser) in steps)
        {
            points[looser] = WithScheduleOf(points[looser], points[tighter]);
        }

        foreach (var (tighter, looser) in Enumerable.Reverse(steps))
        {
            points[tighter] = WithBoundOf(points[tighter], points[looser]);
        }

        return points.Freeze();
    }

    /// <summary>Whether each schedule for one setting of the buffer and the delay is one for another.</summary>
    public static bool Holds(Instance looser, Instance tighter)
    {
        var (loose, tight) = (looser.Rules, tighter.Rules);
        var holdsLanes = loose.Lanes is null || (loose.Lanes >= tight.Lanes && loose.LaneDepth >= tight.LaneDepth);
        return holdsLanes
            && looser.BufferSize >= tighter.BufferSize
            && (loose.MaxDelay ?? int.MaxValue) >= (tight.MaxDelay ?? int.MaxValue);
    }

    /// <summary>The pairs of a setting and one that is as loose. In a rising list, neighbors are enough.</summary>
    private static List<(int Tighter, int Looser)> Steps(ImmutableArray<Instance> instances)
    {
        var indexes = Enumerable.Range(0, instances.Length);
        bool IsStep((int Tighter, int Looser) pair) =>
            pair.Tighter != pair.Looser && Holds(instances[pair.Looser], instances[pair.Tighter]);
        var neighbors = Enumerable.Zip(indexes, indexes.Skip(1)).ToList();
        var pairs = indexes.SelectMany(tighter => indexes.Select(looser => (tighter, looser)));
        return neighbors.TrueForAll(IsStep) ? neighbors : [.. pairs.Where(IsStep)];
    }

    private static TradeOff WithScheduleOf(TradeOff point, TradeOff tighter)
    {
        if (tighter.Solution?.Schedule.For(point.Instance) is not { } schedule)
        {
            return point;
        }

        var own = point.Solution?.Changed(standing => standing.With(schedule)) ?? Borrowed(point.Instance, schedule);
        return new(point.Instance, own, null);
    }

    private static TradeOff WithBoundOf(TradeOff point, TradeOff looser)
    {
        if (looser.Error is SortingError.Impossible cause && point.Error is not SortingError.Impossible)
        {
            // Under a tighter setting, fewer of the rules may be enough.
            var inherited = cause with
            {
                IsConflictMinimal = cause.Conflict.Length == 1,
                AssumesColorOrder = cause.AssumesColorOrder || point.Instance.AssumesColorOrder,
            };
            return point with { Error = inherited };
        }

        if (looser.Solution is not { Weighted.LowerBound: var bound })
        {
            return point;
        }

        var raised = point.Solution?.Changed(standing => standing.WithBound(bound, BoundProof.Relaxation));
        return point with { Solution = raised };
    }

    /// <summary>The points of a sweep that has a solution for each size, or the first reason that it has not.</summary>
    public static Either<SortingError, ImmutableArray<SweepPoint>> Complete(
        ImmutableArray<TradeOff> points,
        SolveOptions options
    )
    {
        var complete = ImmutableArray.CreateBuilder<SweepPoint>(points.Length);
        foreach (var point in points)
        {
            // No other schedule may stand in for a policy's own.
            var isSkippedPolicy = point.Error is SortingError.Cancelled && options.Algorithm.IsPolicy();
            var reached = isSkippedPolicy ? Tried(point, options, CancellationToken.None) : point;
            if (reached.Solution is null)
            {
                return reached.Error!;
            }

            complete.Add(new(point.Instance.BufferSize, reached.Solution));
        }

        return complete.MoveToImmutable();
    }

    private static Solution Borrowed(Instance instance, Schedule schedule)
    {
        var bound = instance.Rules.ChargesRuns ? instance.ColorCount : 0;
        return new(Algorithm.Search, schedule, bound, BoundProof.ColorCount);
    }

    private static bool Fits(Instance instance, SolveOptions options) =>
        options.WarmStart is { } order && Solver.Route(instance, order, options.Servers).IsRight;

    private static TradeOff Tried(TradeOff point, SolveOptions options, CancellationToken cancellation)
    {
        if (point.Error is SortingError.Impossible || point.Solution is { Weighted.IsOptimal: true })
        {
            return point;
        }

        if (Solver.Solve(point.Instance, options, cancellation).TryGet(out var solution, out var error))
        {
            return new(point.Instance, point.Solution?.WithBestOf(solution) ?? solution, null);
        }

        return point.Solution is null ? point with { Error = error } : point;
    }

    /// <summary>Passes of growing effort, so that a time limit finds all the points about equally far.</summary>
    private static IEnumerable<int> Efforts(SolveOptions options)
    {
        for (var effort = 1L; effort <= options.Effort / 4 && options.Algorithm.Searches(); effort *= 4)
        {
            yield return (int)effort;
        }

        yield return options.Effort;
    }
}

using LanguageExt;
using SortingBuffer.Variants;

namespace SortingBuffer;

/// <summary>
/// Solves one input under many settings, each looser than the one before: whatever fits one fits the next.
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
        var share = options with
        {
            Threads = 1,
            MemoryLimitMegabytes = Math.Max(1, options.MemoryLimitMegabytes / MostAtOnce),
        };
        var isQuick =
            options.Algorithm.AsPolicy() is not null
            && instances.All(instance => instance.ItemCount <= ScheduleComparison.LongInput);
        var workers = new Workers(options.Threads, isQuick ? default : cancellation).AtMost(MostAtOnce);
        foreach (var effort in Efforts(options))
        {
            workers.Run(points.Length, index =>
                points[index] = Tried(points[index], share.WithEffort(effort), cancellation)
            );
        }

        if (!options.Algorithm.Searches())
        {
            return points.Freeze();
        }

        // Even a search that was cancelled has a first schedule, and the later points can share it.
        var hasSchedule = false;
        for (var index = 0; index < points.Length; index++)
        {
            var point = points[index];
            var isFirstToFitWarmStart =
                Fits(point.Instance, options) && (index == 0 || !Fits(points[index - 1].Instance, options));
            if (point.Error is SortingError.Cancelled && (!hasSchedule || isFirstToFitWarmStart))
            {
                points[index] = Tried(point, share, cancellation);
            }

            hasSchedule |= points[index].Solution is not null;
        }

        return Monotone(points);
    }

    /// <summary>
    /// Hands each schedule up to the looser settings, which it fits, and each bound down to the tighter, which can do
    /// no better.
    /// </summary>
    public static ImmutableArray<TradeOff> Monotone(IEnumerable<TradeOff> rising)
    {
        var points = rising.ToArray();
        for (var index = 1; index < points.Length; index++)
        {
            if (points[index - 1].Solution is { } tighter)
            {
                var own = points[index].Solution?.Changed(standing => standing.With(tighter.Schedule))
                    ?? Borrowed(points[index].Instance, tighter);
                points[index] = new(points[index].Instance, own, null);
            }
        }

        for (var index = points.Length - 2; index >= 0; index--)
        {
            var looser = points[index + 1];
            if (looser.Error is SortingError.Impossible cause && points[index].Error is not SortingError.Impossible)
            {
                // Under a tighter setting, fewer of the rules may be enough.
                var inherited = cause with
                {
                    IsConflictMinimal = cause.Conflict.Length == 1,
                    AssumesColorOrder = cause.AssumesColorOrder || points[index].Instance.AssumesColorOrder,
                };
                points[index] = points[index] with { Error = inherited };
            }
            else if (looser.Solution is { Weighted.LowerBound: var bound })
            {
                points[index] = points[index] with
                {
                    Solution = points[index]
                        .Solution?.Changed(standing => standing.WithBound(bound, BoundProof.Relaxation)),
                };
            }
        }

        return points.Freeze();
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
            var isSkippedPolicy = point.Error is SortingError.Cancelled && options.Algorithm.AsPolicy() is not null;
            var reached = isSkippedPolicy ? Tried(point, options, CancellationToken.None) : point;
            if (reached.Solution is null)
            {
                return reached.Error!;
            }

            complete.Add(new(point.Instance.BufferSize, reached.Solution));
        }

        return complete.MoveToImmutable();
    }

    private static Solution Borrowed(Instance instance, Solution tighter)
    {
        var bound = instance.Rules.ChargesRuns ? instance.ColorCount : 0;
        return new(Algorithm.Search, tighter.Schedule.For(instance), bound, BoundProof.ColorCount);
    }

    private static bool Fits(Instance instance, SolveOptions options) =>
        options.WarmStart is { } order && Schedule.Replay(instance, order).IsRight;

    private static TradeOff Tried(TradeOff point, SolveOptions options, CancellationToken cancellation)
    {
        if (point.Error is SortingError.Impossible || point.Solution is { Weighted.IsOptimal: true })
        {
            return point;
        }

        var fitting = Fits(point.Instance, options) ? options : options with { WarmStart = null };
        if (Solver.Solve(point.Instance, fitting, cancellation).TryGet(out var solution, out var error))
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

using LanguageExt;

namespace SortingBuffer;

/// <summary>Solves one input at many buffer sizes.</summary>
internal static class Sweeping
{
    // The memory limit is split this many ways whatever the number of threads, so that they cannot change a result.
    private const int MostAtOnce = 4;

    /// <summary>The instances must be in rising order of buffer size.</summary>
    public static Either<SortingError, ImmutableArray<SweepPoint>> Solve(
        ImmutableArray<Instance> instances,
        SolveOptions options,
        CancellationToken cancellation
    )
    {
        var found = new Either<SortingError, Solution>?[instances.Length];
        var share = options with
        {
            Threads = 1,
            MemoryLimitMegabytes = Math.Max(1, options.MemoryLimitMegabytes / MostAtOnce),
        };
        var workers = new Workers(options.Threads, cancellation).AtMost(MostAtOnce);
        foreach (var effort in Efforts(options))
        {
            workers.Run(found.Length, index =>
            {
                if (found[index] is not { } known)
                {
                    found[index] = Solver.Solve(instances[index], share.WithEffort(effort), cancellation);
                }
                else if (known.TryGet(out var old, out _) && !old.IsOptimal)
                {
                    found[index] = Solver
                        .Solve(instances[index], share.WithEffort(effort), cancellation)
                        .Map(old.WithBestOf);
                }
            });
        }

        var solutions = new Solution[found.Length];
        for (var index = 0; index < found.Length; index++)
        {
            // A size that was never reached gets the schedule of the size before it.
            var result = found[index] ?? Unreached(index);
            if (!result.TryGet(out var solution, out var error))
            {
                return error;
            }

            solutions[index] = solution;
        }

        return Monotone(
            instances.Zip(solutions, (instance, solution) => new SweepPoint(instance.BufferSize, solution))
        );

        Either<SortingError, Solution> Unreached(int index)
        {
            if (index == 0)
            {
                return Solver.Solve(instances[0], share, cancellation);
            }

            var smaller = solutions[index - 1];
            return new Solution(
                smaller.Algorithm,
                smaller.Schedule,
                instances[index].ColorCount,
                BoundProof.ColorCount
            );
        }
    }

    /// <summary>
    /// Hands each schedule up to the larger buffers, which it fits, and each bound down to the smaller, which can do no
    /// better.
    /// </summary>
    public static ImmutableArray<SweepPoint> Monotone(IEnumerable<SweepPoint> points)
    {
        var sorted = points.OrderBy(point => point.BufferSize).ToArray();
        for (var index = 1; index < sorted.Length; index++)
        {
            sorted[index] = new(
                sorted[index].BufferSize,
                sorted[index].Solution.WithSchedule(sorted[index - 1].Solution.Schedule)
            );
        }

        for (var index = sorted.Length - 2; index >= 0; index--)
        {
            sorted[index] = new(
                sorted[index].BufferSize,
                sorted[index].Solution.WithBound(sorted[index + 1].Solution.LowerBound, BoundProof.Relaxation)
            );
        }

        return sorted.Freeze();
    }

    /// <summary>Passes of growing effort, so that a time limit finds all the sizes about equally far.</summary>
    private static IEnumerable<int> Efforts(SolveOptions options)
    {
        for (
            var effort = 1L;
            effort <= options.Effort / 4 && options.Algorithm is Algorithm.Auto or Algorithm.Search;
            effort *= 4
        )
        {
            yield return (int)effort;
        }

        yield return options.Effort;
    }
}

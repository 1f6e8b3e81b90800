using LanguageExt;

namespace SortingBuffer;

/// <summary>Solves one input at many buffer sizes.</summary>
internal static class Sweeping
{
    // The memory limit is split this many ways whatever the number of threads, so that they cannot change a result.
    private const int MostAtOnce = 4;

    /// <summary>The instances must be in rising order of buffer size.</summary>
    public static Either<SortingError, ImmutableArray<SweepPoint>> Solve(ImmutableArray<Instance> instances, SolveOptions options, CancellationToken cancellation)
    {
        var found = new Either<SortingError, Solution>?[instances.Length];
        var share = options with { Threads = 1, MemoryLimitMegabytes = Math.Max(1, options.MemoryLimitMegabytes / MostAtOnce) };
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
                    found[index] = Solver.Solve(instances[index], share.WithEffort(effort), cancellation).Map(old.WithBestOf);
                }
            });
        }

        var solutions = new Solution[found.Length];
        for (var index = 0; index < found.Length; index++)
        {
            // A size that was never reached gets the schedule of the size before it, which fits a larger buffer too.
            var result = found[index] ?? (index == 0
                ? Solver.Solve(instances[0], share, cancellation)
                : new Solution(solutions[index - 1].Algorithm, solutions[index - 1].Schedule, instances[index].ColorCount, BoundProof.ColorCount));
            if (!result.TryGet(out var solution, out var error))
            {
                return error;
            }

            solutions[index] = index == 0 ? solution : solution.WithSchedule(solutions[index - 1].Schedule);
        }

        // A smaller buffer cannot do better than a larger one.
        for (var index = solutions.Length - 2; index >= 0; index--)
        {
            solutions[index] = solutions[index].WithBound(solutions[index + 1].LowerBound, BoundProof.Relaxation);
        }

        return instances.Zip(solutions, (instance, solution) => new SweepPoint(instance.BufferSize, solution)).ToImmutableArray();
    }

    /// <summary>Passes of growing effort, so that a time limit finds all the sizes about equally far.</summary>
    private static IEnumerable<int> Efforts(SolveOptions options)
    {
        for (var effort = 1L; effort <= options.Effort / 4 && options.Algorithm is Algorithm.Auto or Algorithm.Search; effort *= 4)
        {
            yield return (int)effort;
        }

        yield return options.Effort;
    }
}

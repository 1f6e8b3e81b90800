using LanguageExt;
using SortingBuffer.Policies;
using SortingBuffer.Search;

namespace SortingBuffer;

/// <summary>Finds schedules for an <see cref="Instance"/>.</summary>
public static class Solver
{
    /// <summary>The best solution within the options' budget: the last result of <see cref="Improve"/>.</summary>
    /// <param name="instance">The problem.</param>
    /// <param name="options">How to solve; the defaults if null.</param>
    /// <param name="cancellationToken">Ends the search with the best solution so far. For a time limit, cancel after a delay.</param>
    public static Either<SortingError, Solution> Solve(Instance instance, SolveOptions? options = null, CancellationToken cancellationToken = default) =>
        Improve(instance, options, cancellationToken).Map(solutions => solutions.Last());

    /// <summary>
    /// A lazy sequence of at least one solution, each with a lower cost or a higher bound than the one before and
    /// worse in neither. It ends with a proof, with the budget, or on cancellation, which throws nothing.
    /// </summary>
    /// <param name="instance">The problem.</param>
    /// <param name="options">How to solve; the defaults if null.</param>
    /// <param name="cancellationToken">Ends the sequence.</param>
    public static Either<SortingError, IEnumerable<Solution>> Improve(Instance instance, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        options ??= SolveOptions.Default;
        if (options.Check() is { } error)
        {
            return error;
        }

        var transition = new Transition(instance);
        if (options.Algorithm == Algorithm.Textbook)
        {
            return Textbook.Solve(transition, options.MemoryLimitMegabytes, cancellationToken)
                .Map<IEnumerable<Solution>>(schedule => [new(Algorithm.Textbook, schedule, schedule.Cost, BoundProof.ExhaustedSearch)]);
        }

        var best = (options.Algorithm.AsRule() is null ? Algorithms.Policies : [options.Algorithm])
            .Select(policy => new Solution(policy, PolicyRun.Schedule(transition, new(policy.AsRule()!.Value, options.Seed)), instance.ColorCount, BoundProof.ColorCount))
            .MinBy(solution => solution.Cost)!;
        return Either<SortingError, IEnumerable<Solution>>.Right([best]);
    }
}

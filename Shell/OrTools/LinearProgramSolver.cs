using LanguageExt;
using SortingBuffer.Rounding;

namespace SortingBuffer.OrTools;

/// <summary>A linear program in, a solution or an error out.</summary>
internal static class LinearProgramSolver
{
    /// <summary>Tries the engines in turn, because any one of them can fail on a sound program.</summary>
    public static Either<SortingError, LinearSolution> Solve(
        LinearProgram program,
        LpBackend[] engines,
        Deadline deadline
    )
    {
        var result = engines[0].Solve(program, deadline);
        var hasFailed = !result.TryGet(out _, out var error) && error is SortingError.SolverFailed;
        return hasFailed && engines.Length > 1 ? Solve(program, engines[1..], deadline) : result;
    }

    /// <summary>
    /// Does work that builds and solves programs, and returns by the deadline whether or not it has ended.
    /// </summary>
    /// <remarks>
    /// GLOP and SCIP stop when they are interrupted, but HiGHS only at its time limit. So the work has a thread of its
    /// own, which frees the solver whenever that does stop.
    /// </remarks>
    public static Either<SortingError, T> Within<T>(
        TimeSpan? timeLimit,
        Func<Deadline, Either<SortingError, T>> work,
        CancellationToken cancellation
    )
    {
        if (timeLimit < TimeSpan.Zero && timeLimit != Timeout.InfiniteTimeSpan)
        {
            return new SortingError.InvalidArgument(
                nameof(timeLimit),
                $"The time limit cannot be negative, but is {timeLimit}."
            );
        }

        using var deadline = new Deadline(timeLimit, cancellation);
        try
        {
            var working = Task.Factory.StartNew(
                () => work(deadline),
                deadline.Token,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
            return working.WaitAsync(deadline.Token).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException)
        {
            return new SortingError.Cancelled();
        }
        catch (Exception error) when (IsLoadFailure(error.GetBaseException()))
        {
            return new SortingError.SolverFailed(
                "The native OR-Tools library does not load on this system. "
                    + "The run bound (run-lp) and auto do not need it."
            );
        }
    }

    private static bool IsLoadFailure(Exception error) =>
        error is DllNotFoundException or BadImageFormatException or EntryPointNotFoundException;
}

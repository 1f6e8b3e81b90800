using System.Diagnostics;
using LanguageExt;
using SortingBuffer.Rounding;

namespace SortingBuffer.OrTools;

/// <summary>A linear program in, a solution or an error out.</summary>
internal static class LinearProgramSolver
{
    /// <summary>Tries the engines in turn, because any one of them can fail on a sound program.</summary>
    /// <remarks>
    /// GLOP and SCIP stop when they are interrupted; CLP stops only at its time limit. So the solver has a thread of its
    /// own, and a caller who cancels gets an answer at once while that thread winds down and frees the solver.
    /// </remarks>
    public static Either<SortingError, LinearSolution> Solve(LinearProgram program, Engine[] engines, TimeSpan? timeLimit, CancellationToken cancellation)
    {
        var started = Stopwatch.GetTimestamp();
        SortingError? failure = null;
        foreach (var engine in engines)
        {
            var left = timeLimit - Stopwatch.GetElapsedTime(started);
            if (left <= TimeSpan.Zero)
            {
                return new SortingError.Cancelled();
            }

            try
            {
                var solving = Task.Factory.StartNew(() => engine.Solve(program, left, cancellation), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
                (var solution, failure) = solving.WaitAsync(left?.TotalDays < 40 ? left.Value : Timeout.InfiniteTimeSpan, cancellation).GetAwaiter().GetResult();
                if (failure is not SortingError.SolverFailed)
                {
                    return solution is null ? failure! : solution;
                }
            }
            catch (Exception stop) when (stop is OperationCanceledException or TimeoutException)
            {
                return new SortingError.Cancelled();
            }
            catch (Exception missing) when (missing.GetBaseException() is DllNotFoundException or BadImageFormatException or EntryPointNotFoundException)
            {
                return new SortingError.SolverFailed("The native OR-Tools library does not load on this system. The run bound (run-lp) and auto do not need it.");
            }
        }

        return failure!;
    }
}

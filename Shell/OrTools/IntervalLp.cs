using LanguageExt;
using SortingBuffer.Rounding;

namespace SortingBuffer.OrTools;

/// <summary>
/// The paper's interval LP for one server, solved with OR-Tools. A model that is too large is refused before it is
/// built. The time limit or cancellation gives <see cref="SortingError.Cancelled"/>.
/// </summary>
public static class IntervalLp
{
    /// <summary>The epsilon of the rounding where none is given.</summary>
    public const double DefaultEpsilon = 0.05;

    /// <summary>Solves the interval program for a lower bound.</summary>
    /// <param name="instance">The problem, without rules.</param>
    /// <param name="form">Which program.</param>
    /// <param name="timeLimit">How long the solver may take; no limit if null.</param>
    /// <param name="cancellationToken">
    /// Ends the call at once. The compact form's solver may run on in the background until it ends or reaches the time
    /// limit.
    /// </param>
    public static Either<SortingError, IntervalBound> Bound(
        Instance instance,
        IntervalForm form = IntervalForm.Compact,
        TimeSpan? timeLimit = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        if (!Enum.IsDefined(form))
        {
            return new SortingError.InvalidArgument(nameof(form), $"There is no form {form}.");
        }

        if (instance.RequireNoRules("The interval LP", "Use RuleBound.") is { } refusal)
        {
            return refusal;
        }

        return instance.ItemCount == 0
            ? new IntervalBound(0, 0)
            : LinearProgramSolver.Within(timeLimit, deadline => Bound(instance, form, deadline), cancellationToken);
    }

    /// <summary>
    /// Solves the compact LP for a little under half the buffer, and rounds it to a schedule that fits the whole. The
    /// schedule depends on which optimum the solver finds, so it is not one to pin in a test.
    /// </summary>
    /// <param name="instance">The problem, without rules.</param>
    /// <param name="epsilon">
    /// Above 0 and below 1/4. A smaller one gives the LP more of the buffer, and a weaker guarantee.
    /// </param>
    /// <param name="timeLimit">How long the solver may take; no limit if null.</param>
    /// <param name="cancellationToken">
    /// Ends the call at once. The solver may run on in the background until it ends or reaches the time limit.
    /// </param>
    public static Either<SortingError, RoundedSolution> Round(
        Instance instance,
        double epsilon = DefaultEpsilon,
        TimeSpan? timeLimit = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        return from solved in SolveSmaller(instance, epsilon, timeLimit, cancellationToken)
            let steps = LpRounding.Steps(instance, solved.Fractions, epsilon)
            select Rounded(instance, epsilon, solved, LpRounding.ScheduleOf(instance, steps));
    }

    /// <summary>Does what <see cref="Round"/> does, and keeps every step of the rounding.</summary>
    /// <inheritdoc cref="Round" path="/param"/>
    public static Either<SortingError, IntervalLpTrace> Trace(
        Instance instance,
        double epsilon = DefaultEpsilon,
        TimeSpan? timeLimit = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        return from solved in SolveSmaller(instance, epsilon, timeLimit, cancellationToken)
            let trace = new RoundingTrace(instance, solved.Fractions, epsilon)
            select new IntervalLpTrace(Rounded(instance, epsilon, solved, trace.Schedule), trace);
    }

    private static Either<SortingError, SolvedLp> SolveSmaller(
        Instance instance,
        double epsilon,
        TimeSpan? timeLimit,
        CancellationToken cancellation
    )
    {
        if (instance.RequireNoRules("lp-rounding") is { } refusal)
        {
            return refusal;
        }

        return from small in LpRounding.Shrink(instance, epsilon)
            from solved in LinearProgramSolver.Within(timeLimit, deadline => Fractions(small, deadline), cancellation)
            select new SolvedLp(small.BufferSize, solved.Value, solved.Fractions);
    }

    private static RoundedSolution Rounded(Instance instance, double epsilon, SolvedLp solved, Schedule schedule)
    {
        var solution = new Solution(Algorithm.LpRounding, schedule, instance.ColorCount, BoundProof.ColorCount);
        return new(solution, epsilon, solved.BufferSize, solved.Value);
    }

    private static Either<SortingError, IntervalBound> Bound(Instance instance, IntervalForm form, Deadline deadline) =>
        from program in form == IntervalForm.Compact
            ? CompactIntervalLp.Build(instance).Map(lp => lp.Program)
            : PrintedIntervalLp.Build(instance, isIntegral: form == IntervalForm.PrintedInteger)
        from solution in LinearProgramSolver.Solve(program, EnginesFor(form), deadline)
        let lowerBound = program.IsIntegral ? (int)Math.Round(solution.Objective) : program.BoundFrom(solution.Duals)
        select new IntervalBound(solution.Objective, lowerBound);

    private static Either<SortingError, (double Value, ImmutableArray<LpFraction> Fractions)> Fractions(
        Instance instance,
        Deadline deadline
    )
    {
        if (instance.ItemCount == 0)
        {
            return (0.0, ImmutableArray<LpFraction>.Empty);
        }

        if (LpRounding.CheckSize(PrintedIntervalLp.Steps(instance), instance.ColorCount) is { } error)
        {
            return error;
        }

        return from lp in CompactIntervalLp.Build(instance)
            from solution in LinearProgramSolver.Solve(
                lp.Program,
                [LpBackend.HighsValues, LpBackend.GlopPrimal],
                deadline
            )
            select (solution.Objective, lp.Fractions(solution.Values));
    }

    /// <summary>Fastest first, as the interval-lp benchmark measures them.</summary>
    private static LpBackend[] EnginesFor(IntervalForm form) =>
        form switch
        {
            IntervalForm.Compact => [LpBackend.HighsDuals, LpBackend.GlopPrimal],
            IntervalForm.Printed => [LpBackend.GlopDual, LpBackend.GlopPrimal],
            _ => [LpBackend.Scip],
        };

    private sealed record SolvedLp(int BufferSize, double Value, ImmutableArray<LpFraction> Fractions);
}

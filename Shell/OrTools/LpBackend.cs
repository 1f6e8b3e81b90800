using Google.OrTools.LinearSolver;
using LanguageExt;
using SortingBuffer.Rounding;
using Native = Google.OrTools.LinearSolver.Solver;

namespace SortingBuffer.OrTools;

/// <summary>One of the solvers in OR-Tools, and how it is to be used.</summary>
/// <remarks>
/// CLP is not among them. While it runs it replaces the process's handler for Ctrl+C, and it does not put that back
/// whole.
/// </remarks>
internal sealed record LpBackend(
    string Name,
    string Settings = "",
    MPSolverParameters.LpAlgorithmValues? Method = null,
    LpBackend.Answers Gives = LpBackend.Answers.Both
)
{
    /// <summary>
    /// OR-Tools does not pass on the multipliers of HiGHS, so for those it is given the dual program.
    /// </summary>
    internal enum Answers
    {
        Both,
        Values,
        Duals,
    }

    /// <summary>
    /// No presolve: if the time limit runs out during that, the interior-point method goes on without one.
    /// </summary>
    public static LpBackend HighsValues { get; } =
        new("HIGHS_LP", "solver=ipm\npresolve=off\noutput_flag=false", Gives: Answers.Values);

    public static LpBackend HighsDuals { get; } = HighsValues with { Gives = Answers.Duals };

    public static LpBackend GlopPrimal { get; } = new("GLOP");

    public static LpBackend GlopDual { get; } = new("GLOP", Method: MPSolverParameters.LpAlgorithmValues.DUAL);

    public static LpBackend Scip { get; } = new("SCIP", "misc/catchctrlc = FALSE", Gives: Answers.Values);

    public Either<SortingError, LinearSolution> Solve(LinearProgram program, Deadline deadline)
    {
        using var solver = Native.CreateSolver(Name);
        if (solver is null)
        {
            return new SortingError.SolverFailed($"This build of OR-Tools has no {Name} solver.");
        }

        var (variables, rows) =
            Gives == Answers.Duals
                ? (NativeModel.LoadDual(solver, program, deadline.Token), [])
                : NativeModel.Load(solver, program, deadline.Token);
        var status = Run(solver, program.IsIntegral, deadline);
        if (status != Native.ResultStatus.OPTIMAL)
        {
            return deadline.HasPassed
                ? new SortingError.Cancelled()
                : new SortingError.SolverFailed($"{Name} ended with status {status} on a program that has an optimum.");
        }

        // The values are copied out while the solver is still alive.
        var values = variables.Select(variable => variable.SolutionValue()).ToImmutableArray();
        var objective = solver.Objective().Value();
        if (Gives == Answers.Duals)
        {
            // The variables of the dual program are the multipliers of the program itself.
            return new LinearSolution(objective, ImmutableArray<double>.Empty, values);
        }

        var duals = Gives == Answers.Both ? rows.Select(row => row.DualValue()).ToImmutableArray() : [];
        return new LinearSolution(objective, values, duals);
    }

    private Native.ResultStatus Run(Native solver, bool isIntegral, Deadline deadline)
    {
        solver.SetSolverSpecificParametersAsString(Settings);
        using var parameters = new MPSolverParameters();
        if (Method is { } method)
        {
            parameters.SetIntegerParam(MPSolverParameters.IntegerParam.LP_ALGORITHM, (int)method);
        }

        if (isIntegral)
        {
            parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        }

        // A little past the deadline, so that a solver that stops for it is never taken to have failed, and so that the
        // limit cannot run out while HiGHS is still setting up.
        if (deadline.Left is { } left)
        {
            solver.SetTimeLimit(Math.Max(0, (long)left.TotalMilliseconds) + 250);
        }

        return deadline.HasPassed
            ? Native.ResultStatus.NOT_SOLVED
            : Interruption.Around(() => solver.Solve(parameters), () => solver.InterruptSolve(), deadline.Token);
    }
}

using Google.OrTools.LinearSolver;
using SortingBuffer.Rounding;
using Native = Google.OrTools.LinearSolver.Solver;

namespace SortingBuffer.OrTools;

/// <summary>One of the solvers in OR-Tools, and the method it is to use. All calls into native code are here.</summary>
internal sealed record Engine(string Name, MPSolverParameters.LpAlgorithmValues? Method = null)
{
    public static Engine ClpBarrier { get; } = new("CLP", MPSolverParameters.LpAlgorithmValues.BARRIER);

    public static Engine ClpDual { get; } = new("CLP", MPSolverParameters.LpAlgorithmValues.DUAL);

    public static Engine GlopPrimal { get; } = new("GLOP", MPSolverParameters.LpAlgorithmValues.PRIMAL);

    public static Engine GlopDual { get; } = new("GLOP", MPSolverParameters.LpAlgorithmValues.DUAL);

    public static Engine Scip { get; } = new("SCIP");

    /// <summary>Gives either the solution or an error.</summary>
    public (LinearSolution? Solution, SortingError? Error) Solve(LinearProgram program, TimeSpan? timeLimit, CancellationToken cancellation)
    {
        using var solver = Native.CreateSolver(Name);
        if (solver is null)
        {
            return (null, new SortingError.SolverFailed($"This build of OR-Tools has no {Name} solver."));
        }

        var (variables, rows) = Load(solver, program, cancellation);
        using var parameters = new MPSolverParameters();
        if (Method is { } method)
        {
            parameters.SetIntegerParam(MPSolverParameters.IntegerParam.LP_ALGORITHM, (int)method);
        }

        if (program.IsIntegral)
        {
            parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        }

        if (timeLimit is { } limit)
        {
            solver.SetTimeLimit(Math.Max(1, (long)limit.TotalMilliseconds));
        }

        Native.ResultStatus status;
        using (cancellation.Register(() => solver.InterruptSolve()))
        {
            status = cancellation.IsCancellationRequested ? Native.ResultStatus.NOT_SOLVED : solver.Solve(parameters);
        }

        // The values are copied out while the solver is still alive.
        return status switch
        {
            Native.ResultStatus.OPTIMAL => (new(
                solver.Objective().Value(),
                variables.Select(variable => variable.SolutionValue()).ToImmutableArray(),
                program.IsIntegral ? [] : rows.Select(row => row.DualValue()).ToImmutableArray()), null),
            Native.ResultStatus.FEASIBLE or Native.ResultStatus.NOT_SOLVED => (null, new SortingError.Cancelled()),
            _ => (null, new SortingError.SolverFailed($"{Name} ended with status {status} on a program that has an optimum.")),
        };
    }

    /// <summary>Builds the program in the solver, or a part of it if cancelled.</summary>
    public static (Google.OrTools.LinearSolver.Variable[] Variables, Constraint[] Rows) Load(Native solver, LinearProgram program, CancellationToken cancellation)
    {
        var objective = solver.Objective();
        objective.SetMinimization();
        objective.SetOffset(program.Offset);
        var variables = program.Variables.Items.Select(variable =>
        {
            var made = solver.MakeVar(0, variable.Most, program.IsIntegral, "");
            objective.SetCoefficient(made, variable.Cost);
            return made;
        }).ToArray();
        var rows = program.Rows.Items.TakeWhile(_ => !cancellation.IsCancellationRequested).Select(row =>
        {
            var made = solver.MakeConstraint(row.IsEquality ? row.Limit : double.NegativeInfinity, row.Limit);
            foreach (var term in row.Terms.Items)
            {
                made.SetCoefficient(variables[term.Variable], term.Coefficient);
            }

            return made;
        }).ToArray();
        return (variables, rows);
    }
}

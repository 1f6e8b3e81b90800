using Google.OrTools.LinearSolver;
using SortingBuffer.Rounding;
using Native = Google.OrTools.LinearSolver.Solver;
using NativeVariable = Google.OrTools.LinearSolver.Variable;

namespace SortingBuffer.OrTools;

/// <summary>Builds a program in a solver. If cancelled it builds only a part, which must not be solved.</summary>
internal static class NativeModel
{
    public static (NativeVariable[] Variables, Constraint[] Rows) Load(
        Native solver,
        LinearProgram program,
        CancellationToken cancellation
    )
    {
        var objective = solver.Objective();
        objective.SetMinimization();
        objective.SetOffset(program.Offset);
        var variables = program
            .Variables.Items.Select(variable =>
            {
                var made = solver.MakeVar(0, variable.Most, program.IsIntegral, "");
                objective.SetCoefficient(made, variable.Cost);
                return made;
            })
            .ToArray();
        var rows = program
            .Rows.Items.TakeWhile(_ => !cancellation.IsCancellationRequested)
            .Select(row =>
            {
                var least = row.IsEquality ? row.Limit : double.NegativeInfinity;
                var made = solver.MakeConstraint(least, row.Limit);
                foreach (var term in row.Terms.Items)
                {
                    made.SetCoefficient(variables[term.Variable], term.Coefficient);
                }

                return made;
            })
            .ToArray();
        return (variables, rows);
    }

    /// <summary>The dual program, which has the same optimum. Returns its variable for each row.</summary>
    public static NativeVariable[] LoadDual(Native solver, LinearProgram program, CancellationToken cancellation)
    {
        var objective = solver.Objective();
        objective.SetMaximization();
        objective.SetOffset(program.Offset);
        var columns = program
            .Variables.Items.Select(variable =>
            {
                var made = solver.MakeConstraint(double.NegativeInfinity, variable.Cost);
                if (!variable.IsMostImplied)
                {
                    var excess = solver.MakeNumVar(0, double.PositiveInfinity, "");
                    made.SetCoefficient(excess, -1);
                    objective.SetCoefficient(excess, -variable.Most);
                }

                return made;
            })
            .ToArray();
        return
        [
            .. program
                .Rows.Items.TakeWhile(_ => !cancellation.IsCancellationRequested)
                .Select(row =>
                {
                    // The multiplier of an equality may have either sign; that of an upper limit is at most 0.
                    var most = row.IsEquality ? double.PositiveInfinity : 0;
                    var made = solver.MakeNumVar(double.NegativeInfinity, most, "");
                    objective.SetCoefficient(made, row.Limit);
                    foreach (var term in row.Terms.Items)
                    {
                        columns[term.Variable].SetCoefficient(made, term.Coefficient);
                    }

                    return made;
                }),
        ];
    }
}

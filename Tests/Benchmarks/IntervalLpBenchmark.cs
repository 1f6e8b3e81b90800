using Google.OrTools.LinearSolver;
using SortingBuffer.OrTools;
using SortingBuffer.Rounding;
using Native = Google.OrTools.LinearSolver.Solver;

namespace SortingBuffer.Benchmarks;

internal sealed class IntervalLpBenchmark : IBenchmark
{
    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(40);
    private static readonly LpBackend[] Rivals =
    [
        new("CLP", Method: MPSolverParameters.LpAlgorithmValues.BARRIER),
        new("CLP", Method: MPSolverParameters.LpAlgorithmValues.DUAL),
        LpBackend.GlopPrimal,
        LpBackend.GlopDual,
    ];

    public string Name => "interval-lp";

    public string Summary =>
        "The interval LP's values with k = 5, and HiGHS, CLP, GLOP and column generation on its compact form.";

    public void Run(string? dataFolder)
    {
        var day = Workload.Typical(dataFolder);
        Console.WriteLine($"The first items of {day.Name}; each solver stops after {Limit.TotalSeconds} s.\n");
        Measure.Header(
            "items",
            "optimum",
            "run bound",
            "as printed",
            "compact, HiGHS",
            "CLP barrier",
            "CLP dual",
            "GLOP primal",
            "GLOP dual",
            "column generation, CLP"
        );
        foreach (var items in new[] { 50, 100, 618 })
        {
            var instance = day.First(items).At(5);
            var lp = CompactIntervalLp.Build(instance).OrThrow();
            Measure.Row([
                instance.ItemCount,
                Measure.Within(Limit.TotalSeconds, instance).Cost,
                Shown(() => $"{RunBound.Compute(instance).OrThrow().Value:0.00}"),
                .. new[] { IntervalForm.Printed, IntervalForm.Compact }.Select(form =>
                    Shown(() =>
                        IntervalLp.Bound(instance, form, Limit).Switch(bound => $"{bound.Value:0.#####}", Failure)
                    )
                ),
                .. Rivals.Select(engine =>
                    Shown(() =>
                    {
                        using var deadline = new Deadline(Limit, default);
                        return engine
                            .Solve(lp.Program, deadline)
                            .Switch(solution => $"{solution.Objective:0.#}", Failure);
                    })
                ),
                Shown(() => GenerateColumns(lp)),
            ]);
        }
    }

    private static string Failure(SortingError error) =>
        error is SortingError.TooLarge ? "refused"
        : error is SortingError.Cancelled ? "time-out"
        : "failed";

    private static string Shown(Func<string> work) =>
        Measure.Time(work) is var (result, seconds) && char.IsDigit(result[0])
            ? $"{result} in {seconds:0.00} s"
            : result;

    /// <summary>
    /// Starts with the visits that begin as their color arrives, and adds the three cheapest for each item until none
    /// pays.
    /// </summary>
    private static string GenerateColumns(CompactIntervalLp lp)
    {
        var entries = lp
            .Program.Rows.Items.SelectMany((row, index) => row.Terms.Items.Select(term => (Row: index, Term: term)))
            .ToLookup(entry => entry.Term.Variable);
        using var solver = Native.CreateSolver("CLP");
        using var parameters = new MPSolverParameters();
        parameters.SetIntegerParam(
            MPSolverParameters.IntegerParam.LP_ALGORITHM,
            (int)MPSolverParameters.LpAlgorithmValues.PRIMAL
        );
        parameters.SetIntegerParam(
            MPSolverParameters.IntegerParam.PRESOLVE,
            (int)MPSolverParameters.PresolveValues.PRESOLVE_OFF
        );
        solver.SetTimeLimit((long)Limit.TotalMilliseconds);
        var rows = lp.Program.Rows.Items.Select(row => solver.MakeConstraint(row.Limit, row.Limit)).ToArray();
        var absent = Enumerable.Range(0, lp.Program.Variables.Length).ToHashSet();
        var entering = absent
            .Where(index =>
                index >= lp.Stays.Length
                || (
                    lp.Stays[index] is var stay
                    && (!stay.IsNew || lp.Instance.Colors.ElementAtOrDefault(stay.First) == stay.Color)
                )
            )
            .ToList();
        while (entering.Count > 0)
        {
            foreach (var index in entering)
            {
                var variable = solver.MakeNumVar(
                    0,
                    lp.Program.Variables[index].IsMostImplied
                        ? double.PositiveInfinity
                        : lp.Program.Variables[index].Most,
                    ""
                );
                solver.Objective().SetCoefficient(variable, lp.Program.Variables[index].Cost);
                entries[index]
                    .ToList()
                    .ForEach(entry => rows[entry.Row].SetCoefficient(variable, entry.Term.Coefficient));
            }

            absent.ExceptWith(entering);
            if (solver.Solve(parameters) != Native.ResultStatus.OPTIMAL)
            {
                return "failed";
            }

            var duals = Array.ConvertAll(rows, row => row.DualValue());
            entering =
            [
                .. absent
                    .Select(index =>
                        (
                            Index: index,
                            Cost: lp.Program.Variables[index].Cost
                                - entries[index].Sum(entry => entry.Term.Coefficient * duals[entry.Row])
                        )
                    )
                    .Where(column => column.Cost < -1e-7)
                    .GroupBy(column => entries[column.Index].First(entry => entry.Term.Coefficient > 0).Row)
                    .SelectMany(rivals => rivals.OrderBy(column => column.Cost).Take(3), (_, column) => column.Index),
            ];
        }

        return $"{solver.Objective().Value():0.#}";
    }
}

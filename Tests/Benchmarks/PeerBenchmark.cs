using SortingBuffer.OrTools;
using Native = Google.OrTools.LinearSolver.Solver;

namespace SortingBuffer.Benchmarks;

/// <summary>
/// The peers get the better of two formulations, the best policy's schedule as a hint, and every core. Building their
/// models is not timed, and neither is compiling ours.
/// </summary>
internal sealed class PeerBenchmark : IBenchmark
{
    private const double Limit = 20;

    // A peer also gets this many times what we take, so that a time-out still says something of the ratio.
    private const double Patience = 150;

    public string Name => "peers";

    public string Summary => "Time to a proof beside CP-SAT, SCIP and the textbook program.";

    public void Run(string? dataFolder)
    {
        var (day, shortest) = (
            Workload.Typical(dataFolder),
            Workload.Load(dataFolder).MinBy(workload => workload.Labels.Length)!
        );
        (Workload Day, int Items, int K)[] cases =
        [
            (day, 40, 5),
            (day, 100, 5),
            (day, 100, 10),
            (day, 100, 20),
            (day, 200, 3),
            (day, 200, 5),
            (day, 200, 10),
            (day, 200, 50),
            (day, 618, 3),
            (day, 618, 10),
            (day, 618, 20),
            (day, 618, 100),
            (shortest, 618, 5),
            (shortest, 618, 20),
            (shortest, 618, 50),
        ];
        Console.WriteLine($"A solver stops after {Limit} s, or {Patience} times what auto takes if that is longer.\n");
        Measure.Header(
            "input",
            "items",
            "k",
            "optimum",
            "best policy",
            "auto",
            "textbook",
            "CP-SAT",
            "SCIP",
            "faster peer / auto"
        );
        for (var warmUp = 0; warmUp < 5; warmUp++)
        {
            Measure.Within(0.5, Workload.Uniform(300, 12, warmUp).At(30));
        }

        foreach (var (workload, items, k) in cases.DistinctBy(trial => (trial.Day.Name, trial.Items, trial.K)))
        {
            var instance = workload.First(items).At(k);
            var runs = Enumerable.Range(0, 5).Select(_ => Measure.Time(() => Measure.Within(Limit, instance))).ToList();
            var (ours, seconds) = (runs[0].Result, runs.Select(run => run.Seconds).Median());
            var limit = ours.IsOptimal ? Math.Max(Limit, Patience * seconds) : Limit;
            var hint = Measure.Policies(instance).Cheapest();
            PeerModel[] models =
            [
                .. new[] { PeerModels.Runs(instance, hint), PeerModels.Intervals(instance, hint) }.OfType<PeerModel>(),
            ];
            var (sat, scip) = (
                models.Min(model => Prove("SAT", model, ours, limit)),
                models.Min(model => Prove("SCIP", model, ours, limit))
            );
            using var clock = new CancellationTokenSource(TimeSpan.FromSeconds(Limit));
            var textbook = Measure.Time(() =>
                Solver.Solve(instance, new() { Algorithm = Algorithm.Textbook }, clock.Token)
            );
            var peer = Math.Min(sat, scip);
            Measure.Row(
                workload.Name,
                instance.ItemCount,
                k,
                ours.IsOptimal ? ours.Cost : $"{ours.LowerBound} to {ours.Cost}",
                hint.Cost,
                ours.IsOptimal ? $"{1000 * seconds:0.0} ms" : "time-out",
                textbook.Result.Switch(
                    _ => Shown(textbook.Seconds),
                    error => error is SortingError.TooLarge ? "too large" : "time-out"
                ),
                Shown(sat),
                Shown(scip),
                !ours.IsOptimal ? "-"
                    : double.IsFinite(peer) ? $"{peer / seconds:N0}"
                    : $"over {limit / seconds:N0}"
            );
        }
    }

    private static string Shown(double seconds) => double.IsFinite(seconds) ? $"{seconds:0.00} s" : "time-out";

    /// <summary>The seconds to a proof, or infinity.</summary>
    private static double Prove(string name, PeerModel model, Solution ours, double limit)
    {
        using var solver = Native.CreateSolver(name);
        var (variables, _) = NativeModel.Load(solver, model.Program, default);
        using var hinted = new Google.OrTools.LinearSolver.MPVariableVector(variables);
        solver.SetHint(hinted, model.Hint);
        solver.SetNumThreads(Environment.ProcessorCount);
        solver.SetTimeLimit((long)(1000 * limit));
        var (status, seconds) = Measure.Time(solver.Solve);
        return status != Native.ResultStatus.OPTIMAL ? double.PositiveInfinity
            : Math.Round(solver.Objective().Value()) is var optimum
            && optimum >= ours.LowerBound
            && optimum <= ours.Cost
                ? seconds
            : throw new InvalidOperationException($"{name} on {model.Name} proves {optimum}, against our {ours}.");
    }
}

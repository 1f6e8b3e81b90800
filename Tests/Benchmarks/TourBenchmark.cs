using Google.OrTools.Sat;

namespace SortingBuffer.Benchmarks;

internal sealed class TourBenchmark : IBenchmark
{
    public string Name => "rules-tour";

    public string Summary => "One item of each of 40 to 100 colors with k = n, within 10 s, against CP-SAT's optimum.";

    public void Run(string? dataFolder)
    {
        Measure.Header("table", "colors", "optimum", "auto", "above", "bound", "below", "time");
        foreach (var colors in new[] { 40, 70, 100 })
        {
            var shapes = new CostShapes(seed: colors);
            Compare("uniform", colors, shapes.Uniform);
            Compare("clustered", colors, shapes.Clustered);
            Compare("clustered, with set-ups", colors, shapes.Clustered, setUp: shapes.Uniform);
            Compare("tight clusters", colors, shapes.Tight);
        }
    }

    private static void Compare(string name, int colors, Func<int, int, int> change, Func<int, int, int>? setUp = null)
    {
        int Cost(int from, int to) => from == to ? setUp?.Invoke(to, to) ?? 0 : change(from, to);
        var costs = ChangeCosts.ByPair(colors, (from, to) => Cost(from, to)).OrThrow();
        var plain = Instance.Create(Enumerable.Range(0, colors), colors).OrThrow();
        var instance = plain.WithRules(new() { Costs = costs }).OrThrow();
        var (result, seconds) = Measure.Time(() => Measure.Within(10, instance).Weighted);
        var optimum = ShortestPath(colors, Cost);
        Measure.Row(
            name,
            colors,
            optimum,
            result.Cost,
            $"{(result.Cost / optimum) - 1:0.0%}",
            result.LowerBound,
            $"{1 - (result.LowerBound / optimum):0.0%}",
            $"{seconds:0.0} s"
        );
    }

    /// <summary>A circuit through all colors and a depot, which is free to reach and left by a set-up.</summary>
    private static decimal ShortestPath(int colors, Func<int, int, int> cost)
    {
        var model = new CpModel();
        var circuit = model.AddCircuit();
        var total = LinearExpr.NewBuilder();
        var nodes = Enumerable.Range(0, colors + 1);
        foreach (var (from, to) in nodes.SelectMany(from => nodes.Where(to => to != from), (from, to) => (from, to)))
        {
            var used = model.NewBoolVar("");
            circuit.AddArc(from, to, used);
            total.AddTerm(used, to == colors ? 0 : cost(from == colors ? to : from, to));
        }

        model.Minimize(total);
        using var solver = new CpSolver { StringParameters = "num_workers:1 linearization_level:2" };
        return solver.Solve(model) == CpSolverStatus.Optimal
            ? (decimal)Math.Round(solver.ObjectiveValue)
            : throw new InvalidOperationException("No optimum.");
    }
}

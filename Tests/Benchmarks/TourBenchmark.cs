namespace SortingBuffer.Benchmarks;

internal sealed class TourBenchmark : IBenchmark
{
    private const int Colors = 45;

    public string Name => "rules-tour";

    public string Summary => "One item of each of 45 colors with k = n, within 10 s, against the optimum from CP-SAT.";

    public void Run(string? dataFolder)
    {
        Measure.Header("table", "optimum", "auto", "above", "bound", "time");
        foreach (var seed in new[] { 1, 2 })
        {
            int Draw(int limit, int index) => SplitMix.Below(limit, seed, index);

            // Six clusters in the plane. The assignment bound is weak on such tables.
            int Place(int color, int axis) => Draw(500, (2 * (color % 6)) + axis) + Draw(90, 100 + (2 * color) + axis);
            int Distance(int from, int to) =>
                Math.Abs(Place(from, 0) - Place(to, 0)) + Math.Abs(Place(from, 1) - Place(to, 1));

            Compare($"uniform {seed}", (from, to) => 1 + Draw(1000, (from * Colors) + to));
            Compare($"clustered {seed}", (from, to) => Distance(from, to) + Draw(30, 1000 + (from * Colors) + to));
        }
    }

    private static void Compare(string name, Func<int, int, int> cost)
    {
        var costs = ChangeCosts.ByPair(Colors, (from, to) => from == to ? 0 : cost(from, to)).OrThrow();
        var instance = Instance
            .Create(Enumerable.Range(0, Colors), Colors)
            .OrThrow()
            .WithRules(new() { Costs = costs })
            .OrThrow();
        var (result, seconds) = Measure.Time(() => Measure.Within(10, instance).Weighted);
        var optimum = ShortestPath(cost);
        Measure.Row(
            name,
            optimum,
            result.Cost,
            $"{(result.Cost / optimum) - 1:0.0%}",
            result.LowerBound,
            $"{seconds:0.0} s"
        );
    }

    /// <summary>A circuit through all colors and one more node, which is free to leave and to reach.</summary>
    private static decimal ShortestPath(Func<int, int, int> cost)
    {
        var model = new CpModel();
        var circuit = model.AddCircuit();
        var total = LinearExpr.NewBuilder();
        var nodes = Enumerable.Range(0, Colors + 1);
        foreach (var (from, to) in nodes.SelectMany(from => nodes.Where(to => to != from), (from, to) => (from, to)))
        {
            var used = model.NewBoolVar("");
            circuit.AddArc(from, to, used);
            total.AddTerm(used, from == Colors || to == Colors ? 0 : cost(from, to));
        }

        model.Minimize(total);
        using var solver = new CpSolver { StringParameters = "num_workers:1 linearization_level:2" };
        return solver.Solve(model) == CpSolverStatus.Optimal
            ? (decimal)Math.Round(solver.ObjectiveValue)
            : throw new InvalidOperationException("No optimum.");
    }
}

namespace SortingBuffer.Benchmarks;

internal sealed class StepBenchmark : IBenchmark
{
    private const int Items = 200_000;

    public string Name => "step";

    public string Summary => "One BufferState.Serve with k = 32, without rules and with them.";

    public void Run(string? dataFolder)
    {
        Measure.Header("colors", "rules", "nanoseconds a step");
        foreach (var colors in new[] { 16, 100 })
        {
            var plain = Workload.Uniform(Items, colors, seed: 1).At(32);
            foreach (var (name, rules) in new[] { ("none", Rules.None), RuleSets.Of(plain)[^1] })
            {
                var instance = plain.WithRules(rules).OrThrow();
                var order = Solver
                    .Solve(instance, new() { Algorithm = Algorithm.BoundedWaste })
                    .OrThrow()
                    .Schedule.Order;
                var start = BufferState.Start(instance);
                BufferState Walk() =>
                    order.Aggregate(start, (state, item) => state.Serve(instance.Colors[item]).OrThrow());

                var seconds = Enumerable.Range(0, 15).Select(_ => Measure.Time(Walk).Seconds).Median();
                Measure.Row(colors, name, $"{seconds * 1e9 / Items:0}");
            }
        }
    }
}

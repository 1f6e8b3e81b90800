namespace SortingBuffer.Benchmarks;

internal sealed class LookAheadBenchmark : IBenchmark
{
    public string Name => "look-ahead";

    public string Summary => "What a window of upcoming items buys a stream, beside the batch solver.";

    public void Run(string? dataFolder)
    {
        var workloads = Workload.Load(dataFolder);
        Console.WriteLine($"Runs, summed over {workloads.Length} inputs.\n");
        Measure.Header("k", "batch solver", "look-ahead", "stream", "above batch", "items a second");
        foreach (var k in new[] { 10, 20 })
        {
            var best = workloads.Sum(workload => Solver.Solve(workload.At(k)).OrThrow().Cost);
            foreach (var window in new[] { 0, 2 * k, 10 * k })
            {
                var (cost, seconds) = Measure.Time(() =>
                    workloads.Sum(workload =>
                        workload.Labels.RunsBy(label => label, k, new() { LookAhead = window }).Count()
                    )
                );
                Measure.Row(
                    k,
                    $"{best:N0}",
                    window,
                    $"{cost:N0}",
                    $"{((double)cost / best) - 1:0.0%}",
                    window == 0
                        ? "-"
                        : $"{Math.Round(workloads.Sum(workload => workload.Labels.Length) / seconds / 1000):N0},000"
                );
            }
        }
    }
}
